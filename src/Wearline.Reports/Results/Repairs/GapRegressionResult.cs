using Wearline.Repairs;
using static Wearline.Reports.RepairFitResult;

namespace Wearline.Reports;

/// <summary>The ratio of a geometric process by regression, and the law of its first gap.</summary>
/// <param name="regression">For the chosen sequence.</param>
/// <param name="fit">Null for a listed sequence, which defines no process.</param>
/// <param name="records">The data.</param>
/// <param name="confidence">The level of intervals.</param>
internal sealed class GapRegressionResult(GapRegression regression, Fit<GeometricProcess>? fit, RepairRecords records, double confidence)
    : IResult
{
    public string Sequence => $"{regression.Sequence}";

    public Estimate A => regression.A;

    public double? PValue => regression.PValue;

    public double? Sigma => regression.Sigma;

    public required Estimate MeanFirstGap { get; init; }

    public IReadOnlyList<double> PseudoGaps => regression.PseudoGaps;

    public required IReadOnlyList<Line> Sequences { get; init; }

    public FitResult? Fit => fit is null ? null : FitResult.Of(fit);

    public IReadOnlyList<Note> Notes => regression.Notes;

    public Document Describe() => new(
        "Extended geometric process",
        $"{Verdict()}: a = {NearOne(A.Value)}{(A.Lower is null ? "" : $" ({Phrases.Range(A, NearOne)})")} "
            + $"with b = {Sequence}{(PValue is double p ? $", p = {Words.Number(p, 2)}" : "")}. "
            + $"The mean first gap is {Phrases.Time(MeanFirstGap, records.TimeLabel)}.",
        [
            .. Caution.Among(Notes),
            new Figure(GapChart),
            SequenceTable(),
            fit is null ? null : new Paragraph($"The model is a {fit.Model.Title}."),
            Fit?.Parameters.Count > 0 ? Fit.ParameterTable() : null,
            new Figure(LawChart),
        ]);

    private string Verdict() =>
        PValue is null ? "Two gaps cannot show a trend"
        : PValue >= 1 - confidence ? "There is no significant trend"
        : $"Gaps {(A.Value < 1 ? "shrink" : "grow")} with each repair";

    private TextTable SequenceTable() => TextTable.Of(
        Sequences,
        ("sequence b", one => one.Sequence),
        ("a", one => NearOne(one.A.Value)),
        (Phrases.IntervalHeader(confidence), one => Phrases.Range(one.A, NearOne)),
        ("p", one => Phrases.OrDash(one.PValue, 2)),
        ("sigma", one => one.Sigma is double sigma ? $"{sigma:F3}" : "-"),
        ("mean count", one => one.Explosive switch { null => "-", true => "infinite", _ => "finite" }));

    private Chart GapChart()
    {
        double level = Math.Exp(PseudoGaps.Average(Math.Log));
        double[] numbers = [.. Enumerable.Range(1, regression.Points.Max(point => point.N)).Select(n => (double)n)];
        return new(
            "Gaps between failures",
            new("number of the gap"),
            new(records.TimeLabel) { Logarithmic = true },
            [
                new("gap", Mark.Points, Tone.Blue, [.. regression.Points.Select(point => (double)point.N)],
                    [.. regression.Points.Select(point => point.Gap)]),
                new("fitted line", Mark.Line, Tone.Red, numbers,
                    [.. numbers.Select(n => level * Math.Pow(A.Value, regression.Sequence.At(n)))]),
            ]);
    }

    private Chart LawChart()
    {
        double[] sorted = [0, .. PseudoGaps.Order()];
        List<Series> series =
            [new("pseudo-gaps", Mark.Steps, Tone.Blue, sorted, [.. sorted.Select((_, i) => (double)i / PseudoGaps.Count)])];
        if (fit?.Model.Law is { } law and not EmpiricalLaw)
        {
            double[] grid = Numerics.Grid.Linear(0, sorted[^1], 100);
            series.Add(new("fitted law", Mark.Dashed, Tone.Red, grid, [.. grid.Select(time => law.Cdf(time))]));
        }

        return new("Law of a first gap", new(records.TimeLabel), ChartAxis.Share("share that is shorter"), series);
    }

    /// <summary>The regression on one sequence. An explosive process has an infinite mean number of failures.</summary>
    internal sealed record Line(string Sequence, Estimate A, double? PValue, double? Sigma, bool? Explosive);
}
