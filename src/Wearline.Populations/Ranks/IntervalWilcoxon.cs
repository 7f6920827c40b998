using System.Numerics;
using Wearline.Lifetimes;

namespace Wearline.Populations;

/// <summary>How a duration that is known only by an interval is scored.</summary>
public enum IntervalScore
{
    /// <summary>Those surely earlier, less those surely later (Gehan and Mantel).</summary>
    Gehan,

    /// <summary>From Turnbull's estimate of the pooled law (Peto and Peto).</summary>
    Peto,
}

/// <summary>Whether two groups' durations differ, when both were inspected under one scheme.</summary>
/// <param name="Statistic">The first group's sum of centred scores; below 0 when it fails earlier.</param>
/// <param name="Variance">Over all splits into groups of these sizes.</param>
/// <param name="PValue">Two-sided, from the normal law.</param>
/// <param name="ExactPValue">Over all those splits; given up to 18 durations.</param>
public sealed record IntervalWilcoxon(double Statistic, double Variance, double PValue, double? ExactPValue)
{
    private const int MaxSweeps = 2_000_000;
    private const int MostExact = 18;

    /// <summary>Runs the test on exact, interval-censored and still-running records.</summary>
    public static IntervalWilcoxon Of(
        IEnumerable<LifeRecord> first, IEnumerable<LifeRecord> second, IntervalScore score = IntervalScore.Gehan)
    {
        (LifeRecord[] one, LifeRecord[] other) = (Singly(first), Singly(second));
        LifeRecord[] all = [.. one, .. other];
        double[] scores = score == IntervalScore.Gehan
            ? GehanScores(all)
            : [.. PooledSurvival(all).Select(survival => 1 - survival.Before - survival.After)];
        double mean = scores.Average();
        scores = Array.ConvertAll(scores, value => value - mean);

        double statistic = scores[..one.Length].Sum();
        double variance = (double)one.Length * other.Length * scores.Sum(value => value * value) / all.Length / (all.Length - 1);
        double p = variance > 1e-18 ? Significance.TwoSided(statistic / Math.Sqrt(variance)) : 1;
        return new IntervalWilcoxon(statistic, variance, p, all.Length > MostExact ? null : ShareAsFar(scores, one.Length, statistic));
    }

    // A record for each unit.
    internal static LifeRecord[] Singly(IEnumerable<LifeRecord> records)
    {
        LifeRecords group = LifeRecords.From(records);
        double lastEntry = group.Records.Max(record => record.Entry);
        Require.That(lastEntry == 0, lastEntry, "For this test, each age of entry", "0");
        Require.That(group.UnitCount <= 20_000, group.UnitCount, "The size of a group", "from 1 to 20000");
        return [.. group.Records.SelectMany(record => Enumerable.Repeat(record with { Count = 1 }, record.Count))];
    }

    // Each duration lies in (low, high]; an exact one is the shortest such interval.
    private static double[] GehanScores(LifeRecord[] records)
    {
        static double Low(LifeRecord record) => record.IsExact ? Math.BitDecrement(record.Lower) : record.Lower;
        (double[] lows, double[] highs) = ([.. records.Select(Low).Order()], [.. records.Select(record => record.Upper).Order()]);
        int Later(LifeRecord record) => records.Length - Sorted.CountBelow(lows, record.Upper);
        return Array.ConvertAll(records, record => (double)Sorted.CountUpTo(highs, Low(record)) - Later(record));
    }

    // The exact p-value tells ties from near ties, so the scores need more digits than a curve to plot.
    internal static IEnumerable<(double Before, double After)> PooledSurvival(LifeRecord[] records)
    {
        var pooled = new Turnbull(records);
        pooled.Converge(wanted: 1e-12, allowed: 1e-10, MaxSweeps);
        return records.Select(pooled.Around);
    }

    // The share of all choices of so many scores whose sum is as far from 0 as the statistic.
    private static double ShareAsFar(double[] scores, int size, double statistic)
    {
        bool IsAsFar(int split) => Math.Abs(scores.Where((_, i) => ((split >> i) & 1) == 1).Sum()) >= Math.Abs(statistic) - 1e-7;
        return Enumerable.Range(0, 1 << scores.Length)
            .Where(split => BitOperations.PopCount((uint)split) == size)
            .Average(split => IsAsFar(split) ? 1.0 : 0);
    }
}
