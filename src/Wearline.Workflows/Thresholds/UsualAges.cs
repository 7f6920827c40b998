using Wearline.Lifetimes;

namespace Wearline.Workflows;

/// <summary>The ages at which a life is shown when none is asked for: its middle and both its tails.</summary>
internal static class UsualAges
{
    private static readonly double[] Shares = [0.01, 0.1, 0.5, 0.9, 0.99];

    /// <summary>The ages by which those shares have failed, of the fraction <paramref name="among"/> of all units.</summary>
    public static double[] Of(Lifetime life, double among = 1) => Array.ConvertAll(Shares, share => life.Quantile(share * among));
}
