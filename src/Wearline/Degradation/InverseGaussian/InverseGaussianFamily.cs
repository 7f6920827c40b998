namespace Wearline.Degradation;

/// <summary>How an inverse Gaussian process is estimated.</summary>
internal sealed class InverseGaussianFamily() : ProcessFamily("inverse-gaussian-process(drift=1, shape=4)", InverseGaussianProcess.Read)
{
    public static InverseGaussianFamily Instance { get; } = new();

    public override bool AllowsTinySteps => false;

    public override bool IsCostly(bool noisy, bool rounded, bool unitsDiffer) => noisy || (rounded && unitsDiffer);

    public override Parameter[] Parameters(double wear, bool noisy) =>
        [new("drift", Unit: wear) { ClockPower = 1 }, new("shape", Unit: wear) { ClockPower = 2 }];

    public override ModelSpec FromMoments(ModelSpec spec, double mean, double variance) =>
        spec.With("drift", mean).With("shape", mean * mean * (mean / variance));

    public override (ModelSpec Spec, double LogLikelihood) Profile(ModelSpec spec, Steps steps)
    {
        (double[] w, double[] y, double mu) = (steps.Clocks, steps.Wears, steps.MeanRate);
        double lambda = w.Length / steps.Sum(i => Math.Pow((y[i] / mu) - w[i], 2) / y[i]);
        double logLikelihood = (w.Length * (Math.Log(lambda) - GammaFunctions.LogTwoPi - 1) / 2)
            + steps.Sum(i => Math.Log(w[i]) - (1.5 * Math.Log(y[i])));
        return (spec.With("drift", mu).With("shape", lambda), logLikelihood);
    }
}
