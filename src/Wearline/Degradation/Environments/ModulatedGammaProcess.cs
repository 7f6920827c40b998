using System.Collections.Concurrent;

namespace Wearline.Degradation;

/// <summary>
/// Gamma wear whose shape rate is set by a random environment (Bordes, Paroissin and Salami, 2009). Each unit has a path of the
/// environment of its own. Where states have a recovery rate, a second gamma process on the same path is subtracted.
/// </summary>
public sealed partial class ModulatedGammaProcess : WearProcess, IConditional
{
    internal const string Name = "modulated-gamma-process";
    internal const int DefaultPaths = 16_384;

    private const int MostChainsKept = 256;

    private readonly ConcurrentDictionary<(string Chances, double Time), ModulatedChain> chains = new();

    /// <summary>A process on the trend t^<paramref name="exponent"/>.</summary>
    /// <param name="environment">The states, with their shape rates.</param>
    /// <param name="scale">The scale of the wear, in units of the level.</param>
    /// <param name="exponent">1 for wear that is steady within a state.</param>
    /// <param name="clock">How the states act on a curved trend.</param>
    /// <param name="recoveryScale">The scale of the recovery, where some state has one.</param>
    public ModulatedGammaProcess(
        RandomEnvironment environment, double scale, double exponent = 1, RegimeClock clock = RegimeClock.Exposure,
        double recoveryScale = 0)
        : this(environment, scale, recoveryScale, new Pacing(environment.ShapeRates, new PowerClock(exponent), clock), new LevelScale())
    {
    }

    internal ModulatedGammaProcess(RandomEnvironment environment, double scale, double recoveryScale, Pacing pacing, LevelScale levels)
        : base(levels)
    {
        (Environment, Scale, Pacing) = (environment, Require.Positive(scale, "scale"), pacing);
        RecoveryScale = Recovers
            ? Require.Positive(recoveryScale, "With a recovery rate, recovery_scale")
            : Require.That(recoveryScale == 0, recoveryScale, "recovery_scale", "left out unless some state has a recovery rate");
        if (Recovers && !pacing.IsLinear)
        {
            throw new InputException($"{Name} cannot take both recovery and a curved trend. Drop one of them.");
        }
    }

    /// <summary>The environment.</summary>
    public RandomEnvironment Environment { get; }

    /// <summary>The scale of the wear, which all states share.</summary>
    public double Scale { get; }

    internal double RecoveryScale { get; }

    internal Pacing Pacing { get; }

    /// <summary>What the user has said of the environment now.</summary>
    internal Presence Presence { get; init; } = new();

    /// <summary>The number of paths behind a law that has to be simulated.</summary>
    internal int Paths { get; init; } = DefaultPaths;

    internal bool Recovers => Environment.RecoveryRates.Max() > 0;

    /// <summary>The mean wear less recovery for each unit of time, in each state.</summary>
    internal double[] NetRates => [.. Environment.Regimes.Select(one => (one.ShapeRate * Scale) - (one.RecoveryRate * RecoveryScale))];

    /// <summary>The maximum likelihood fit of a Markov environment and a linear trend, from readings and a record of the states.</summary>
    /// <exception cref="InputException">A reading is impossible under the model, or the record does not cover it.</exception>
    /// <exception cref="NotEstimableException">The data cannot tell the shape rates of the states apart.</exception>
    public static Fit<ModulatedGammaProcess> Fit(Readings readings, EnvironmentLog log, double? newLevel = null) =>
        new ModulatedFitter(readings, log, newLevel).Run();

    /// <summary>The same process for a unit that is in <paramref name="state"/> now, and has been for <paramref name="elapsed"/>.</summary>
    public ModulatedGammaProcess In(string state, double elapsed = 0) =>
        Under([new Condition(Environment.Names[Environment.Names.IndexOf(state, "The "
            + "state")], 1), new Condition(PresenceReader.Elapsed, elapsed)]);

    /// <summary>
    /// The same process given what is known now: the chance of each state under its name, and <c>elapsed</c> and <c>exposure</c>.
    /// </summary>
    public ModulatedGammaProcess Under(params IReadOnlyList<Condition> conditions) =>
        new(Environment, Scale, RecoveryScale, Pacing, Levels) { Presence = PresenceReader.Read(this, conditions), Paths = Paths };

    IReadOnlyList<Condition> IConditional.Use => Conditions;

    object IConditional.Under(IReadOnlyList<Condition> conditions) => Under(conditions);

    /// <summary>Readings as from <see cref="WearProcess.Simulate"/>, with the record of each unit's environment.</summary>
    public (Readings Readings, EnvironmentLog Log) SimulateRecorded(int units, IReadOnlyList<double> times, long seed)
    {
        // The environment's path is the first thing drawn from a unit's stream, so it can be drawn again.
        Readings readings = Simulate(units, times, seed);
        IEnumerable<EnvironmentEntry> Entries(UnitReadings unit, int index)
        {
            (double time, double end) = (0, unit.Times[^1]);
            foreach ((int state, double length) in Environment.Spells(Presence, 0, new RandomStream(seed, index)))
            {
                yield return new EnvironmentEntry(unit.Name, time, Environment.Names[state]);
                if ((time += length) >= end)
                {
                    break;
                }
            }
        }

        return (readings, EnvironmentLog.From(readings.Units.SelectMany(Entries)));
    }

