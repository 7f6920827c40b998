namespace Wearline.Monitoring;

/// <summary>
/// The two-sample statistics S_k that compare the first k of n lives with the rest, for k from m to n - m, with their moments under
/// no change and the five ways of combining them (Paroissin, 2015, section 5.1). Arrays are indexed by k - m.
/// </summary>
internal sealed class SplitBasis
{
    private readonly int n;
    private readonly int m;
    private readonly bool onRanks;

    /// <summary>The share of the variance of ranks that ties leave.</summary>
    private readonly double tau;

    public SplitBasis(ChangeBasis basis, int count, int leastSegment, double tieFactor = 1)
    {
        (n, m, onRanks, tau) = (count, leastSegment, basis == ChangeBasis.Rank, tieFactor);
        Require.AtLeast(m, onRanks ? 1 : 3, "The least segment on this basis");
        Require.AtLeast(n, 2 * m, "The number of lives");
        Places = [.. Enumerable.Range(m, n - (2 * m) + 1)];
        Means = Array.ConvertAll(Places, k => onRanks ? (double)k * (n - k) / 2 : 1);
        Variances = Array.ConvertAll(Places, k => Covariance(k, k));
        double[] raw = Array.ConvertAll(Places, RawWeight);
        double total = raw.Zip(Means, (weight, mean) => weight * mean).Sum();
        Weights = Array.ConvertAll(raw, weight => weight / total);
    }

    /// <summary>In the order of <see cref="Combine"/>.</summary>
    public static ChangeStatistic[] Statistics { get; } =
        [ChangeStatistic.Max, ChangeStatistic.Chi1, ChangeStatistic.Chi2, ChangeStatistic.Quadratic, ChangeStatistic.Linear];

    public int[] Places { get; }

    public double[] Means { get; }

    public double[] Variances { get; }

    /// <summary>The weights of least variance whose sum has mean 1.</summary>
    public double[] Weights { get; }

    /// <summary>The basis for these lives, and what it is computed from: the lives themselves, or their midranks.</summary>
    public static (SplitBasis Basis, double[] Values) For(ChangeBasis basis, double[] lives, int leastSegment)
    {
        double tied = lives.CountBy(life => life).Sum(group => Math.Pow(group.Value, 3) - group.Value);
        var splits = new SplitBasis(basis, lives.Length, leastSegment, 1 - (tied / (Math.Pow(lives.Length, 3) - lives.Length)));
        return (splits, basis == ChangeBasis.Rank ? Midranks.Of(lives) : lives);
    }

    /// <summary>For k at most j.</summary>
    public double Covariance(int k, int j) => onRanks ? tau * k * (n - j) * (n + 1) / 12 : (n - 1.0) / j / (n - k - 2);

    public double[] Splits(double[] values)
    {
        double[] splits = onRanks ? new double[Places.Length] : LikelihoodScan.RightSums(values, m);
        double left = 0;
        for (int k = 1; k <= n - m; k++)
        {
            left += values[k - 1];
            if (k >= m)
            {
                splits[k - m] = onRanks ? left - (k * (k + 1.0) / 2) : (n - k - 1.0) / k * left / splits[k - m];
            }
        }

        return splits;
    }

    /// <summary>Each split in standard deviations from its mean. The largest marks the likely place of the change.</summary>
    public double[] Profile(double[] values) => [.. Splits(values).Select((split, i) => (split - Means[i]) / Math.Sqrt(Variances[i]))];

    public double[] Combine(double[] values, bool centred)
    {
        double[] splits = Splits(values);
        (double max, double chi1, double chi2, double linear) = (double.NegativeInfinity, 0, 0, 0);

        // The inverse covariance is tridiagonal, so the quadratic form is a sum of squared differences, and of the two ends.
        (double first, double last, double steps) = (0, 0, 0);
        for (int i = 0; i < splits.Length; i++)
        {
            double d = splits[i] - (centred ? Means[i] : 0);
            double y = d / Variances[i];
            max = Math.Max(max, d / Math.Sqrt(Variances[i]));
            chi1 += d * y;
            chi2 += y * y;
            linear += Weights[i] * splits[i];
            double term = onRanks ? d : y;
            steps += i == 0 ? 0 : (term - last) * (term - last);
            (first, last) = (i == 0 ? term : first, term);
        }

        double sum = steps + (first * first / m) + (last * last / (onRanks ? m : m - 2));
        return [max, chi1, chi2, sum * (onRanks ? 12 / (tau * n * (n + 1)) : (n - 1.0) / (n - 2)), linear];
    }

    private double RawWeight(int k) =>
        n == 2 * m ? 1
        : onRanks ? (k == m || k == n - m ? m + 1 : 2)
        : k == m ? m * (m + 1.0) * (n - m - 2)
        : k == n - m ? (m - 2.0) * (m - 1) * (n - m)
        : 2.0 * k * (n - k - 2);
}
