namespace Wearline.Reports;

/// <summary>A figure of a life, and the same for units that stay in the harshest and in the mildest state.</summary>
internal sealed record Bounded(Estimate Harshest, Estimate Actual, Estimate Mildest);

internal sealed record BoundedQuantile(double P, Bounded Time);

internal sealed record BoundedPoint(double Time, Bounded Cdf);

/// <summary>A life in a random environment, between the two that bound it.</summary>
internal sealed class BoundsResult : IResult
{
    private readonly Fit<Lifetime> life;
    private readonly Fit<(Lifetime Shortest, Lifetime? Longest)> bounds;

    public BoundsResult(Fit<Lifetime> life, Fit<(Lifetime, Lifetime?)> bounds, double[] ages)
    {
        (this.life, this.bounds) = (life, bounds);
        Mean = Of(law => law.Mean, Domain.Positive, double.PositiveInfinity);
        Quantiles = [.. LifeSummary.UsualQuantiles.Select(
            p => new BoundedQuantile(p, Of(law => law.Quantile(p), Domain.Positive, double.PositiveInfinity)))];
        At = [.. ages.Select(age => new BoundedPoint(age, Of(law => law.Cdf(age), Domain.Probability, 0)))];
    }

    public Bounded Mean { get; }

    public IReadOnlyList<BoundedQuantile> Quantiles { get; }

    public IReadOnlyList<BoundedPoint> At { get; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Document Describe() => new(
        "Bounds on the life",
        $"However the environment switches, the mean life lies between {Phrases.Number(Mean.Harshest.Value)} and "
        + $"{Phrases.Number(Mean.Mildest.Value)}. With these switches it is {Phrases.Number(Mean.Actual.Value)}.",
        [
            new TextTable(
                ["figure", "harshest state", "this environment", "mildest state"],
                [
                    .. Quantiles.Select(quantile => Row($"age at {Words.Percent(quantile.P)} failed", quantile.Time)),
                    Row("mean life", Mean),
                    .. At.Select(point => Row($"failed by {Words.Number(point.Time, 10)}", point.Cdf)),
                ]),
            new Figure(() => LifeCharts.Beside(
                life, "this environment", ("harshest state", bounds.Model.Shortest), ("mildest state", bounds.Model.Longest))),
        ]);

    private static string[] Row(string name, Bounded figure) =>
        [name, .. new[] { figure.Harshest, figure.Actual, figure.Mildest }.Select(estimate => Phrases.Number(estimate.Value))];

    private Bounded Of(Func<Lifetime, double> figure, Domain domain, double withoutWear) => new(
        bounds.Estimate(pair => figure(pair.Shortest), domain),
        life.Estimate(figure, domain),
        bounds.Estimate(pair => pair.Longest is null ? withoutWear : figure(pair.Longest), domain));
}
