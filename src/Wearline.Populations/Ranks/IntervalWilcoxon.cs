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

    /// <summary>Runs the test on exact, interval-censored and still-running records.</summary>
    public static IntervalWilcoxon Of(
        IEnumerable<LifeRecord> first, IEnumerable<LifeRecord> second, IntervalScore score = IntervalScore.Gehan)
    {
        ((double Low, double High)[] one, (double Low, double High)[] other) = (Spans(first), Spans(second));
        (double Low, double High)[] all = [.. one, .. other];
        double[] scores = score == IntervalScore.Gehan
            ? Array.ConvertAll(all, own => (double)all.Count(span => span.High <= own.Low) - all.Count(span => span.Low >= own.High))
            : [.. Turnbull(all).Select(cdf => cdf.Low + cdf.High - 1)];
        double mean = scores.Average();
        scores = Array.ConvertAll(scores, value => value - mean);
        double statistic = scores[..one.Length].Sum();
        double variance = (double)one.Length * other.Length * scores.Sum(value => value * value) / all.Length / (all.Length - 1);
        double? exact = all.Length > 18
            ? null
            : Enumerable.Range(0, 1 << all.Length).Where(split => BitOperations.PopCount((uint)split) == one.Length)
            .Average(split => Math.Abs(scores.Where((_, i) => ((split >> i) & 1) == 1).Sum()) >= Math.Abs(statistic) - 1e-7 ? 1.0 : 0);
        return new IntervalWilcoxon(
            statistic, variance, variance > 1e-18 ? Significance.TwoSided(statistic / Math.Sqrt(variance)) : 1, exact);
    }

    internal static double TurnbullLogLikelihood(IEnumerable<LifeRecord> records) =>
        Turnbull(Spans(records)).Sum(cdf => Math.Log(cdf.High - cdf.Low));

    // Each duration as (low, high]; an exact one is the shortest such interval.
    private static (double Low, double High)[] Spans(IEnumerable<LifeRecord> records)
    {
        LifeRecord[] all = [.. LifeRecords.From(records).Records];
        Require.That(all.All(record => record.Entry == 0), all.Max(record => record.Entry), "For this test, each age of entry", "0");
        Require.That(
            all.Sum(record => (long)record.Count) is >= 1 and <= 20_000,
            all.Sum(r => (double)r.Count),
            "The size of a group",
            "from 1 to 20000");
        return [.. all.SelectMany(r => Enumerable.Repeat((r.IsExact ? Math.BitDecrement(r.Lower) : r.Lower, r.Upper), r.Count))];
    }

    // The pooled cdf at both ends of each span. Scores need it to its optimality condition, which a curve for a plot does not.
    private static (double Low, double High)[] Turnbull((double Low, double High)[] spans)
    {
        (double At, bool IsLow)[] ends = [.. spans.SelectMany(span => new[] { (span.Low, true), (span.High, false) }).Order()];
        double[] cells = [.. ends.Zip(ends.Skip(1)).Where(pair => pair.First.IsLow && !pair.Second.IsLow).Select(pair => pair.Second.At)];
        int UpTo(double time) => Array.BinarySearch(cells, time) is var at && at >= 0 ? at + 1 : ~at;
        (int First, int End)[] held = Array.ConvertAll(spans, span => (UpTo(span.Low), UpTo(span.High)));
        KeyValuePair<(int First, int End), int>[] kinds = [.. held.CountBy(range => range)];
        double[] masses = [.. cells.Select(_ => 1.0 / cells.Length)];
        double[] cdf = new double[cells.Length + 1];
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            for (int c = 0; c < masses.Length; c++)
            {
                cdf[c + 1] = cdf[c] + masses[c];
            }

            double[] changes = new double[cells.Length + 1];
            foreach (((int first, int end), int count) in kinds)
            {
                double share = count / (cdf[end] - cdf[first]) / spans.Length;
                (changes[first], changes[end]) = (changes[first] + share, changes[end] - share);
            }

            (double gain, double most) = (0, 0);
            for (int c = 0; c < masses.Length; c++)
            {
                gain += changes[c];
                (masses[c], most) = (Math.Max(masses[c] * gain, 1e-200), Math.Max(most, gain));
            }

            if (most < 1 + 1e-10)
            {
                return Array.ConvertAll(held, range => (cdf[range.First] / cdf[^1], cdf[range.End] / cdf[^1]));
            }
        }

        throw new ConvergenceException("Turnbull's estimate", MaxSweeps);
    }
}
