using Wearline.Repairs;

namespace Wearline.Reports;

/// <summary>The whole study of repair records.</summary>
internal sealed class RepairAnalysisResult(RepairAnalysis analysis, RepairFitResult best, RepairPoliciesResult? advice) : IResult
{
    public RepairTrend Trend => analysis.Trend;

    public int UnitCount => analysis.Records.Systems.Count;

    public int FailureCount => analysis.Records.FailureCount;

    public TrendTest? Laplace => analysis.Laplace;

    public TrendTest? LewisRobinson => analysis.LewisRobinson;

    public RepairFitResult Best => best;

    public IReadOnlyList<object> Candidates => [.. analysis.Candidates.Select(one => one.Fit is null
        ? new RefusedCandidate(Words.Of(one.Form.Kind), one.Form.Title, one.Reason ?? "")
        : (object)new RepairFitResult(one.Fit.WithConfidence(Confidence), analysis.Records))];

    public RepairForecast Forecast => analysis.Forecast;

    public IReadOnlyList<RepairPolicyResult> Policies => advice?.Policies ?? [];

    public IReadOnlyList<MeanCumulative> MeanCumulative => analysis.MeanCumulative;

    public IReadOnlyList<Note> Notes => [.. analysis.Notes, .. advice?.Notes ?? []];

    private double Confidence => analysis.Best.Confidence;

    private string Label => analysis.Records.TimeLabel;

    public Document Describe() => new(
        "Repairable systems",
        $"{Verdict()} {Outlook()}{(advice is null ? "" : $" {advice.Answer()}")}",
        [
            .. Caution.Among(Notes),
            new Paragraph("The range is that of the expected number. The number that comes will scatter more widely."),
            new Figure(() => Best.CumulativeChart(MeanCumulative)),
            new TextTable(
                ["test of trend", "against", "score", "p"],
                [TestRow("Lewis-Robinson", "gaps of any one law", LewisRobinson), TestRow("Laplace", "a constant rate", Laplace)]),
            new Paragraph($"The simplest model that fits well is {FitResult.Article(Best.Title)}. {Best.Meaning()}"),
            Best.ParameterTable(),
            .. Ranking(),
            CumulativeTable(),
            .. advice?.Details() ?? [],
        ]);

    private static string[] TestRow(string name, string against, TrendTest? test) =>
        [name, against, test is null ? "-" : $"{test.Score:F2}", Phrases.OrDash(test?.PValue, 2)];

    private string Verdict()
    {
        string scope = RepairFitResult.Scope(analysis.Records);
        string P(TrendTest? test) => test is null ? "too few to test" : $"p = {Words.Number(test.PValue, 2)}";
        return Trend switch
        {
            RepairTrend.Worsening => $"Failures are coming faster: gaps shrink over these {scope} ({P(LewisRobinson)}).",
            RepairTrend.Improving => $"Failures are coming more slowly: gaps grow over these {scope} ({P(LewisRobinson)}).",
            RepairTrend.Unclear => $"The rate of these {scope} {(Laplace?.Score > 0 ? "rises" : "falls")} with age ({P(Laplace)}), but the "
                + $"order of the gaps does not confirm a trend ({P(LewisRobinson)}).",
            _ => $"These {scope} show no significant trend ({P(LewisRobinson ?? Laplace)})."
                + (FailureCount < 15 ? " So few can miss a real one." : ""),
        };
    }

    private string Outlook()
    {
        string?[] detail =
        [
            Forecast.Failures.Lower is null ? null : Phrases.Range(Forecast.Failures, count => Words.Number(count, 3)),
            Forecast.SimulationError is double se ? $"simulation error {Words.Number(se, 1)}" : null,
        ];
        string bracket = string.Join("; ", detail.OfType<string>());
        string span = Phrases.Time(Forecast.Horizon, Label);
        span = span == Words.Number(Forecast.Horizon) ? $"a further time of {span}" : $"the next {span}";
        return $"Over {span}, the expected number of failures{(UnitCount > 1 ? " of all systems together" : "")} is "
            + $"{Words.Number(Forecast.Failures.Value, 3)}{(bracket.Length > 0 ? $" ({bracket})" : "")}.";
    }

    private IEnumerable<Block> Ranking()
    {
        RepairFitResult[] fitted = [.. Candidates.OfType<RepairFitResult>()];
        yield return new TextTable(
            ["model", "log-likelihood", "AIC behind"],
            [.. fitted.Select(one => new[] { one.Title, $"{one.Loglik:F2}", $"{one.Aic - fitted[0].Aic:F1}" })]);
        foreach (RefusedCandidate refused in Candidates.OfType<RefusedCandidate>())
        {
            yield return new Paragraph($"Not fitted: {refused.Description}. {refused.Reason}") { ReportOnly = true };
        }
    }

    private TextTable CumulativeTable()
    {
        TextTable table = TextTable.Of(
            Enumerable.Range(1, 4).Select(quarter => MeanCumulative[((quarter * MeanCumulative.Count) - 1) / 4]).Distinct(),
            ("age", step => Words.Number(step.Age)),
            ("systems observed", step => $"{step.Observed}"),
            ("mean failures so far", step => Words.Number(step.Failures.Value)),
            (Phrases.IntervalHeader(Confidence), step => Phrases.Range(step.Failures)));
        return table with { ReportOnly = UnitCount == 1 };
    }
}
