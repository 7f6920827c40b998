using Wearline.Degradation;

namespace Wearline.Monitoring;

/// <summary>
/// A change in a series of lives of which some have not ended: the largest log-rank statistic over all splits. Each ended life is
/// compared only with those that could have shown the same length, so the youth of the latest units is no sign of a change.
/// </summary>
internal sealed class UnfinishedChange
{
    /// <summary>The comparisons take memory as the square of the count.</summary>
    private const int MostLives = 10_000;

    /// <summary>A split with less variance than this rests on a failure or two, and its score is far from normal.</summary>
    private const double LeastVariance = 1;

    private readonly int[][] rivals;
    private readonly double[] expected;
    private readonly double[] variances;
    private readonly int[] splits;
    private readonly int sign;

    private UnfinishedChange(int count, int[] ended, Func<int, int, bool> isRival, int sign, ChangePointOptions options)
    {
        Require.That(count <= MostLives, count, "With unfinished lives, the number of lives", $"at most {MostLives}");
        Require.AtLeast(options.LeastSegment, 1, "The least segment");
        Require.AtLeast(options.Runs, (int)Math.Min(2 / (1 - Require.Confidence(options.Confidence)), 1e9), "The number of runs");
        (this.sign, Options, Count) = (options.Direction == Direction.Up ? -sign : sign, options, count);
        rivals = Array.ConvertAll(ended, i => Enumerable.Range(0, count).Where(j => isRival(i, j)).ToArray());
        (expected, variances) = (new double[count], new double[count]);
        Array.ForEach(rivals, AddMoments);
        splits = [.. Enumerable.Range(0, count)
            .Where(split => Math.Min(split, count - split) >= options.LeastSegment && variances[split] >= LeastVariance)];
        if (splits.Length == 0)
        {
            throw new NotEstimableException("Too few of these lives have ended to compare the earlier with the later. Add data.");
        }

        (Score, Place) = Largest(ended);
        int larger = Chunks.Map(options.Runs, run =>
        {
            var random = new RandomStream(options.Seed, run);
            return Largest(Array.ConvertAll(rivals, set => set[random.Next(set.Length)])).Score >= Score - 1e-9 ? 1 : 0;
        }).Sum();
        PValue = (larger + 1.0) / (options.Runs + 1);
    }

    public ChangePointOptions Options { get; }

    public int Count { get; }

    /// <summary>In standard deviations.</summary>
    public double Score { get; }

    /// <summary>The number of lives before the likeliest place of a change.</summary>
    public int Place { get; }

    public double PValue { get; }

    public double SimulationError => Math.Sqrt(PValue * (1 - PValue) / Options.Runs);

    public bool Changed => PValue <= Math.Round(1 - Options.Confidence, 12);

    /// <summary>Where the running units are listed with their ages.</summary>
    public static UnfinishedChange OfCensored(double[] lives, bool[] running, ChangePointOptions options) =>
        new(lives.Length, [.. Enumerable.Range(0, lives.Length).Where(i => !running[i])], (i, j) => lives[j] >= lives[i], 1, options);

    /// <summary>Where they are missing, the same test runs backwards in age (Lagakos, Barraj and De Gruttola, 1988).</summary>
    public static UnfinishedChange OfTruncated(double[] lives, double[] limits, ChangePointOptions options) =>
        new(lives.Length, [.. Enumerable.Range(0, lives.Length)], (i, j) => lives[j] <= lives[i] && lives[i] <= limits[j], -1, options);

    // Without a change, the life that ended is as likely to be any of its rivals.
    private void AddMoments(int[] set)
    {
        for (int split = 0, before = 0; split < Count; split++)
        {
            double share = (double)before / set.Length;
            variances[split] += share * (1 - share);
            expected[split] += share;
            before += before < set.Length && set[before] == split ? 1 : 0;
        }
    }

    private (double Score, int Place) Largest(int[] ended)
    {
        int[] before = new int[Count + 1];
        Array.ForEach(ended, i => before[i + 1]++);
        for (int i = 1; i <= Count; i++)
        {
            before[i] += before[i - 1];
        }

        return splits.Max(split => (sign * (expected[split] - before[split]) / Math.Sqrt(variances[split]), split));
    }
}
