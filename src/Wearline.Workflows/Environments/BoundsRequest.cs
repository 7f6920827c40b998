using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>The life in a random environment, between those in its harshest and its mildest state.</summary>
internal sealed record BoundsRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required double Threshold { get; init; }

    public double[]? At { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<ModulatedGammaProcess> fit = Model.Read<ModulatedGammaProcess>(files, ModulatedModel.Kind, Confidence);
        double threshold = FailureLevel.Check(fit.Model, Threshold);
        Fit<(Lifetime Shortest, Lifetime? Longest)> bounds = fit.Select(process => process.LifeBounds(threshold));
        Fit<Lifetime> life = fit.Select(process => process.TimeToReach(threshold));
        double[] ages = Checked.Times(At) ?? [];

        // There is no longest life where the mildest state has no wear.
        Bounded Bound(Func<Lifetime, double> figure, Domain domain, double withoutWear) => new(
            bounds.Estimate(pair => figure(pair.Shortest), domain),
            life.Estimate(figure, domain),
            bounds.Estimate(pair => pair.Longest is null ? withoutWear : figure(pair.Longest), domain));
        Bounded Time(Func<Lifetime, double> figure) => Bound(figure, Domain.Positive, double.PositiveInfinity);

        return new BoundsResult(life, bounds.Model.Shortest, bounds.Model.Longest)
        {
            Mean = Time(law => law.Mean),
            Quantiles = [.. LifeSummary.UsualQuantiles.Select(share => new BoundedQuantile(share, Time(law => law.Quantile(share))))],
            At = [.. ages.Select(age => new BoundedPoint(age, Bound(law => law.Cdf(age), Domain.Probability, 0)))],
            Notes = [.. Caveats.Of(fit, threshold)],
        };
    }
}
