namespace Wearline.Numerics;

/// <summary>Least squares under the one constraint that the fit never falls.</summary>
internal static class Isotonic
{
    /// <summary>The weighted fit, by pooling adjacent violators. Weights must be above 0.</summary>
    public static double[] Fit(IReadOnlyList<double> values, IReadOnlyList<double> weights)
    {
        List<(double Mean, double Weight, int Count)> pools = [];
        for (int i = 0; i < values.Count; i++)
        {
            (double mean, double weight, int count) = (values[i], weights[i], 1);
            for (; pools.Count > 0 && pools[^1].Mean > mean; pools.RemoveAt(pools.Count - 1))
            {
                weight += pools[^1].Weight;
                mean += (pools[^1].Mean - mean) * pools[^1].Weight / weight;
                count += pools[^1].Count;
            }

            pools.Add((mean, weight, count));
        }

        return [.. pools.SelectMany(pool => Enumerable.Repeat(pool.Mean, pool.Count))];
    }
}
