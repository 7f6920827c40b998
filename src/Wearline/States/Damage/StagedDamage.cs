namespace Wearline.States;

/// <summary>One damage mechanism that passes through its stages in turn, each at a constant rate, and fails after the last.</summary>
public sealed class StagedDamage : IInspectable
{
    private Lifetime? life;

    /// <summary>A mechanism from the rate at which each working stage is left.</summary>
    public StagedDamage(params IReadOnlyList<double> rates)
    {
        Require.That(rates.Count is >= 1 and < StateNames.Most, rates.Count, "The number of stages", $"from 1 to {StateNames.Most - 1}");
        Rates = [.. rates.Select((rate, stage) => Require.NonNegative(rate, RateName(stage)))];
    }

    /// <summary>The rate at which each working stage is left.</summary>
    public IReadOnlyList<double> Rates { get; }

    /// <summary>The time between inspections, each of which renews a unit in the last working stage; infinite for none.</summary>
    public double Period { get; private init; } = double.PositiveInfinity;

    /// <summary>The time to the first failure.</summary>
    public Lifetime TimeToFailure =>
        life ??= ChainLifetime.Of(
            Generator, 0, stage => stage == Rates.Count, new PeriodicRenewal(Period, stage => stage == Rates.Count - 1));

    ModelSpec IDescribed.Spec =>
        new ModelSpec("staged-damage", [.. Rates.Select((rate, stage) => KeyValuePair.Create(RateName(stage), (object)rate))])
            .With("period", double.IsFinite(Period) ? Period : null);

    internal Generator Generator => new(Rates.Count + 1, Rates.Select((rate, stage) => new Jump(stage, stage + 1, rate)));

    /// <summary>Fits the three stages of wear alone. A failure by cracking only ends the record.</summary>
    /// <exception cref="NotEstimableException">The records cannot identify a rate; the message names it.</exception>
    public static Fit<StagedDamage> FitWear(IEnumerable<DamageRecord> records) => DamageFitter.Wear([.. records]).Fit<StagedDamage>();

    /// <summary>Fits the two stages of cracking alone. A failure by wear only ends the record.</summary>
    /// <exception cref="NotEstimableException">The records cannot identify a rate; the message names it.</exception>
    public static Fit<StagedDamage> FitCrack(IEnumerable<DamageRecord> records) => DamageFitter.Crack([.. records]).Fit<StagedDamage>();

    /// <summary>The chance of each stage at an age, failure last, for a unit that is never renewed.</summary>
    public IReadOnlyList<double> StageProbabilities(double age) => Generator.Transition(Require.NonNegative(age, "The age"))[0];

    /// <summary>The same mechanism under periodic inspection.</summary>
    public StagedDamage InspectedEvery(double period) => new(Rates) { Period = PeriodicRenewal.CheckPeriod(period) };

    IInspectable IInspectable.Inspected(double period, IReadOnlyList<string> renewed) => renewed.Count == 0
        ? InspectedEvery(period)
        : throw new InputException($"An inspection renews the last working stage of a staged-damage model. Drop {OptionId.Renew}.");

    internal static string RateName(int stage) => $"rate_{stage + 1}";

    internal static StagedDamage Read(SpecReader spec)
    {
        IEnumerable<string> names = Enumerable.Range(0, StateNames.Most).Select(RateName).TakeWhile((name, i) => i == 0 || spec.Has(name));
        return new StagedDamage([.. names.Select(name => spec.Number(name))])
            .InspectedEvery(spec.Number("period", double.PositiveInfinity));
    }
}
