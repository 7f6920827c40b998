using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.CrossChecks;

/// <summary>
/// The defective renewal equation phi = phi * Kernel + Forcing, in the threshold, that the transform of the first passage obeys
/// (Paroissin, 2015, propositions 3.3.2 to 3.3.4). It is far slower than <see cref="ScaleMeasure"/>, and serves to check it.
/// </summary>
internal sealed class RenewalEquation(PerturbedMotion motion, double discount)
{
    private readonly double root = motion.Root(discount);

    private double Decay => root - (2 * motion.Drift / motion.Diffusion);

    public double Kernel(double y) => Smoothed(size => motion.Jumps.RateAbove(size, root), y);

    public double Forcing(double y) =>
        Math.Exp(-Decay * y) + Smoothed(size => (motion.Jumps.RateAbove(size) - motion.Jumps.RateAbove(size, root)) / root, y);

    /// <summary>By forward trapezoidal substitution, whose error falls as the square of the step.</summary>
    public double Solve(double distance, int steps)
    {
        double[] levels = Grid.Linear(0, distance, steps + 1);
        (double[] kernel, double[] phi) = (Array.ConvertAll(levels, Kernel), Array.ConvertAll(levels, Forcing));
        for (int i = 1; i <= steps; i++)
        {
            phi[i] += distance / steps * Enumerable.Range(0, i).Sum(j => phi[j] * kernel[i - j] / (j == 0 ? 2 : 1));
        }

        return phi[^1];
    }

    private double Smoothed(Func<double, double> rate, double y) =>
        2 / motion.Diffusion * Quadrature.Integrate(size => Math.Exp(-Decay * (y - size)) * rate(size), 0, y, [y - (20 / Decay)], 1e-9);
}
