using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>The survivals under two thresholds at one age.</summary>
internal sealed record SurvivalPair(double Time, Estimate First, Estimate Second);

/// <summary>The stochastic order of two thresholds, and of the lives that they give.</summary>
internal sealed class OrderResult(Ordering thresholds, Ordering lives, Fit<Lifetime> first, Fit<Lifetime> second) : IResult
{
    public Ordering Thresholds => thresholds;

    /// <summary>The first life beside the second; null where the thresholds do not settle it.</summary>
    public Ordering? Lives => lives == Ordering.Crossing ? null : lives;

    public required IReadOnlyList<SurvivalPair> At { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Document Describe() => new(
        "Two thresholds compared",
        lives switch
        {
            Ordering.Equal => "The two thresholds are the same, and so are the lives.",
            Ordering.Crossing => "The laws of the two thresholds cross, so neither is sure to give the shorter life at every age.",
            _ => $"The first threshold gives the {(lives == Ordering.Smaller ? "shorter" : "longer")} life: at no age is its survival the "
                + $"{(lives == Ordering.Smaller ? "higher" : "lower")}, whatever the wear's parameters.",
        },
        [
            new TextTable(
                [first.Evidence.TimeLabel ?? "time", "survival, first", "survival, second"],
                [.. At.Select(pair => new[] { pair.Time, pair.First.Value, pair.Second.Value }.Select(Phrases.Number).ToArray())]),
            new Figure(() => LifeCharts.Beside(first, "first threshold", ("second threshold", second.Model))),
        ]);
}
