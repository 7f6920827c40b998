namespace Wearline.Degradation;

/// <summary>
/// A gamma process plus Brownian motion (Bordes, Paroissin and Salami): lasting damage in jumps, and changes that come and go.
/// A stress speeds up the gamma part alone.
/// </summary>
public sealed class PerturbedGammaProcess : PerturbedProcess, IConditional
{
    internal const string Name = "perturbed-gamma-process";

    private readonly Stress? stress;

    /// <summary>A process with the given gamma part, volatility and steady drift.</summary>
    public PerturbedGammaProcess(double shapeRate, double scale, double volatility, double drift = 0)
        : this(shapeRate, scale, volatility, drift, null, new LevelScale())
    {
    }

    private PerturbedGammaProcess(double shapeRate, double scale, double volatility, double drift, Stress? stress, LevelScale levels)
        : base(volatility, drift, levels)
    {
        (ShapeRate, Scale) = (Require.Positive(shapeRate, "shape_rate"), Require.Positive(scale, "scale"));
        this.stress = stress?.Action != StressAction.Rate
            ? stress
            : throw new InputException($"In {Name} a stress acts on the clock of the gamma part only. Drop stress_acts_on.");
    }

    /// <summary>The shape that the gamma part gains in each unit of time, at the reference stress.</summary>
    public double ShapeRate { get; }

    /// <summary>The scale of the gamma part, in units of the level.</summary>
    public double Scale { get; }

    internal override PerturbedMotion Motion => field ??= Accelerated(stress is null ? 1 : SteadyPace(stress.Exposure(null), 0));

    internal override IReadOnlyList<Condition> Conditions => stress?.Use ?? [];

    /// <summary>
    /// The fit by likelihood, moments or, with stresses, two stages of least squares. Where the likelihood is highest with no Brownian
    /// part or no jumps, the model is a <see cref="GammaProcess"/> or a <see cref="WienerProcess"/>, and a note says so.
    /// </summary>
    /// <exception cref="InputException">An option does not apply to this model; the message names it.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine the model.</exception>
    public static Fit<WearProcess> Fit(Readings readings, ProcessOptions? options = null) =>
        PerturbedGammaKind.Instance.Fit(readings, options ?? new ProcessOptions());

    /// <summary>The same process for units that work under other stresses.</summary>
    /// <exception cref="InputException">A condition names a stress that the model lacks.</exception>
    public PerturbedGammaProcess Under(params IReadOnlyList<Condition> conditions) =>
        conditions.Count == 0 ? this : new(ShapeRate, Scale, Volatility, Drift, Stress.WithUse(stress, conditions), Levels);

    IReadOnlyList<Condition> IConditional.Use => Conditions;

    object IConditional.Under(IReadOnlyList<Condition> conditions) => Under(conditions);

    internal static PerturbedGammaProcess Read(SpecReader spec) => new(
        spec.Number("shape_rate"), spec.Number("scale"), spec.Number("volatility"), spec.Number("drift", 0), Stress.Read(spec),
        LevelScale.Read(spec));

    internal override ModelSpec Describe()
    {
        ModelSpec spec = Complete(new ModelSpec(Name).With("shape_rate", ShapeRate).With("scale", Scale));
        return stress?.Write(spec) ?? spec;
    }

    /// <summary>The motion whose gamma part runs some times faster than at the reference stress.</summary>
    internal PerturbedMotion Accelerated(double pace) => new(Drift, Volatility, new GammaJumps(ShapeRate * pace, Scale));

    private protected override PerturbedMotion MotionAfter(UnitReadings? unit, double age) =>
        stress is null ? Motion : Accelerated(SteadyPace(stress.Exposure(unit), age));

    private protected override PerturbedMotion MotionOver(UnitReadings unit, double age, double span) =>
        stress is null ? Motion : Accelerated(stress.Exposure(unit).Increment(age, span) / span);

    private static double SteadyPace(PiecewiseClock exposure, double age) => exposure.Kinks.Any(kink => kink > age)
        ? throw new InputException(
            $"{Name} has no failure law under a stress that will change. Give {OptionId.Use} one value for each stress.")
        : exposure.Rate(age);
}
