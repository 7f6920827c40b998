namespace Wearline.Degradation;

/// <summary>
/// Draws the first passage of a gamma process plus Brownian motion. A stretch is halved, by a beta bridge for the one and a normal
/// bridge for the other, for as long as the path could have crossed within it.
/// </summary>
internal static class BridgeSampler
{
    private const int Halvings = 22;

    /// <summary>A stretch is passed over once the log of its chance of a crossing is below minus this.</summary>
    private const double Safe = 16;

    public static double FirstPassage(PerturbedMotion motion, double distance, Random random)
    {
        double shapeRate = ((GammaJumps)motion.Jumps).ShapeRate;

        // The time of the first crossing within a stretch, given the gap at its start and how much each part rises over it.
        double? Cross(double span, double gap, double jumps, double smooth, int halvings)
        {
            (double before, double after) = (gap - jumps, gap - jumps - smooth);
            double safety = before > 0 && after > 0 ? 2 * before * after / (motion.Diffusion * span) : 0;
            if (safety > Safe || halvings == 0)
            {
                return safety <= Safe && random.NextExponential() > safety ? span / 2 : null;
            }

            double half = span / 2;
            double early = jumps * random.NextBeta(shapeRate * half, shapeRate * half);
            double drifted = (smooth + (Math.Sqrt(motion.Diffusion * span) * random.NextNormal())) / 2;
            return Cross(half, gap, early, drifted, halvings - 1)
                ?? half + Cross(half, gap - early - drifted, jumps - early, smooth - drifted, halvings - 1);
        }

        for (double time = 0, span = motion.TypicalTime(distance); ; time += span, span *= 1.25)
        {
            double jumps = motion.Jumps.Sample(span, random);
            double smooth = (motion.Drift * span) + (Math.Sqrt(motion.Diffusion * span) * random.NextNormal());
            if (Cross(span, distance, jumps, smooth, Halvings) is double crossing)
            {
                return time + crossing;
            }

            distance -= jumps + smooth;
        }
    }
}
