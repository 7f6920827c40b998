using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The life of modulated gamma wear under a random threshold, to an absolute error of 1e-6. Wear only grows, so the cdf is the chance
/// that it lies beyond the threshold, and its transform at s is that of the chain's reward at ln(1 + scale s).
/// </summary>
internal static class ModulatedAverage
{
    private const int MostTerms = 4000;

    /// <summary>Null where wear may stop for good, or is too steady for an inversion.</summary>
    public static Lifetime? Of(ModulatedChain chain, double scale, DistanceLaw law)
    {
        // No peak in the law of the wear is narrower than that of a plain gamma law.
        double Resolved(double distance) => 6 * Math.Sqrt(1 + (distance / scale));
        if (chain.MayRest || Resolved(law.Most) > MostTerms)
        {
            return null;
        }

        // A node above the real axis stands for its conjugate too.
        LevelRule rule = LevelRule.Joined(LevelRule.Over(law, distance => (int)Resolved(distance)));
        (Complex Node, Complex Weight)[] upper = [.. rule.Nodes.Zip(rule.Weights).Where(pair => pair.First.Imaginary >= 0)];
        Complex[] weights = Array.ConvertAll(upper, pair => (pair.Node.Imaginary > 0 ? 2 : 1) * pair.Weight / pair.Node);
        Complex[] points = [.. upper.Select(pair => ComplexElementary.Log1p(scale * pair.Node)), .. new Complex[RewardTransform.Width]];
        double spread = Math.Min(1, Math.Max(law.Spread, Math.Sqrt(scale / law.Median)));
        return new InvertedLifetime(
            time => Cdf(new RewardTransform(chain.Rewards, Weighting.None, time), points, weights),
            ((law.Median / scale) + (1.0 / 3)) / chain.UsualRate, spread, mean: null);
    }

    private static double Cdf(RewardTransform transform, Complex[] points, Complex[] weights)
    {
        Span<Complex> values = stackalloc Complex[RewardTransform.Width];
        Span<double> logScales = stackalloc double[RewardTransform.Width];
        double sum = 0;
        for (int first = 0; first < weights.Length; first += values.Length)
        {
            transform.At(points.AsSpan(first, values.Length), values, logScales);
            for (int lane = 0; lane < values.Length && first + lane < weights.Length; lane++)
            {
                sum += (weights[first + lane] * (1 - (values[lane] * Math.Exp(logScales[lane])))).Real;
            }
        }

        return sum;
    }
}
