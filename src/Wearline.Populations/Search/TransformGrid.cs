namespace Wearline.Populations;

/// <summary>The double integral over two positive times that every formula for independent random weights comes to.</summary>
internal static class TransformGrid
{
    private const double Step = 0.2;

    /// <summary>
    /// The integral over v and t of an integrand, by the trapezoid rule in their logs, given that some weight is not 0.
    /// For each v, <paramref name="integrand"/> gives the function of r = v + t that adds a weighted term to the sums.
    /// </summary>
    public static double[] Integrate(IReadOnlyList<WeightLaw> laws, int outputs, Func<double, Action<double, double, double[]>> integrand)
    {
        // A heavy tail of the weights shows at small times.
        double depth = laws.Max(law => law switch { StableWeight s => 30 / s.Index, ParetoWeight p => 30 / (1 - p.Alpha), _ => 30 });
        double low = -Math.Log(laws.Count * laws.Max(law => law.Size)) - Math.Min(depth, 150);
        double high = laws.Max(law => law.Reach - Math.Log(law.Size));
        double[] times = [.. Enumerable.Range(0, 2 + (int)((high - low) / Step)).Select(i => Math.Exp(low + (i * Step)))];
        double scale = Step * Step / WeightLaw.ChanceOfAny(laws);
        double[][] rows = Chunks.Map(times.Length, i =>
        {
            double[] sums = new double[outputs];
            Action<double, double, double[]> add = integrand(times[i]);
            Array.ForEach(times, t => add(times[i] + t, scale * times[i] * t, sums));
            return sums;
        });
        double[] totals = [.. Enumerable.Range(0, outputs).Select(k => rows.Sum(row => row[k]))];
        return totals.All(double.IsFinite)
            ? totals
            : throw new NotEstimableException("These weights are too uneven to integrate. Simulate them.");
    }

    /// <summary>One transform of every law, worked out once for a run of equal ones.</summary>
    public static double[] Of(IReadOnlyList<WeightLaw> laws, int j, double r)
    {
        double[] values = new double[laws.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = i > 0 && ReferenceEquals(laws[i], laws[i - 1]) ? values[i - 1] : laws[i].Transform(j, r);
        }

        return values;
    }
}
