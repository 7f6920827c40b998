using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The law of an occupation time at one value; the last two are null unless the series was asked for.</summary>
internal sealed record OccupationPoint(double Time, Estimate Cdf, Estimate Pdf, double? SeriesSum, double? SeriesErrorBound);

/// <summary>The time that an environment of two states spends in the one in which it starts.</summary>
internal sealed class OccupationResult : IResult
{
    public OccupationResult(Fit<ModulatedGammaProcess> fit, double span, double[] times, int? terms)
    {
        Fit<OccupationTime> law = fit.Select(process => process.Occupation(span).Law);
        OccupationPoint Point(double time)
        {
            (double Sum, double ErrorBound)? series = terms is int count ? law.Model.Series(time, count) : null;
            return new OccupationPoint(
                time, law.Estimate(one => one.Cdf(time), Domain.Probability), law.Estimate(one => one.Density(time)), series?.Sum,
                series?.ErrorBound);
        }

        (State, Span, At) = (fit.Model.Occupation(span).State, span, [.. times.Select(Point)]);
        StayingProbability = law.Estimate(one => one.StayingProbability, Domain.Probability);
        Notes = [.. Prognosis.Caveats.Of(fit, null).Where(note => note.Code != "environment-state")];
    }

    public string State { get; }

    public double Span { get; }

    public Estimate StayingProbability { get; }

    public IReadOnlyList<OccupationPoint> At { get; }

    public IReadOnlyList<Note> Notes { get; }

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
