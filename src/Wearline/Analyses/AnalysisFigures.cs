namespace Wearline.Prognosis;

/// <summary>The figures that the report of an analysis gives beside the analysis itself.</summary>
/// <param name="Life">The life of a new unit, at the usual quantiles.</param>
/// <param name="CandidateB10s">The B10 life under each model that was tried, in their order; NaN for one that has no fit.</param>
internal sealed record AnalysisFigures(LifeSummary Life, IReadOnlyList<double> CandidateB10s)
{
    /// <summary>The life of a new unit in each group, in their order.</summary>
    public IReadOnlyList<LifeSummary> Groups { get; init; } = [];

    public static AnalysisFigures Of(Analysis analysis) => new(
        LifeSummary.Of(analysis.Life, [], LifeSummary.UsualQuantiles),
        [.. analysis.Candidates.Select(one => B10(one, analysis.Threshold))])
    {
        Groups = Chunks.Map(analysis.Groups.Count, i => LifeSummary.Of(analysis.Groups[i].Life, [], LifeSummary.UsualQuantiles)),
    };

    public static AnalysisFigures Of(LifetimeAnalysis analysis) => new(
        LifeSummary.Of(analysis.Best, [], LifeSummary.UsualQuantiles),
        [.. analysis.Candidates.Select(one => one.Fit?.Model.Quantile(0.1) ?? double.NaN)]);

    // A model that lost may be too degenerate to give a life, which must not cost the analysis its answer.
    private static double B10(Candidate candidate, double threshold) => candidate.Fit is null
        ? double.NaN
        : DeltaMethod.Guarded(process => [LifeChecks.B10(process, threshold)], candidate.Fit.Model, count: 1)[0];
}
