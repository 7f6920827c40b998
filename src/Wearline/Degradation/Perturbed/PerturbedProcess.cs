namespace Wearline.Degradation;

/// <summary>Wear that grows by jumps and a steady drift, while Brownian motion moves it both ways. Failure is the first crossing.</summary>
public abstract class PerturbedProcess : WearProcess
{
    private protected PerturbedProcess(double volatility, double drift, LevelScale levels)
        : base(levels) => (Volatility, Drift) = (Require.Positive(volatility, "volatility"), Require.NonNegative(drift, "drift"));

    /// <summary>The standard deviation of the Brownian part over one unit of time.</summary>
    public double Volatility { get; }

    /// <summary>The steady wear in each unit of time, beside the jumps.</summary>
    public double Drift { get; }

    /// <summary>The motion of a new unit.</summary>
    internal abstract PerturbedMotion Motion { get; }

    internal override UnitOutlook NewUnit() => From(0, Motion);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        From(MarkovOutlook.LastWear(unit, Levels, "a perturbed process"), MotionAfter(underOwnConditions ? unit : null, unit.Times[^1]));

    internal override double[] Residuals(UnitReadings unit) => MarkovOutlook.Scores(
        unit, Levels, (age, span, wear) => Gaussian.Score(LevelContour.Tails(MotionOver(unit, age, span), span, wear)));

    /// <summary>The motion of a unit from an age on, under its own stresses or, for null, under the model's.</summary>
    private protected virtual PerturbedMotion MotionAfter(UnitReadings? unit, double age) => Motion;

    private protected virtual PerturbedMotion MotionOver(UnitReadings unit, double age, double span) => Motion;

    private protected ModelSpec Complete(ModelSpec jumps) =>
        Levels.Write(jumps.With("volatility", Volatility).With("drift", Drift > 0 ? Drift : null));

    private MarkovOutlook From(double wear, PerturbedMotion motion) =>
        new(Levels, wear, distance => new PerturbedPassage(motion, distance), (_, span, random) => motion.Sample(span, random))
        {
            RandomPassage = law => PassageInversion.Over(motion, law),
        };
}
