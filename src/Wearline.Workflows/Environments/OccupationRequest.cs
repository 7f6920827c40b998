using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>With two states, the distribution of the time spent in the starting one.</summary>
internal sealed record OccupationRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required double Span { get; init; }

    public double[]? At { get; init; }

    public int? Terms { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<ModulatedGammaProcess> fit = Model.Read<ModulatedGammaProcess>(files, ModulatedModel.Kind, Confidence);
        Require.Positive(Span, OptionId.Span);
        double[] times = Checked.Times(At) ?? [Span / 4, Span / 2, 3 * Span / 4];
        Fit<OccupationTime> law = fit.Select(process => process.Occupation(Span).Law);
        return new OccupationResult
        {
            State = fit.Model.Occupation(Span).State,
            Span = Span,
            At = [.. times.Select(time => Point(law, time))],
            StayingProbability = law.Estimate(one => one.StayingProbability, Domain.Probability),
            Notes = ModulatedModel.Notes(fit),
        };
    }

    private OccupationPoint Point(Fit<OccupationTime> law, double time)
    {
        (double Sum, double ErrorBound)? series = Terms is int count ? law.Model.Series(time, count) : null;
        Estimate cdf = law.Estimate(one => one.Cdf(time), Domain.Probability);
        return new OccupationPoint(time, cdf, law.Estimate(one => one.Density(time)), series?.Sum, series?.ErrorBound);
    }
}
