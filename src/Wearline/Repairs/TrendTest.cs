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
        return (ages.Sum(age => age - (system.End / 2)), ages.Length * system.End * system.End / 12);
    }));

    /// <summary>
    /// Lewis and Robinson's test against independent gaps of any one law in each system: Laplace's sum, with its mean and variance over
    /// all orders of the finished gaps. Null if no system has two different gaps.
    /// </summary>
    public static TrendTest? LewisRobinson(RepairRecords records) => Combined(
        records.Systems.Where(system => system.Gaps.Count > 1 && system.Gaps.Max() > system.Gaps.Min() * (1 + 1e-9)).Select(system =>
        {
            (double n, double mean) = (system.Gaps.Count, system.Gaps.Average());
            double[] excess = [.. system.Gaps.Select(gap => (gap / mean) - 1)];
            return (excess.Select((value, i) => (((n - 1) / 2) - i) * value).Sum(), n * (n + 1) / 12 * excess.Sum(value => value * value));
        }));

    private static TrendTest? Combined(IEnumerable<(double Sum, double Variance)> systems)
    {
        (double sum, double variance) = systems.Aggregate((0.0, 0.0), (all, one) => (all.Item1 + one.Sum, all.Item2 + one.Variance));
        return variance > 0 ? new TrendTest(sum / Math.Sqrt(variance), Significance.TwoSided(sum / Math.Sqrt(variance))) : null;
    }
}
