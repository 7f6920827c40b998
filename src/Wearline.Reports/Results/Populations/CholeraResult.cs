using Wearline.Populations;

namespace Wearline.Reports;

/// <summary>The course of an epidemic, and the fit behind it if there is one.</summary>
internal sealed class CholeraResult(IReadOnlyList<EpidemicMonth> months, CholeraFit? fit, IReadOnlyList<double> seen, Note[] notes)
    : IResult
{
    public IReadOnlyDictionary<string, Estimate>? Parameters => fit?.Fit.Parameters;

    public double? SumOfSquares => fit?.SumOfSquares;

    public IReadOnlyList<double>? SingularValues => fit?.SingularValues;

    public IReadOnlyList<string>? Unidentified => fit?.Unidentified;

    public IReadOnlyList<EpidemicMonth> Months => months;

    public IReadOnlyList<Note> Notes => notes;

    public Document Describe()
    {
        EpidemicMonth[] course = [.. months.Skip(1)];
        (int Index, double Item)[] counted = [.. seen.Index().Where(count => !double.IsNaN(count.Item))];
        return new(
            "Cholera",
            $"The {(fit is null ? "" : "fitted ")}model gives {Math.Round(course.Sum(one => one.Cases))} cases in "
            + $"{Words.Count(course.Length, "month")}.",
            [
                fit is null
                    ? new TextTable(["month", "cases"], [.. course.Select(one => (string[])[$"{one.Month}", Phrases.Number(one.Cases)])])
                    : FitResult.Of(fit.Fit).ParameterTable(),
                new Figure(() => new Chart(
                    "Cases in each month",
                    new ChartAxis("month", 0),
                    new ChartAxis("cases", 0),
                    [
                        new("model", Mark.Line, Tone.Blue, [.. course.Select(one => (double)one.Month)],
                            [.. course.Select(one => one.Cases)]),
                        new(fit is null ? "" : "counted", Mark.Points, Tone.Black,
                            [.. counted.Select(one => one.Index + 1.0)], [.. counted.Select(one => one.Item)]),
                    ])),
            ]);
    }
}
