using System.Numerics;

namespace Wearline.Degradation;

/// <summary>The cdf of a first passage by two nested Euler inversions, in the level and in time. The error is absolute, 1e-7.</summary>
internal sealed class PassageInversion
{
    public const double TimeDamping = 18.4;

    /// <summary>Smaller, since the error of this inversion is relative and the rounding of the two multiplies.</summary>
    public const double LevelDamping = 16;

    /// <summary>The terms of any inversion, before those that its peaks need.</summary>
    private const int FewestTerms = 20;

    /// <summary>The most terms for a random threshold. The work grows as their square.</summary>
    private const int MostTerms = 2000;

    private readonly PerturbedMotion motion;
    private readonly double distance;
    private readonly int terms;
    private readonly LevelRule level;
    private readonly Complex[] exponents;

    // For each node, in real and imaginary parts: psi, the weight times psi/s, and the weight. They are padded to whole vectors.
    private readonly double[][] lanes;

    public PassageInversion(PerturbedMotion motion, double distance)
        : this(motion, distance, LevelRule.At(distance, 2 * Terms(motion, distance), LevelDamping))
    {
    }

    private PassageInversion(PerturbedMotion motion, double distance, LevelRule level)
    {
        (this.motion, this.distance, this.level, terms) = (motion, distance, level, Terms(motion, distance));
        exponents = Array.ConvertAll(level.Nodes, motion.Exponent);
        Complex[] ratios = [.. exponents.Select((psi, j) => level.Weights[j] * psi / level.Nodes[j])];
        double[] padding = new double[Vector<double>.Count - (ratios.Length % Vector<double>.Count)];
        double[][] Parts(Complex[] values) =>
            [[.. values.Select(value => value.Real), .. padding], [.. values.Select(value => value.Imaginary), .. padding]];
        lanes = [.. Parts(exponents), .. Parts(ratios), .. Parts(level.Weights)];
    }

    /// <summary>The first passage over a random distance.</summary>
    public static Lifetime Over(PerturbedMotion motion, DistanceLaw law)
    {
        int Resolved(double distance) => Terms(motion, distance) is var terms and <= MostTerms
            ? PeakTerms(terms)
            : throw new NotEstimableException(
                "This wear is too steady, over the distances that the threshold's law allows, for the inversion behind a perturbed "
                + $"process. Give a number as {OptionId.Threshold}, or use gamma-process or wiener-process, which take any law.");
        var inversion = new PassageInversion(motion, law.Median, LevelRule.Joined(LevelRule.Over(law, Resolved)));
        double Mean() => law.MeanOf(distance => motion.Undiscounted.Mean(PassageKind.First, distance));
        return new BandedLifetime(
            inversion.Transforms, motion.TypicalTime(law.Median), Math.Max(motion.Spread(law.Median), law.Spread), Mean);
    }

    /// <summary>The terms in the level that describe the peaks, for a passage that needs <paramref name="terms"/> in time.</summary>
    public static int PeakTerms(int terms) => 2 * (terms - FewestTerms);

    public static int Terms(PerturbedMotion motion, double distance) => Terms(motion.Exponent, distance, motion.Spread(distance));

    /// <summary>
    /// The terms that a passage needs, given the Laplace exponent and the standard deviation of its log. Beside rare large jumps, a
    /// steady drift puts a narrow peak in a wide law; so the last wave kept must also die out on its way over the distance.
    /// </summary>
    public static int Terms(Func<Complex, Complex> exponent, double distance, double spread)
    {
        int terms = FewestTerms + (int)Math.Min(3 / spread, 1e6);
        bool Survives(Complex psi) => psi.Imaginary < 0 && Math.PI * terms * psi.Real / psi.Imaginary < 16;
        while (terms < 1e6 && Survives(exponent(new Complex(0, Math.PI * terms / distance))))
        {
            terms += terms / 4;
        }

        return terms;
    }

    public double Cdf(double time) => OverTime(time, (delta, rho) => Transform(delta, rho) / delta);

    /// <summary>The same for the motion reflected at its start.</summary>
    public double ReflectedCdf(double time) => OverTime(time, (delta, rho) =>
    {
        Complex h = level.Sum(j => (level.Nodes[j] - rho) / (exponents[j] - delta));
        return (Transform(delta, rho) / delta) + (h / (rho * (rho + (h * InverseW(delta, rho)))));
    });

    // 1/W. Over a short distance W is inverted as it stands; over a long one, its growing part is taken out first.
    private Complex InverseW(Complex delta, Complex rho)
    {
        Complex decay = ComplexElementary.Exp(-rho * distance);
        if (rho.Magnitude * distance < 0.2)
        {
            return 1 / level.Sum(j => 1 / (exponents[j] - delta));
        }

        Complex atRoot = 1 / motion.Slope(rho);
        return decay / (atRoot - (decay * level.Sum(j => (atRoot / (level.Nodes[j] - rho)) - (1 / (exponents[j] - delta)))));
    }

    private double OverTime(double time, Func<Complex, Complex, Complex> transform)
    {
        var rule = EulerInversion.OfReal(time, terms, TimeDamping);
        Complex[] roots = motion.Roots(rule.Nodes);
        return rule.Sum(k => transform(rule.Nodes[k], roots[k])).Real;
    }

    private Complex[] Transforms(Complex[] discounts) => [.. discounts.Zip(motion.Roots(discounts), Transform)];

    // E exp(-delta T), whose transform in the level is (psi/s - delta/rho)/(psi - delta).
    private Complex Transform(Complex delta, Complex rho)
    {
        Complex shift = delta / rho;
        (Vector<double> real, Vector<double> imaginary) = (Vector<double>.Zero, Vector<double>.Zero);
        for (int j = 0; j < lanes[0].Length; j += Vector<double>.Count)
        {
            Vector<double> c = new Vector<double>(lanes[0], j) - new Vector<double>(delta.Real);
            Vector<double> d = new Vector<double>(lanes[1], j) - new Vector<double>(delta.Imaginary);
            (Vector<double> u, Vector<double> v) = (new(lanes[4], j), new(lanes[5], j));
            Vector<double> a = new Vector<double>(lanes[2], j) - ((u * shift.Real) - (v * shift.Imaginary));
            Vector<double> b = new Vector<double>(lanes[3], j) - ((u * shift.Imaginary) + (v * shift.Real));
            Vector<double> weight = Vector<double>.One / ((c * c) + (d * d));
            real += weight * ((a * c) + (b * d));
            imaginary += weight * ((b * c) - (a * d));
        }

        return new Complex(Vector.Sum(real), Vector.Sum(imaginary));
    }
}
