using System.Numerics;

namespace Wearline.Degradation;

/// <summary>One term of a spectral measure: a decay rate in the level, and its weight.</summary>
internal readonly record struct Mode(Complex Rate, Complex Weight);

/// <summary>The upward jumps of a perturbed process, with jump measure Q and exponent J(s) = -ln E exp(-s jumps in unit time).</summary>
internal abstract class JumpLaw
{
    /// <summary>The rightmost singularity of J, which is negative.</summary>
    public abstract double Edge { get; }

    /// <summary>How far a contour may lean to the left without meeting a large integrand.</summary>
    public virtual double Lean => 0.4;

    public abstract Complex Exponent(Complex s);

    public abstract Complex Slope(Complex s);

    /// <summary>J' and J'' on the real axis.</summary>
    public abstract (double First, double Second) Derivatives(double s);

    /// <summary>The density of Q.</summary>
    public abstract double Density(double size);

    /// <summary>The rate of jumps above a size, each discounted by exp(-decay times its excess).</summary>
    public abstract double RateAbove(double size, double decay = 0);

    /// <summary>The sum of the jumps over a time.</summary>
    public abstract double Sample(double time, Random random);

    /// <summary>The residues of 1/(discount - psi) at -rate, and its jump across any cut, in the left half-plane without 0.</summary>
    public abstract IEnumerable<Mode> Modes(PerturbedMotion motion, double discount);
}

/// <summary>No jumps, which leaves a Wiener process.</summary>
internal sealed class NoJumps : JumpLaw
{
    public override double Edge => double.NegativeInfinity;

    public override Complex Exponent(Complex s) => 0;

    public override Complex Slope(Complex s) => 0;

    public override (double First, double Second) Derivatives(double s) => (0, 0);

    public override double Density(double size) => 0;

    public override double RateAbove(double size, double decay = 0) => 0;

    public override double Sample(double time, Random random) => 0;

    public override IEnumerable<Mode> Modes(PerturbedMotion motion, double discount)
    {
        double q = Math.Sqrt((motion.Drift * motion.Drift) + (2 * motion.Diffusion * discount));
        return discount > 0 ? [new Mode(2 * discount / (motion.Drift + q), 1 / q)] : [];
    }
}
