namespace Wearline.Prognosis;

/// <summary>The figures that the report of an analysis gives beside the analysis itself.</summary>
/// <param name="Life">The life of a new unit, at the usual quantiles.</param>
/// <param name="CandidateB10s">The B10 life under each model that was tried, in their order; NaN for one that has no fit.</param>
internal sealed record AnalysisFigures(LifeSummary Life, IReadOnlyList<double> CandidateB10s)
{
    public static AnalysisFigures Of(Analysis analysis) => new(
        LifeSummary.Of(analysis.Life, [], LifeSummary.UsualQuantiles),
        [.. analysis.Candidates.Select(one => one.Fit is null ? double.NaN : LifeChecks.B10(one.Fit.Model, analysis.Threshold))]);

    public static AnalysisFigures Of(LifetimeAnalysis analysis) => new(
        LifeSummary.Of(analysis.Best, [], LifeSummary.UsualQuantiles),
        [.. analysis.Candidates.Select(one => one.Fit?.Model.Quantile(0.1) ?? double.NaN)]);
}
