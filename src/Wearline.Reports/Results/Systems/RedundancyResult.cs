using Wearline.Models;
using Wearline.Systems;

namespace Wearline.Reports;

/// <summary>One value of k: its log-likelihood, and the mean life and law of a part under it.</summary>
internal sealed record RedundancyRow(int K, double? Loglik, double PartMean, string? Part);

/// <summary>How many failed parts bring a system down, as far as its lifetimes tell.</summary>
internal sealed class RedundancyResult(Redundancy estimate, int systemCount) : IResult
{
    private const int MostRowsShown = 15;

    public int K => estimate.K;

    public int N => estimate.Candidates.Count;

    public int UnitCount => systemCount;

    /// <summary>The values that a likelihood-ratio test does not reject; null without a likelihood.</summary>
    public required IReadOnlyList<int>? PlausibleK { get; init; }

    public IReadOnlyList<RedundancyRow> Candidates { get; } =
        [.. estimate.Candidates.Select(
            one => new RedundancyRow(one.K, one.LogLikelihood, one.PartMean, (one.Part as IDescribed)?.Spec.ToString()))];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Document Describe() => new(
        "Redundancy from system lifetimes",
        PlausibleK switch
        {
            null => $"The best estimate is that a system fails when {K} of its {N} parts have, but this method is often wrong.",
            [_] => $"A system fails when {K} of its {N} parts have. The {systemCount} lifetimes reject every other number.",
            var all => $"The {Words.Count(systemCount, "lifetime")} cannot tell how many of the {N} parts must fail: "
                + $"{Words.List(all.Select(k => $"{k}"), 12, "or")} all fit. The best is {K}.",
        },
        [
            new TextTable(
                ["k", "log-likelihood", "mean life of a part"],
                [.. Candidates.OrderBy(row => Math.Abs(row.K - K)).Take(MostRowsShown).OrderBy(row => row.K)
                    .Select(row => new[] { $"{row.K}", row.Loglik is double value ? $"{value:F2}" : "-", Phrases.Number(row.PartMean) })])
                .WithoutEmptyColumns(),
            new Figure(Draw),
        ]);

    private Chart Draw()
    {
        double[] ranks = [.. Candidates.Select(row => (double)row.K)];
        double[] values = [.. Candidates.Select(row => row.Loglik ?? row.PartMean)];
        return new Chart(
            "Support for each number of failed parts",
            new ChartAxis("k", 0.5, N + 0.5) { Ticks = N <= MostRowsShown ? ranks : null },
            new ChartAxis(PlausibleK is null ? "implied mean life of a part" : "log-likelihood"),
            [new("", Mark.ThinLine, Tone.Blue, ranks, values), new("", Mark.Points, Tone.Blue, ranks, values), Series.Vertical("best", K)]);
    }
}
