using MathNet.Numerics.Statistics;

namespace Wearline.Inference;

/// <summary>What several Markov chains say of one quantity, and whether they can be believed (Gelman et al., 2013).</summary>
/// <param name="Mean">The mean of all draws.</param>
/// <param name="SimulationError">Its standard error.</param>
/// <param name="EffectiveSize">The number of independent draws that would be worth as much.</param>
/// <param name="RHat">The split R-hat, which is near 1 once the chains agree.</param>
public sealed record ChainSummary(double Mean, double SimulationError, double EffectiveSize, double RHat)
{
    internal static ChainSummary Of(IEnumerable<double[]> chains)
    {
        double[][] halves = [.. chains.SelectMany(chain => new[] { chain[..(chain.Length / 2)], chain[^(chain.Length / 2)..] })];
        int length = halves[0].Length;
        double[] means = Array.ConvertAll(halves, half => half.Average());
        double within = halves.Average(half => half.Variance());
        double variance = (within * (length - 1) / length) + means.Variance();
        double Correlation(int lag)
        {
            double squares = 0;
            foreach (double[] half in halves)
            {
                for (int i = lag; i < length; i++)
                {
                    squares += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
                }
            }

            return 1 - (squares / (2 * variance * halves.Length * (length - lag)));
        }

        // Geyer's rule: pairs of correlations are summed while they stay positive.
        double time = -1;
        for (int lag = 0; lag + 1 < length && Correlation(lag) + Correlation(lag + 1) is var pair and > 0; lag += 2)
        {
            time += 2 * pair;
        }

        double size = halves.Length * length / Math.Max(time, 1);
        return new ChainSummary(means.Average(), Math.Sqrt(variance / size), size, Math.Sqrt(variance / within));
    }
}
