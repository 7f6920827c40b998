namespace Wearline.Lifetimes;

/// <summary>
/// Fits the three-parameter Weibull law. Its likelihood grows without bound as the shift nears the first failure with a shape under 1,
/// so the estimate is the inner peak of the profile over the shift (Smith, 1985).
/// </summary>
internal static class ShiftSearch
{
    /// <summary>The gap from the shift to the first failure is scanned down to e^-12 of that age, in these steps of its log.</summary>
    private const double Step = 0.5;

    private const int Steps = 25;

    public static (ParameterLaw Law, double LogLikelihood) Fit(
        LifeRecords records, LifeLikelihood likelihood, IReadOnlyDictionary<string, double> known)
    {
        double first = records.Records.Where(record => record.Count > 0).Min(record => record.Upper);
        (double shape, double scale) = likelihood.RoughWeibull(null);
        likelihood.RefuseUnlessSpread([.. Enumerable.Except(["shape", "scale"], known.Keys)]);
        Coordinates Around(ModelSpec spec, IReadOnlyDictionary<string, double> held) => LifetimeModels.Holding(
            spec, [new("shape"), new("scale", Unit: scale), new("shift", Domain.Real, first - spec.Number("shift"))], held);
        (ModelSpec Spec, double Loss) Profile(double shift)
        {
            // The mean age at failure stays about where it is.
            double rest = Math.Max(scale - shift, scale / 100);
            ModelSpec start = new ShiftedWeibull(Math.Max(0.5, shape * rest / scale), rest, shift).Spec;
            Coordinates inner = Around(start, new Dictionary<string, double>(known) { ["shift"] = shift });
            Minimum best = QuasiNewton.Minimize(MaximumLikelihood.Loss(inner, likelihood.Of), inner.Origin);
            return (inner.SpecAt(best.Point), best.Value);
        }

        double ShiftAt(double logGap) => Math.Abs(first * Elementary.Expm1(-logGap));
        double found = known.TryGetValue("shift", out double given)
            ? Require.That(given >= 0 && given < first, given, "shift", $"from 0 to below the first failure, {Words.Number(first)}")
            : ShiftAt(InnerPeak(logGap => Profile(ShiftAt(logGap)).Loss));
        Coordinates coordinates = Around(Profile(found).Spec, known);
        return coordinates.Parameters.Count == 0
            ? (ParameterLaw.Known(coordinates.Template), likelihood.Of(coordinates.Template))
            : MaximumLikelihood.Conclude(
                coordinates, MaximumLikelihood.Loss(coordinates, likelihood.Of), coordinates.Origin, records.FailureCount);
    }

    private static double InnerPeak(Func<double, double> loss)
    {
        double[] losses = Chunks.Map(Steps, i => loss(i * Step));
        int[] peaks = [.. Enumerable.Range(0, Steps - 1).Where(i => losses[i] < losses[i + 1] && (i == 0 || losses[i] <= losses[i - 1]))];
        if (peaks.Length == 0)
        {
            throw new NotEstimableException(
                "The likelihood keeps rising as the shift nears the first failure, so it has no maximum. Fit weibull, or hold the shift "
                + $"at a known age with {OptionId.Fix}.");
        }

        int best = peaks.MinBy(i => losses[i]);
        LineMinimum peak = LineSearch.Refine(loss, Math.Max(0, best - 1) * Step, (best + 1) * Step, tolerance: 1e-4);
        return peak.Value < losses[0] && peak.Point > 1e-3 ? peak.Point : throw new NotEstimableException(
            "The records show no age before which units cannot fail: the best shift is 0. Fit weibull.");
    }
}
