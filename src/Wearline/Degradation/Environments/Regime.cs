namespace Wearline.Degradation;

/// <summary>
/// One state of a random environment. It is left either at constant <see cref="SwitchRates"/>, or after a <see cref="Sojourn"/>;
/// with neither it lasts for ever.
/// </summary>
/// <param name="Name">Such as "storm".</param>
/// <param name="ShapeRate">The shape that wear gains in each unit of time spent in it; 0 for a state without wear.</param>
public sealed record Regime(string Name, double ShapeRate)
{
    /// <summary>The rate of switching to other states, by name.</summary>
    public IReadOnlyDictionary<string, double> SwitchRates { get; init; } = new Dictionary<string, double>();

    /// <summary>The law of the length of one stay, where that is not exponential.</summary>
    public Lifetime? Sojourn { get; init; }

    /// <summary>The chance of each state after a <see cref="Sojourn"/>. With two states it may be left empty.</summary>
    public IReadOnlyDictionary<string, double> Next { get; init; } = new Dictionary<string, double>();

    /// <summary>The shape that a second gamma process, which undoes wear, gains in each unit of time.</summary>
    public double RecoveryRate { get; init; }
}

/// <summary>How the states of an environment act on a curved trend. A state's pace is its shape rate over the first state's.</summary>
public enum RegimeClock
{
    /// <summary>The trend runs on exposure, which passes at the pace of the state (Bagdonavicius and Nikulin).</summary>
    Exposure,

    /// <summary>In each state a unit wears as one of its age that had always been there (Bordes, Paroissin and Salami).</summary>
    Calendar,
}

/// <summary>What is known of a unit's environment now.</summary>
/// <param name="Chances">The chance of each state; null where only the unit's age tells of it.</param>
/// <param name="Elapsed">The time already spent in that state.</param>
/// <param name="Exposure">The exposure so far; null where it is not known.</param>
internal sealed record Presence(double[]? Chances = null, double Elapsed = 0, double? Exposure = null);

/// <summary>A stretch of time in one state.</summary>
internal readonly record struct Spell(int State, double Length);
