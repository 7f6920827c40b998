namespace Wearline.Reports;

/// <summary>A figure of a life, and the same for units that stay in the harshest and in the mildest state.</summary>
internal sealed record Bounded(Estimate Harshest, Estimate Actual, Estimate Mildest);

internal sealed record BoundedQuantile(double P, Bounded Time);

internal sealed record BoundedPoint(double Time, Bounded Cdf);

/// <summary>A life in a random environment, between the two that bound it.</summary>
internal sealed class BoundsResult(Fit<Lifetime> life, Lifetime shortest, Lifetime? longest) : IResult
{
    public required Bounded Mean { get; init; }

    public required IReadOnlyList<BoundedQuantile> Quantiles { get; init; }

    public required IReadOnlyList<BoundedPoint> At { get; init; }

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
                life, "this environment", ("harshest state", shortest), ("mildest state", longest))),
        ]);

    private static string[] Row(string name, Bounded figure) =>
        [name, .. new[] { figure.Harshest, figure.Actual, figure.Mildest }.Select(estimate => Phrases.Number(estimate.Value))];
}
