using MathNet.Numerics.Statistics;

namespace Wearline.Populations;

/// <summary>Seeded averages that do not depend on the number of threads.</summary>
internal static class Simulation
{
    public static Estimate Mean(int runs, long seed, Func<Random, double> one, double confidence = 0.95)
    {
        double[] values = Chunks.Map(Require.AtLeast(runs, 2, "The number of runs"), run => one(new RandomStream(seed, run)));
        double critical = Significance.CriticalValue(confidence, runs - 1);
        return DeltaMethod.Interval(values.Mean(), values.StandardDeviation() / Math.Sqrt(runs), critical, Domain.Real);
    }

    /// <summary>
    /// The p-value of a statistic that <paramref name="asExtreme"/> of the random draws reached, with its standard error.
    /// </summary>
    public static Estimate PValue(int runs, long seed, Func<Random, bool> asExtreme)
    {
        int count =
            Chunks.Map(Require.AtLeast(runs, 2, "The number of runs"), run => asExtreme(new RandomStream(seed, run))).Count(yes => yes);
        double p = (count + 1.0) / (runs + 1);
        return new Estimate(p, Math.Sqrt(p * (1 - p) / runs));
    }
}
