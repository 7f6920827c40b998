namespace Wearline.Maintenance;

/// <summary>How the cheapest block policies of a slow and a fast wearing unit compare (Paroissin, 2015).</summary>
public static class BlockComparison
{
    /// <summary>
    /// The first time at which the two partial means cross, and their level there. Where the cost of a replacement over that of
    /// downtime is below the level, the faster unit is replaced more often; above it, less often. Null if they never cross.
    /// </summary>
    /// <remarks>The published theorem promises one crossing for ordered unimodal laws, but there can be several.</remarks>
    public static (double Time, double CostRatio)? Reversal(Lifetime slow, Lifetime fast)
    {
        double Lead(double time) => fast.PartialMean(time) - slow.PartialMean(time);
        double[] marks = [.. slow.Integrals.Landmarks.Concat(fast.Integrals.Landmarks).Distinct().Order()];
        double[] times = [.. marks.Zip(marks.Skip(1), (from, to) => Grid.Linear(from, to, 4)[..^1]).SelectMany(part => part), marks[^1]];
        double[] leads = Array.ConvertAll(times, Lead);
        foreach (int i in Enumerable.Range(1, times.Length - 1).Where(i => leads[i - 1] > 0 && leads[i] <= 0))
        {
            double time = Roots.Between(Lead, times[i - 1], times[i]);
            return (time, slow.PartialMean(time));
        }

        return null;
    }
}
