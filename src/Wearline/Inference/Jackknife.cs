using MathNet.Numerics.Statistics;

namespace Wearline.Inference;

/// <summary>The error that simulation leaves in numbers derived from a simulated law.</summary>
internal static class Jackknife
{
    /// <summary>Estimates with that error added to any that they have.</summary>
    /// <param name="estimates">From the whole simulation.</param>
    /// <param name="replicas">The same quantities with each group of paths left out in turn.</param>
    /// <param name="domain">The domain of each quantity, by index.</param>
    /// <param name="confidence">The level of the intervals.</param>
    public static Estimate[] Widen(Estimate[] estimates, double[][] replicas, Func<int, Domain> domain, double confidence)
    {
        double critical = Significance.CriticalValue(confidence, replicas.Length - 1);
        Estimate One(Estimate estimate, int k)
        {
            double own = replicas.Select(replica => replica[k]).PopulationStandardDeviation() * Math.Sqrt(replicas.Length - 1);
            double error = double.Hypot(own, estimate.StandardError ?? 0);
            Domain scale = estimate.Value > 0 ? domain(k) : Domain.Real;
            double slope = scale switch
            {
                Domain.Positive => estimate.Value,
                Domain.Probability => Math.Exp(Gaussian.LogDensity(Gaussian.Quantile(estimate.Value))),
                _ => 1,
            };
            return own > 0 && double.IsFinite(error / slope)
                ? DeltaMethod.Interval(estimate.Value, error / slope, critical, scale)
                : estimate;
        }

        return [.. estimates.Select(One)];
    }
}
