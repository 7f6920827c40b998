namespace Wearline.Monitoring;

/// <summary>The likelihood ratio of a change in the mean of exponential lives, at each split from m to n - m.</summary>
internal static class LikelihoodScan
{
    /// <summary>Twice the log of each ratio: positive where the later lives are shorter, negative where they are longer.</summary>
    public static double[] Signed(double[] lives, int m)
    {
        int n = lives.Length;
        double mean = lives.Average();
        double[] ratios = RightSums(lives, m);
        double left = 0;
        for (int k = 1; k <= n - m; k++)
        {
            left += lives[k - 1];
            if (k >= m)
            {
                double right = ratios[k - m];
                double ratio = 2 * (Deviance(k, left / mean) + Deviance(n - k, right / mean));
                ratios[k - m] = left / k > right / (n - k) ? ratio : -ratio;
            }
        }

        return ratios;
    }

    /// <summary>The largest ratio for shorter lives, for a change either way, and for longer lives.</summary>
    public static double[] Largest(double[] lives, int m)
    {
        double[] ratios = Signed(lives, m);
        (double shorter, double longer) = (Math.Max(0, ratios.Max()), Math.Max(0, -ratios.Min()));
        return [shorter, Math.Max(shorter, longer), longer];
    }

    /// <summary>
    /// The sum after each split. It is added up from the right, since total minus left loses all where lives span decades.
    /// </summary>
    public static double[] RightSums(double[] lives, int m)
    {
        double[] sums = new double[lives.Length - (2 * m) + 1];
        double right = 0;
        for (int k = lives.Length - 1; k >= m; k--)
        {
            right += lives[k];
            if (k - m < sums.Length)
            {
                sums[k - m] = right;
            }
        }

        return sums;
    }

    /// <summary>The first split at which a profile is highest, as the number of lives before it.</summary>
    public static int Peak(double[] profile, int m)
    {
        double top = profile.Max();
        return m + Math.Max(0, Array.FindIndex(profile, value => value == top || top - value <= 1e-13 * Math.Abs(top)));
    }

    private static double Deviance(int count, double sum) => sum > 0 ? Elementary.Deviance(count, sum) : double.PositiveInfinity;
}
