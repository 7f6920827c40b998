using Wearline.Populations;

namespace Wearline.Reports;

internal sealed record RocResult(Roc Roc, IReadOnlyList<Note> Notes) : IResult
{
    public Document Describe() => new(
        "ROC curve",
        $"The area under the curve is {Phrases.Number(Roc.Area.Value)} ({Phrases.Range(Roc.Area)}). From "
        + $"{Words.Exact(Roc.Best.Cutoff)} up, the marker finds {Phrases.Percent(Roc.Best.Sensitivity)} of the positives and passes "
        + $"{Phrases.Percent(Roc.Best.Specificity)} of the negatives; expect less on new data.",
        [
            new Figure(() => new Chart(
                "Each cut-off",
                ChartAxis.Share("negatives flagged"),
                ChartAxis.Share("positives found"),
                [
                    new("chance", Mark.Dashed, Tone.Grey, [0, 1], [0, 1]),
                    new("marker", Mark.Line, Tone.Blue, [.. Roc.Curve.Select(at => 1 - at.Specificity), 0],
                        [.. Roc.Curve.Select(at => at.Sensitivity), 0]),
                    new("best cut-off", Mark.Points, Tone.Red, [1 - Roc.Best.Specificity], [Roc.Best.Sensitivity]),
                ])),
        ]);
}
