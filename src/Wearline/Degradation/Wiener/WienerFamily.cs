namespace Wearline.Degradation;

/// <summary>How a Wiener process is estimated.</summary>
internal sealed class WienerFamily() : ProcessFamily("wiener-process(drift=1, volatility=0.5)", WienerProcess.Read)
{
    public static WienerFamily Instance { get; } = new();

    public override bool Rises => false;

    public override string VariationName => "drift_sd";

    protected override FreeForm? FreeTrendForm => FreeForm.Clock;

    // Beside gauge error the volatility may well be 0: straight paths, read with noise.
    public override Parameter[] Parameters(double wear, bool noisy) =>
    [
        new("drift", Domain.Real, wear) { ClockPower = 1 },
        new("volatility", noisy ? Domain.Magnitude : Domain.Positive, wear / 4) { ClockPower = 0.5 },
    ];

    public override Parameter Variation(double wear) => new(VariationName, Domain.Magnitude, wear) { ClockPower = 1 };

    public override double VariationOf(double meanRate, double rateSd) => rateSd;

    public override ModelSpec FromMoments(ModelSpec spec, double mean, double variance) =>
        spec.With("drift", mean).With("volatility", Math.Sqrt(variance));

    public override (ModelSpec Spec, double LogLikelihood) Profile(ModelSpec spec, Steps steps)
    {
        (double[] w, double[] y, double mu) = (steps.Clocks, steps.Wears, steps.MeanRate);
        double variance = steps.Sum(i => (y[i] - (mu * w[i])) * (y[i] - (mu * w[i])) / w[i]) / w.Length;
        double logLikelihood = -((w.Length * (GammaFunctions.LogTwoPi + Math.Log(variance) + 1)) + steps.Sum(i => Math.Log(w[i]))) / 2;
        return (FromMoments(spec, mu, variance), logLikelihood);
    }
}
