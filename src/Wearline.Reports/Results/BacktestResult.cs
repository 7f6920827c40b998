using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>How forecasts fared on hidden readings, beside the path method.</summary>
internal sealed class BacktestResult(Backtest backtest, ReadingSource source, PolicyReplay? replay = null) : IResult
{
    public int UnitCount => backtest.UnitCount;

    public MethodScore Model => backtest.Model;

    public MethodScore PathMethod => backtest.PathMethod;

    public MethodScore? Ahead => backtest.Ahead;

    public MethodScore? PathMethodAhead => backtest.PathMethodAhead;

    public IReadOnlyList<string> FoldModels => backtest.FoldModels;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ReplayScore>? Replay => replay?.Scores;

    public IReadOnlyList<Note> Notes => [.. backtest.Notes, .. replay?.Notes ?? []];

    public Document Describe()
    {
        double ratio = Model.Level.Crps / PathMethod.Level.Crps;
        string[][] rows =
        [
            .. Rows(source.ValueLabel, Model.Level, PathMethod.Level),
            .. Rows("remaining life", Model.RemainingLife, PathMethod.RemainingLife),
            .. Rows($"{source.ValueLabel}, ahead", Ahead?.Level, PathMethodAhead?.Level),
            .. Rows("remaining life, ahead", Ahead?.RemainingLife, PathMethodAhead?.RemainingLife),
        ];
        IEnumerable<string> chosen = FoldModels.CountBy(model => model).Select(pair => $"{pair.Key} ({Words.Count(pair.Value, "fold")})");
        return new Document(
            $"Backtest on {Path.GetFileName(source.FileName)}",
            $"The 90 % intervals held {Phrases.Percent(Model.Level.Coverage90)} of {Words.Count(Model.Level.Count, "hidden reading")} of "
            + $"{UnitCount} units, and the error was {Phrases.Percent(Math.Abs(1 - ratio))} {(ratio <= 1 ? "smaller" : "larger")} than "
            + $"the path method's.{AheadSentence()}",
            [
                Math.Min(Model.Level.Coverage90, Ahead?.Level.Coverage90 ?? 1) < 0.8
                    ? new Caution("The intervals are too narrow on this data. Allow a wider margin than they give.")
                    : null,
                new TextTable(["forecast of", "method", "cases", "in 50 %", "in 90 %", "error (CRPS)"], rows),
                new Paragraph($"Fitted without the units that they forecast: {string.Join("; ", chosen)}."),
                .. ReplayBlocks(),
            ]);
    }

    private Block[] ReplayBlocks() => Replay is not [_, ..] scores ? [] :
    [
        new Heading("Policies replayed on the units left out"),
        TextTable.Of(
            scores,
            ("policy", score => score.Policy),
            ("failures", score => $"{score.Failures}"),
            ("replaced", score => $"{score.Replacements}"),
            ("unfinished", score => $"{score.Unfinished}"),
            ("inspections", score => $"{score.Inspections}"),
            ("life thrown away", score => Words.Number(score.LifeThrownAway)),
            ("cost", score => Words.Number(score.Cost)),
            ($"cost {Phrases.PerTime(source.TimeLabel)}", score => Words.Number(score.CostRate.Value)),
            ("standard error", score => Phrases.OrDash(score.CostRate.StandardError, 2))),
    ];

    private string AheadSentence() => Ahead is null
        ? ""
        : $" Ahead in time, where no older unit had been seen, they held {Phrases.Percent(Ahead.Level.Coverage90)} of {Ahead.Level.Count}.";

    private static IEnumerable<string[]> Rows(string what, ForecastScore? model, ForecastScore? path)
    {
        string[] Row(string method, ForecastScore score) =>
        [
            what, method, $"{score.Count}", Phrases.Percent(score.Coverage50), Phrases.Percent(score.Coverage90),
            Words.Number(score.Crps, 3),
        ];
        return model is null || path is null ? [] : [Row("wear model", model), Row("path method", path)];
    }
}
