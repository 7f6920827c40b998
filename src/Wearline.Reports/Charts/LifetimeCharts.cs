using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>A fitted law against the failure records.</summary>
internal static class LifetimeCharts
{
    private const int MostPoints = 400;

    private static readonly double[] Shares = [1e-6, 1e-5, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9, 0.999];

    public static Chart Failures(Fit<Lifetime> life, IReadOnlyList<SurvivalStep> curve)
    {
        SurvivalStep[] steps = Thinned(curve);
        var seen = new Series(
            Name(life, curve),
            Mark.Steps,
            Tone.Black,
            [0, .. steps.Select(step => step.Time)],
            [0, .. steps.Select(step => 1 - step.Survival.Value)]);
        return LifeResult.CdfChart(life, "Share failed by age", [seen], curve[^1].Time);
    }

    /// <summary>On Weibull paper, where that law is a straight line; a lognormal law gets its own paper.</summary>
    public static Chart ProbabilityPlot(Fit<Lifetime> life, IReadOnlyList<SurvivalStep> curve, IReadOnlyList<PlottingPosition>? ranks)
    {
        bool normal = life.Spec.Name == "lognormal";
        double Height(double share) => normal ? Gaussian.Quantile(share) : Math.Log(-Elementary.Log1p(-share));
        (double Time, double Share)[] points =
            Thinned(ranks?.Select(point => (point.Time, point.Probability)).ToArray() ?? PlottingPositions(curve));
        string name = ranks is null ? Name(life, curve) : "median ranks";
        double[] times = Grid.Logarithmic(points[0].Time / 1.3, points[^1].Time * 1.3, 60);
        double Within(double? share) => Height(Math.Clamp(share ?? 0, 1e-12, 1 - 1e-12));
        Estimate Plotted(Estimate share) => share.Lower is null
            ? new Estimate(Within(share.Value))
            : new Estimate(Within(share.Value), null, Within(share.Lower), Within(share.Upper));
        Estimate[] line = Array.ConvertAll(LifeSummary.Curve(life, times), Plotted);
        Mark mark = points.Length > 60 ? Mark.Dots : Mark.Points;
        (double low, double high) = (Height(points[0].Share) - 0.7, Height(points[^1].Share) + 0.7);
        return new Chart(
            $"{(normal ? "Lognormal" : "Weibull")} probability plot",
            new ChartAxis(life.Evidence.TimeLabel ?? "time", times[0], times[^1]) { Logarithmic = true },
            new ChartAxis("failed", low, high)
            {
                Ticks = [.. Shares.Select(Height).Where(height => height >= low && height <= high)],
                Format = height => $"{Words.Number(100 * Shares.MinBy(share => Math.Abs(Height(share) - height)))} %",
            },
            [
                .. Series.Curve("model", times, line, life.Confidence),
                new(name, mark, Tone.Black, [.. points.Select(p => p.Time)], [.. points.Select(p => Height(p.Share))]),
            ]);
    }

    // A step at an exact failure is drawn at its middle, which keeps the last one off the edge of the paper.
    private static (double Time, double Share)[] PlottingPositions(IReadOnlyList<SurvivalStep> curve)
    {
        double Share(SurvivalStep step, double before) =>
            1 - (step.AtRisk is null ? step.Survival.Value : (step.Survival.Value + before) / 2);
        return [.. curve.Zip(
            curve.Select(step => step.Survival.Value).Prepend(1), (step, before) => (step.Time, Share: Share(step, before)))
            .Where(point => point.Share is > 0 and < 1 - 1e-6).DefaultIfEmpty((curve[0].Time, 0.5))];
    }

    private static string Name(Fit<Lifetime> life, IReadOnlyList<SurvivalStep> curve) =>
        (curve[0].AtRisk is null ? "Turnbull" : "Kaplan-Meier") + (life.Model is AcceleratedLifetime ? ", all covariates pooled" : "");

    // The first failures are kept, since they are far apart on a probability plot.
    private static T[] Thinned<T>(IReadOnlyList<T> all) =>
        [.. all.Where((_, i) => i < 40 || i % (1 + (all.Count / MostPoints)) == 0 || i == all.Count - 1)];
}
