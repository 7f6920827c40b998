namespace Wearline.Repairs;

/// <summary>A test of whether failures come faster or slower as systems age.</summary>
/// <param name="Score">Standard normal without a trend; positive when failures come faster.</param>
/// <param name="PValue">Two-sided.</param>
public sealed record TrendTest(double Score, double PValue)
{
    /// <summary>
    /// Laplace's test against a constant rate, which may differ between systems. It is too eager where gaps vary more than exponential
    /// ones do. Null if there is no failure to test.
    /// </summary>
    public static TrendTest? Laplace(RepairRecords records) => Combined(records.Systems.Select(system =>
    {
        // A failure that ended the observation says nothing about where failures fall within it.
        double[] ages = [.. system.Ages.SkipLast(system.EndsAtFailure ? 1 : 0)];
        double window = system.End - system.Entry;
        return (ages.Sum(age => age - system.Entry - (window / 2)), ages.Length * window * window / 12);
    }));

    /// <summary>
    /// Lewis and Robinson's test against independent gaps of any one law in each system: Laplace's sum, with its mean and variance over
    /// all orders of the finished gaps. Null if no system has two different gaps.
    /// </summary>
    public static TrendTest? LewisRobinson(RepairRecords records) => Combined(
        records.Systems.Select(WholeGaps).Where(gaps => gaps.Length > 1 && gaps.Max() > gaps.Min() * (1 + 1e-9)).Select(gaps =>
        {
            (double n, double mean) = (gaps.Length, gaps.Average());
            double[] excess = [.. gaps.Select(gap => (gap / mean) - 1)];
            return (excess.Select((value, i) => (((n - 1) / 2) - i) * value).Sum(), n * (n + 1) / 12 * excess.Sum(value => value * value));
        }));

    // After a late entry, the first gap may be only the end of one.
    private static double[] WholeGaps(RepairHistory system) => [.. system.Gaps.Skip(system.Entry > 0 ? 1 : 0)];

    private static TrendTest? Combined(IEnumerable<(double Sum, double Variance)> systems)
    {
        (double sum, double variance) = systems.Aggregate((0.0, 0.0), (all, one) => (all.Item1 + one.Sum, all.Item2 + one.Variance));
        return variance > 0 ? new TrendTest(sum / Math.Sqrt(variance), Significance.TwoSided(sum / Math.Sqrt(variance))) : null;
    }
}
