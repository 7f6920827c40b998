namespace Wearline.Degradation;

/// <summary>
/// Wear that only grows, by many small jumps. Over a step d of the clock it is gamma, of shape
/// <see cref="ShapeRate"/> times d and scale <see cref="Scale"/>.
/// </summary>
public sealed class GammaProcess : ClockProcess
{
    /// <summary>A process on the clock t^<paramref name="exponent"/>.</summary>
    public GammaProcess(double shapeRate, double scale, double exponent = 1)
        : this(shapeRate, scale, 0, new ProcessSetup(new PowerClock(exponent)), new LevelScale())
    {
    }

    internal GammaProcess(double shapeRate, double scale, double rateCv, ProcessSetup setup, LevelScale levels)
        : base(setup, levels)
    {
        ShapeRate = Require.Positive(shapeRate, "shape_rate");
        Scale = Require.Positive(scale, "scale");
        RateCv = Require.NonNegative(rateCv, "rate_cv");

        // Below this the units are alike to eight digits, and the beta function loses more than that.
        Law = RateCv < 1e-4
            ? new GammaLaw(ShapeRate, Scale)
            : new MixedGammaLaw(ShapeRate, 1 / (RateCv * RateCv), Scale / (RateCv * RateCv));
    }

    /// <summary>The shape gained in each unit of the clock. The larger it is, the more regular the wear.</summary>
    public double ShapeRate { get; }

    /// <summary>The scale, in units of the level; where units differ, the harmonic mean of theirs.</summary>
    public double Scale { get; }

    /// <summary>
    /// The coefficient of variation of 1/scale between units, which is gamma (Lawless and Crowder, 2004); 0 if they are alike.
    /// </summary>
    public double RateCv { get; }

    internal override UnitLaw Law { get; }

    internal override ProcessFamily Family => GammaFamily.Instance;

    /// <summary>The maximum likelihood fit with a given trend.</summary>
    /// <exception cref="InputException">A reading is impossible under the model; the message names it.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine the model.</exception>
    public static Fit<GammaProcess> Fit(Readings readings, Trend trend = Trend.Linear) =>
        Fit(readings, new ProcessOptions { Trend = trend });

    /// <summary>The fit with any options.</summary>
    public static Fit<GammaProcess> Fit(Readings readings, ProcessOptions options) =>
        GammaFamily.Instance.Fit(readings, options).Select(model => (GammaProcess)model);

    /// <summary>Textbook approximations to the life at <paramref name="threshold"/>, for comparison with the exact law.</summary>
    public GammaApproximations Approximate(double threshold) => new(this, threshold);

    internal static GammaProcess Read(SpecReader spec) =>
        new(spec.Number("shape_rate"), spec.Number("scale"), spec.Number("rate_cv", 0), ProcessSetup.Read(spec), LevelScale.Read(spec));

    internal override ModelSpec Describe() =>
        Complete(
            new ModelSpec("gamma-process").With("shape_rate", ShapeRate).With("scale", Scale).With("rate_cv", RateCv > 0 ? RateCv : null));
}
