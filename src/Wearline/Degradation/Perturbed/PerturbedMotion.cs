using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// D(t) = drift t + upward jumps + Brownian motion, with Laplace exponent psi(s) = ln E exp(-s D(1)) (Paroissin, 2015, section 3.3).
/// </summary>
internal sealed class PerturbedMotion
{
    private const int MaxSteps = 200;

    public PerturbedMotion(double drift, double volatility, JumpLaw jumps)
    {
        (Drift, Diffusion, Jumps) = (drift, volatility * volatility, jumps);
        (double slope, VarianceRate) = Derivatives(0);
        MeanRate = Require.Positive(-slope, "The mean rate of wear");
    }

    public double Drift { get; }

    /// <summary>The variance of the Brownian part in one unit of time.</summary>
    public double Diffusion { get; }

    public JumpLaw Jumps { get; }

    public double MeanRate { get; }

    public double VarianceRate { get; }

    /// <summary>From a height x above a level, the motion ever returns to it with chance exp(-x times this).</summary>
    public double ReturnDecay => Undiscounted.Root;

    public ScaleMeasure Undiscounted => field ??= new ScaleMeasure(this, 0);

    private SmoothTable Dips => field ??= new SmoothTable(
        log => LevelContour.LogMeanShortfall(this, DipTime * Math.Exp(log)) - log - Math.Log(DipTime * MeanRate), 0, 2, 1e-12);

    private double DipTime => Math.Sqrt(Diffusion * VarianceRate) / (MeanRate * MeanRate);

    public Complex Exponent(Complex s) => (s * ((Diffusion / 2 * s) - Drift)) - Jumps.Exponent(s);

    public Complex Slope(Complex s) => (Diffusion * s) - Drift - Jumps.Slope(s);

    public (double First, double Second) Derivatives(double s)
    {
        (double first, double second) = Jumps.Derivatives(s);
        return ((Diffusion * s) - Drift - first, Diffusion - second);
    }

    public ScaleMeasure Measure(double discount) => discount == 0 ? Undiscounted : new ScaleMeasure(this, discount);

    /// <summary>The Lundberg root: the largest at which psi equals the discount rate.</summary>
    public double Root(double discount) => Root(discount, null).Real;

    /// <summary>The one root in the right half-plane, tried first from a guess and then from a bound that always serves.</summary>
    public Complex Root(Complex discount, Complex? guess) =>
        (guess is Complex near ? Polish(near, discount) : null) is { Real: > 0 } root
            ? root
            : Polish((MeanRate + Complex.Sqrt((MeanRate * MeanRate) + (2 * Diffusion * discount))) / Diffusion, discount)
                ?? throw new ConvergenceException("The search for the Lundberg root", MaxSteps);

    /// <summary>The roots at evenly spaced discount rates. Each is sought along the line through the two before it.</summary>
    public Complex[] Roots(Complex[] discounts)
    {
        var roots = new Complex[discounts.Length];
        for (int k = 0; k < roots.Length; k++)
        {
            roots[k] = Root(discounts[k], k == 0 ? null : (2 * roots[k - 1]) - roots[Math.Max(k - 2, 0)]);
        }

        return roots;
    }

    /// <summary>Newton's method for psi = discount; null if it does not settle.</summary>
    public Complex? Polish(Complex s, Complex discount)
    {
        for (int step = 0; step < MaxSteps && Complex.IsFinite(s); step++)
        {
            Complex move = (Exponent(s) - discount) / Slope(s);
            s -= move;

            // The error is now the square of that move.
            if (ComplexElementary.Size(move) < 1e-9 * ComplexElementary.Size(s))
            {
                return s;
            }
        }

        return null;
    }

    /// <summary>The log of E max(-D(time), 0)/time: how far the motion dips below its start.</summary>
    public double LogDipRate(double time) => Dips.At(Math.Log(time / DipTime)) + Math.Log(MeanRate);

    public double Sample(double time, Random random) =>
        (Drift * time) + Jumps.Sample(time, random) + (Math.Sqrt(Diffusion * time) * random.NextNormal());

    /// <summary>A time near the median of the first passage over a distance.</summary>
    public double TypicalTime(double distance) =>
        Math.Min((distance + (0.1 * (VarianceRate - Diffusion) / MeanRate)) / MeanRate, 2 * distance * distance / Diffusion);

    /// <summary>About the standard deviation of the log of that passage.</summary>
    public double Spread(double distance) => Math.Min(1, Math.Sqrt(VarianceRate / (MeanRate * distance)));
}
