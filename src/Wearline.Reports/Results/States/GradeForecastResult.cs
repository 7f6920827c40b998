using System.Text.Json.Serialization;
using Wearline.States;

namespace Wearline.Reports;

/// <summary>A fleet's grades over a horizon, and each unit's risk.</summary>
internal sealed class GradeForecastResult(Fit<GradeChain> fit, GradeForecast forecast, bool listsUnits) : IResult
{
    private const int RiskiestShown = 5;

    public double Horizon => forecast.Horizon;

    public double? AsOf => forecast.AsOf;

    public int UnitCount => forecast.Units.Count;

    public IReadOnlyList<string> FailedStates { get; } =
        [.. fit.Model.Form.States.Members(fit.Model.Form.Failed).Select(i => fit.Model.States[i])];

    public Estimate ExpectedFailures => forecast.ExpectedFailures;

    public IReadOnlyList<GradeCensus> Forecast => forecast.Census;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GradeRisk>? Units => listsUnits ? forecast.Units : null;

    public IReadOnlyList<Note> Notes { get; init; } = [];

    private string? Label => fit.Evidence.TimeLabel;

    private string Failed => $"state {Words.List(FailedStates, last: "or")}";

    private IEnumerable<GradeRisk> Working => forecast.Units.Where(unit => unit.Status != Prognosis.UnitStatus.Failed);

    public Document Describe() => new("Forecast of condition grades", Sentence(), Blocks());

    public string Sentence()
    {
        GradeCensus end = Forecast[^1];
        string when = AsOf is double now
            ? $"At {Label ?? "time"} {Words.Number(now + Horizon, 8)}"
            : $"{Phrases.Time(Horizon, Label)} after each unit's last grade";
        when += fit.Notes.Any(note => note.Code == NoteKind.Upgrades) ? " and with no repairs" : "";
        return $"{when}, {Count(end.Failed.Value)} of the {UnitCount} units are expected to be in {Failed} "
            + $"({Words.Percent(fit.Confidence)} range {end.FewestFailed} to {end.MostFailed}), "
            + $"against {UnitCount - Working.Count()} when last seen.";
    }

    public Block?[] Blocks() =>
    [
        new Heading("Expected number of units in each grade"),
        new TextTable(
            [AsOf is null ? $"{Label ?? "time"} ahead" : Label ?? "time", .. fit.Model.States, $"range for {Failed}"],
            [.. Forecast.Select(census => (string[])
            [
                Words.Number((AsOf ?? 0) + census.Time, AsOf is null ? 4 : 8),
                .. census.Counts.Values.Select(count => Count(count.Value)),
                $"{census.FewestFailed} to {census.MostFailed}",
            ])]),
        new Figure(FailedChart),
        Working.Any() ? new Heading($"Working units most likely to reach {Failed} by then") : null,
        Working.Any() ? RiskTable() : null,
    ];

    private static string Count(double count) => count < 100 ? $"{count:F1}" : $"{count:F0}";

    private TextTable RiskTable() => new(
        ["unit", Label ?? "time", "grade", "risk", Phrases.IntervalHeader(fit.Confidence)],
        [.. Working.OrderByDescending(unit => unit.FailureProbability.Value).Take(RiskiestShown).Select(unit => new[]
        {
            unit.Unit, Words.Number(unit.Time, 6), unit.State, Phrases.Percent(unit.FailureProbability.Value),
            Phrases.Range(unit.FailureProbability, Phrases.Percent),
        })]);

    private Chart FailedChart()
    {
        double[] times = [.. Forecast.Select(census => (AsOf ?? 0) + census.Time)];
        return new Chart(
            $"Units in {Failed}",
            new ChartAxis(AsOf is null ? $"{Label ?? "time"} ahead" : Label ?? "time"),
            new ChartAxis("units", 0),
            [
                new($"{Words.Percent(fit.Confidence)} range", Mark.Band, Tone.Red, times,
                    [.. Forecast.Select(census => (double)census.FewestFailed)], [.. Forecast.Select(census => (double)census.MostFailed)]),
                new("expected", Mark.Line, Tone.Red, times, [.. Forecast.Select(census => census.Failed.Value)]),
            ]);
    }
}