    internal static double Draw(double shape, double scale, Random random) =>
        shape > 0 && double.IsFinite(shape) ? scale * random.NextGamma(shape) : shape;

    internal override bool DependsOnLastReadingOnly(UnitReadings unit) =>
        Pacing.IsLinear && !Recovers && Environment.Phases is not null && !unit.IsBelowLimit(unit.Count - 1)
        && ReferenceEquals(PresenceReader.Read(this, unit), Presence);

    internal override ModelSpec Describe() => ModulatedSpec.Write(this);

    internal override UnitOutlook NewUnit() => new ModulatedOutlook(this, Presence, new Moment(0, Presence.Exposure ?? 0), 0);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true)
    {
        int last = unit.Count - 1;
        if (unit.IsBelowLimit(last))
        {
            throw new InputException($"{unit.Place(last)}: {Name} cannot forecast from a reading below the detection limit.");
        }

        Presence presence = underOwnConditions ? PresenceReader.Read(this, unit) : Presence;
        double age = unit.Times[last];
        if (age > 0 && presence.Exposure is null && !Pacing.IsLinear && Pacing.Kind == RegimeClock.Exposure)
        {
            throw new InputException(
                $"Under a curved trend, {Name} needs the exposure of a unit in service: the time that it spent in each state, times that "
                + $"state's shape rate over the first state's. Give {OptionId.Use} exposure=E, or a column 'exposure'.");
        }

        return new ModulatedOutlook(this, presence, new Moment(age, presence.Exposure ?? 0), Levels.WearAt(unit.Values[last]));
    }

    internal override IEnumerable<Note> Caveats(Threshold threshold)
    {
        if (Presence.Chances is null)
        {
            yield return new Note(
                NoteKind.EnvironmentState,
                $"A new unit starts in {Words.List(Environment.Names.Names.Where((_, i) => Environment.Initial[i] > 0), last: "or")}. "
                + "Unless the state of a unit in service is given, only its age is used to guess it, not its readings. "
                + $"Give it with {OptionId.Use} state={Environment.Names.Names[^1]} or, for a fleet, as a column of 0 and 1 under each "
                + "state's name.");
        }
        else if (!Environment.IsMarkov && Presence.Elapsed == 0)
        {
            yield return new Note(NoteKind.EnvironmentState,
                $"The present state is taken to have just begun; {OptionId.Use} elapsed=T changes that.");
        }

        if (threshold.IsGiven && !((ModulatedOutlook)NewUnit()).IsExact(threshold))
        {
            yield return new Note(
                NoteKind.SimulatedLaw,
                $"This life has no exact law, and is simulated over {Paths} paths; paths= sets another number. A probability "
                + $"has a standard error of at most {Words.Number(0.5 / Math.Sqrt(Paths), 2)}, and one below "
                + $"{Words.Number(10.0 / Paths, 1)} is only a guide.");
        }
    }

    /// <summary>The chain of shape rates ahead of a unit, which many units share; null if the environment has no such chain.</summary>
    internal ModulatedChain? ChainOf(Presence presence, double age)
    {
        if (Environment.Phases is not PhaseChain phases)
        {
            return null;
        }

        (string, double) key = presence.Chances is double[] chances
            ? (string.Join(' ', chances.Select(Words.Exact)), presence.Elapsed)
            : ("", age);
        ModulatedChain Build() => new(phases.From(phases.LawOf(presence, age)));
        return chains.TryGetValue(key, out ModulatedChain? known)
            ? known
            : chains.Count < MostChainsKept ? chains.GetOrAdd(key, Build()) : Build();
    }

    /// <summary>Writes the shape that wear, and if there is room recovery, gains up to each span since the one before.</summary>
    internal void Gains(IEnumerable<Spell> spells, Moment at, ReadOnlySpan<double> spans, Span<double> shapes, Span<double> recoveries)
    {
        shapes.Clear();
        (double time, int next) = (0, 0);
        using IEnumerator<Spell> path = spells.GetEnumerator();
        while (next < spans.Length && path.MoveNext())
        {
            (int state, double end) = (path.Current.State, time + path.Current.Length);
            while (next < spans.Length && time < end)
            {
                double until = Math.Min(end, spans[next]);
                shapes[next] += Pacing.Gain(at, state, until - time);
                if (!recoveries.IsEmpty)
                {
                    recoveries[next] += Environment.RecoveryRates[state] * (until - time);
                }

                (at, time, next) = (Pacing.After(at, state, until - time), until, until == spans[next] ? next + 1 : next);
            }
        }
    }
}
