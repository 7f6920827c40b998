using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The report of an analysis: one HTML page that needs no other file, no script and no network.</summary>
public static class HtmlReport
{
    /// <summary>The page's text.</summary>
    public static string Render(Analysis analysis) => HtmlRenderer.Render(new AnalysisResult(analysis));

    /// <summary>The page for failure records.</summary>
    public static string Render(LifetimeAnalysis analysis) => HtmlRenderer.Render(new LifetimeAnalysisResult(analysis));

    /// <summary>The page for a fleet's plan.</summary>
    public static string Render(FleetPlan plan) => HtmlRenderer.Render(new PlanResult(plan, []));
}
