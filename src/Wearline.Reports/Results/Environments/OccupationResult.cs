namespace Wearline.Reports;

/// <summary>The law of an occupation time at one value; the last two are null unless the series was asked for.</summary>
internal sealed record OccupationPoint(double Time, Estimate Cdf, Estimate Pdf, double? SeriesSum, double? SeriesErrorBound);

/// <summary>The time that an environment of two states spends in the one in which it starts.</summary>
internal sealed class OccupationResult : IResult
{
    public required string State { get; init; }

    public required double Span { get; init; }

    public required Estimate StayingProbability { get; init; }

    public required IReadOnlyList<OccupationPoint> At { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    public Document Describe() => new(
        $"Time spent in {State}",
        $"Over a span of {Words.Number(Span, 10)}, the chance of never leaving {State} is {Phrases.Percent(StayingProbability)}.",
        [
            new TextTable(
                [$"time in {State}", "chance of at most this", "density", "series", "its error bound"],
                [.. At.Select(point => new[] { point.Time, point.Cdf.Value, point.Pdf.Value, point.SeriesSum, point.SeriesErrorBound }
                    .Select(value => value is double number ? Phrases.Number(number) : "-").ToArray())]).WithoutEmptyColumns(),
        ]);
}
