namespace Wearline.Degradation;

/// <summary>
/// Wear that drifts and may also recover. Over a step d of the clock it is normal, of mean
/// <see cref="Drift"/> times d and variance <see cref="Volatility"/> squared times d.
/// </summary>
public sealed class WienerProcess : ClockProcess
{
    /// <summary>A process on the clock t^<paramref name="exponent"/>.</summary>
    public WienerProcess(double drift, double volatility, double exponent = 1)
        : this(drift, volatility, 0, new ProcessSetup(new PowerClock(exponent)), new LevelScale())
    {
    }

    internal WienerProcess(double drift, double volatility, double driftSd, ProcessSetup setup, LevelScale levels)
        : base(setup, levels)
    {
        Drift = Require.Finite(drift, "drift");
        Volatility = Require.Positive(volatility, "volatility");
        DriftSd = Require.NonNegative(driftSd, "drift_sd");
        Law = new WienerLaw(new Brownian(Drift, DriftSd * DriftSd, Volatility * Volatility));
    }

    /// <summary>The mean wear in each unit of the clock, in the direction of wear. At 0 or less the mean life is infinite.</summary>
    public double Drift { get; }

    /// <summary>The standard deviation of the wear over one unit of the clock.</summary>
    public double Volatility { get; }

    /// <summary>The standard deviation of the drift between units, which is normal; 0 if they are alike.</summary>
    public double DriftSd { get; }

    internal override UnitLaw Law { get; }

    internal override ProcessFamily Family => WienerFamily.Instance;

    /// <inheritdoc cref="GammaProcess.Fit(Readings, Trend)"/>
    public static Fit<WienerProcess> Fit(Readings readings, Trend trend = Trend.Linear) =>
        Fit(readings, new ProcessOptions { Trend = trend });

    /// <summary>The fit with any options.</summary>
    public static Fit<WienerProcess> Fit(Readings readings, ProcessOptions options) =>
        WienerFamily.Instance.Fit(readings, options).Select(model => (WienerProcess)model);

    internal static WienerProcess Read(SpecReader spec) =>
        new(spec.Number("drift"), spec.Number("volatility"), spec.Number("drift_sd", 0), ProcessSetup.Read(spec), LevelScale.Read(spec));

    internal override ModelSpec Describe() =>
        Complete(new ModelSpec("wiener-process").With("drift", Drift).With("volatility", Volatility).With(
            "drift_sd", DriftSd > 0 ? DriftSd : null));
}
