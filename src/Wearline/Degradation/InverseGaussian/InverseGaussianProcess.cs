namespace Wearline.Degradation;

/// <summary>
/// Wear that only grows, with a longer tail of large jumps than the gamma process. Over a step d of the clock it is
/// inverse Gaussian, of mean <see cref="Drift"/> times d and shape <see cref="Shape"/> times d squared.
/// </summary>
public sealed class InverseGaussianProcess : ClockProcess
{
    /// <summary>A process on the clock t^<paramref name="exponent"/>.</summary>
    public InverseGaussianProcess(double drift, double shape, double exponent = 1)
        : this(drift, shape, 0, new ProcessSetup(new PowerClock(exponent)), new LevelScale())
    {
    }

    internal InverseGaussianProcess(double drift, double shape, double rateCv, ProcessSetup setup, LevelScale levels)
        : base(setup, levels)
    {
        Drift = Require.Positive(drift, "drift");
        Shape = Require.Positive(shape, "shape");
        RateCv = Require.NonNegative(rateCv, "rate_cv");
        Law = new InverseGaussianLaw(new Brownian(1 / Drift, Math.Pow(RateCv / Drift, 2), 1 / Shape));
    }

    /// <summary>The mean wear in each unit of the clock; where units differ, that of the typical unit.</summary>
    public double Drift { get; }

    /// <summary>The larger it is, the more regular the wear: the variance in each unit of the clock is drift^3 / shape.</summary>
    public double Shape { get; }

    /// <summary>
    /// The coefficient of variation of 1/drift between units, which is normal and cut at 0 (Ye and Chen, 2014); 0 if they are alike.
    /// </summary>
    public double RateCv { get; }

    internal override UnitLaw Law { get; }

    internal override ProcessFamily Family => InverseGaussianFamily.Instance;

    /// <inheritdoc cref="GammaProcess.Fit(Readings, Trend)"/>
    public static Fit<InverseGaussianProcess> Fit(Readings readings, Trend trend = Trend.Linear) =>
        Fit(readings, new ProcessOptions { Trend = trend });

    /// <summary>The fit with any options.</summary>
    public static Fit<InverseGaussianProcess> Fit(Readings readings, ProcessOptions options) =>
        InverseGaussianFamily.Instance.Fit(readings, options).Select(model => (InverseGaussianProcess)model);

    internal static InverseGaussianProcess Read(SpecReader spec) =>
        new(spec.Number("drift"), spec.Number("shape"), spec.Number("rate_cv", 0), ProcessSetup.Read(spec), LevelScale.Read(spec));

    internal override ModelSpec Describe() =>
        Complete(new ModelSpec("inverse-gaussian-process").With("drift", Drift).With("shape", Shape).With(
            "rate_cv", RateCv > 0 ? RateCv : null));
}
