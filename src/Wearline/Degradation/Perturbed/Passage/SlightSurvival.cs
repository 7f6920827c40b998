using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The survival where the threshold lies well within the dips of the Brownian part. Nearly every path that is short of it has then
/// passed it and come back, so the difference of those two chances has no digits. The survival's own transform is inverted instead,
/// in level and time, with its exponential decay taken out so that the error is relative.
/// </summary>
internal sealed class SlightSurvival
{
    /// <summary>The share of the paths short of the threshold that never passed it, below which this is the better method.</summary>
    private const double LargestShare = 1e-3;

    private const int Terms = 24;
    private const double Damping = 19.5;

    private readonly PerturbedMotion motion;
    private readonly EulerInversion level;
    private readonly Complex[] exponents;
    private readonly double decay;
    private readonly double logSize;

    private SlightSurvival(PerturbedMotion motion, double distance)
    {
        (this.motion, level) = (motion, EulerInversion.OfComplex(distance, Terms, Damping));
        exponents = Array.ConvertAll(level.Nodes, motion.Exponent);
        decay = -motion.Exponent(Roots.Between(s => motion.Derivatives(s).First, 0, motion.ReturnDecay)).Real;
        logSize = Math.Log(2 * distance / motion.Diffusion);
    }

    /// <summary>Null where the threshold is not that near.</summary>
    public static SlightSurvival? Of(PerturbedMotion motion, double distance) =>
        distance * motion.ReturnDecay < 1e-2 ? new SlightSurvival(motion, distance) : null;

    /// <summary>The log of the survival, given that of being short of the threshold; null where their difference will do.</summary>
    public double? Log(double time, double logShort)
    {
        // Over a vanishing distance, the survival is that distance times 2/diffusion times the rate of dips.
        double limit = logSize + motion.LogDipRate(time);
        if (!(limit - logShort < Math.Log(LargestShare)))
        {
            return null;
        }

        var rule = EulerInversion.OfReal(time, Terms, Damping);
        Complex[] discounts = Array.ConvertAll(rule.Nodes, node => node - decay);
        Complex[] roots = motion.Roots(discounts);
        double tilted = rule.Sum(
            k => level.Sum(j => (level.Nodes[j] - roots[k]) / (level.Nodes[j] * (exponents[j] - discounts[k]))) / roots[k]).Real;
        return tilted > 0 ? Math.Log(tilted) - (decay * time) : limit;
    }
}
