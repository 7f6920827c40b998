namespace Wearline.Degradation;

/// <summary>
/// Each unit follows its fleet's curve, with a start, a rate and a pace of its own, lasting jumps and a rate that drifts.
/// With a straight curve and only the first two, it is the linear mixed model (Laird and Ware, 1982).
/// </summary>
internal sealed class MixedPathProcess(LevelScale levels) : WearProcess(levels), IConditional
{
    public const string Name = "mixed-path";

    private const int MostNamedGroups = 6;

    public required PathClock Clock { get; init; }

    public required FleetCurve Curve { get; init; }

    /// <summary>How the clock itself speeds up or slows down beyond the data, for the whole fleet.</summary>
    public required FleetCurve Later { get; init; }

    /// <summary>A rate that wear-out adds beyond the data. It sets in over half as long again as the oldest age seen.</summary>
    public double Upturn { get; init; }

    public required PathScatter Scatter { get; init; }

    public required PathGauge Errors { get; init; }

    public WearWarp Warp { get; init; } = WearWarp.None;

    public Stress? Stress { get; init; }

    /// <summary>Outermost first.</summary>
    public IReadOnlyList<GroupEffects> Groups { get; init; } = [];

    /// <summary>Whether a reading of exactly the start at age 0 only restates it, and so says nothing of the unit.</summary>
    public bool StartIsNominal { get; init; }

    IReadOnlyList<Condition> IConditional.Use => Conditions;

    internal override Gauge Gauge => field ??= new(Math.Sqrt(Errors.Error(Clock.Scale, double.MinValue).Variance), Errors.Resolution);

    internal override bool UnitsDiffer => true;

    internal override IReadOnlyList<string> GroupColumns => [.. Groups.Select(group => group.Column)];

    internal override IReadOnlyList<Condition> Conditions => Stress?.Use ?? [];

    public static MixedPathProcess Read(SpecReader spec)
    {
        var levels = new LevelScale(Require.Finite(spec.Number("start", 0), "start"), spec.Choice("direction", Direction.Up));
        var process = new MixedPathProcess(levels)
        {
            Clock = new PathClock(
                Require.Positive(spec.Number("age_scale", 1), "age_scale"),
                Require.Positive(spec.Number("exponent", 1), "exponent"),
                Require.Finite(spec.Number("saturation", 0), "saturation")),
            Curve = FleetCurve.Read(spec),
            Later = FleetCurve.ReadPace(spec),
            Upturn = Require.NonNegative(spec.Number("upturn", 0), "upturn"),
            Scatter = PathScatter.Read(spec),
            Errors = PathGauge.Read(spec),
            Warp = new WearWarp(
                Require.Positive(spec.Number("wear_base", 1), "wear_base"), Require.Finite(spec.Number("wear_power", 1), "wear_power")),
            Stress = Stress.Read(spec),
            Groups = Array.ConvertAll(spec.List<ModelSpec>("groups"), GroupEffects.Read),
            StartIsNominal = spec.Number("nominal_start", 0) != 0,
        };
        if (process.Stress?.Action == StressAction.Rate)
        {
            throw new InputException($"A stress acts on the clock of a {Name}, not on its rate. Drop stress_acts_on.");
        }

        if (process.Scatter is { Rate: 0, Volatility: 0, RateDrift: 0, Pace: 0, Start: 0 })
        {
            throw new InputException($"Under this {Name} all units wear alike, to the last digit. Give rate_sd or volatility.");
        }

        return process;
    }

    public object Under(IReadOnlyList<Condition> conditions) =>
        conditions.Count == 0 ? this : Read(new SpecReader(Stress.WithUse(Stress, conditions).Write(Describe())));

    /// <summary>The wear that <see cref="Upturn"/> has added by an age, and its rate.</summary>
    public (double Wear, double Rate) UpturnAt(double age)
    {
        (double beyond, double onset) = (age - Clock.Scale, Clock.Scale / 2);
        if (beyond <= 0)
        {
            return default;
        }

        return beyond < onset
            ? (Upturn * beyond * beyond / (2 * onset), Upturn * beyond / onset)
            : (Upturn * (beyond - (onset / 2)), Upturn);
    }

    /// <summary>A level on the scale on which paths are normal.</summary>
    public double Warped(double level) => Warp.Of(Levels.WearAt(level));

    public double LevelAt(double warped) => Levels.LevelAt(Warp.WearAt(warped));

    internal override ModelSpec Describe()
    {
        ModelSpec spec = Errors.Write(Scatter.Write(Later.WritePace(Curve.Write(Levels.Write(new ModelSpec(Name))))))
            .With("age_scale", Clock.Scale == 1 ? null : Clock.Scale)
            .With("exponent", Clock.Exponent == 1 ? null : Clock.Exponent)
            .WithUnlessZero("upturn", Upturn)
            .WithUnlessZero("saturation", Clock.Saturation)
            .With("wear_base", Warp.IsNone ? null : Warp.Base)
            .With("wear_power", Warp.IsNone ? null : Warp.Power)
            .WithUnlessZero("nominal_start", StartIsNominal ? 1 : 0);
        if (Groups.Count > 0)
        {
            spec = spec.WithList("groups", Groups.Select(group => group.Write()));
        }

        return Stress?.Write(spec) ?? spec;
    }

    // Units that are of no named group come from those that were seen, in equal shares. Beyond a few, their scatter stands for them.
    internal override UnitOutlook NewUnit()
    {
        if (Groups is not [{ Known.Count: > 1 and <= MostNamedGroups } outermost, ..])
        {
            return NewUnitIn([]);
        }

        return new AveragedOutlook([.. outermost.Known.Keys.Select(key => NewUnitIn([key]))]);
    }

    internal override UnitOutlook NewUnitIn(IReadOnlyList<string> group) => new PathTracker(this, group).Outlook();

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        new PathTracker(this, unit, underOwnConditions).Outlook();

    internal override double[] Residuals(UnitReadings unit) => new PathTracker(this, unit, underOwnConditions: true).Residuals();
}
