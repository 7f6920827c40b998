using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The report of an analysis: one HTML page that needs no other file, no script and no network.</summary>
public static class HtmlReport
{
    /// <summary>The page's text.</summary>
    public static string Render(Analysis analysis) => Page(() => new AnalysisResult(analysis, AnalysisFigures.Of(analysis), []));

    /// <summary>The page for failure records.</summary>
    public static string Render(LifetimeAnalysis analysis) =>
        Page(() => new LifetimeAnalysisResult(analysis, AnalysisFigures.Of(analysis), []));

    /// <summary>The page for a fleet's plan.</summary>
    public static string Render(FleetPlan plan) => Page(() => new PlanResult(plan, []));

    private static string Page(Func<IResult> result) => InvariantCulture.During(() => HtmlRenderer.Render(result()));
}
