namespace Wearline.Degradation;

/// <summary>How a gamma process is estimated.</summary>
internal sealed class GammaFamily() : ProcessFamily("gamma-process(shape_rate=2, scale=0.5)", GammaProcess.Read)
{
    public static GammaFamily Instance { get; } = new();

    protected override FreeForm? FreeTrendForm => FreeForm.Gamma;

    public override bool Expands(FamilyPlan plan) => plan.IsPlain && plan.ShapeParameters.All(one => one.Name == PowerTrend.Exponent);

    public override Func<ModelSpec, double>? Expand(ClockProcess model, Readings readings, double referenceAge) =>
        GammaExpansion.About(model, readings, referenceAge);

    public override Parameter[] Parameters(double wear, bool noisy) =>
        [new("shape_rate") { ClockPower = 1 }, new("scale", Unit: wear)];

    public override ModelSpec FromMoments(ModelSpec spec, double mean, double variance) =>
        spec.With("shape_rate", mean * mean / variance).With("scale", variance / mean);

    // With the scale profiled out, alpha solves sum w (ln(alpha w) - digamma(alpha w)) = s, between n/(2s) and n/s.
    public override (ModelSpec Spec, double LogLikelihood) Profile(ModelSpec spec, Steps steps)
    {
        (double[] w, double[] y, double rate) = (steps.Clocks, steps.Wears, steps.MeanRate);
        double s = steps.Sum(i => w[i] * Elementary.Deviance(1, y[i] / (w[i] * rate)));
        if (!(s > 0 && double.IsFinite(s)))
        {
            return (spec, double.NaN);
        }

        double alpha =
            Roots.OfIncreasing(a => (s / steps.Sum(i => w[i] * GammaFunctions.LogMinusDigamma(a * w[i]))) - 1, 0.5 * w.Length / s, 0.2);
        double xi = rate / alpha;
        double logLikelihood = steps.Sum(i => GammaFunctions.LogDensity(alpha * w[i], y[i] / xi)) - (w.Length * Math.Log(xi));
        return (spec.With("shape_rate", alpha).With("scale", xi), logLikelihood);
    }

    protected override IEnumerable<Setting> Takes(ProcessOptions options) =>
        [.. base.Takes(options), Setting.Of(OptionId.Method, FitMethod.PublishedLimit)];
}
