using System.Numerics;

namespace Wearline.Degradation;

/// <summary>The cdf of a first passage by two nested Euler inversions, in the level and in time. The error is absolute, 1e-7.</summary>
internal sealed class PassageInversion
{
    public const double TimeDamping = 18.4;

    /// <summary>Smaller, since the error of this inversion is relative and the rounding of the two multiplies.</summary>
    public const double LevelDamping = 16;

    private readonly PerturbedMotion motion;
    private readonly double distance;
    private readonly int terms;
    private readonly EulerInversion level;
    private readonly Complex[] exponents;

    // For each node: psi, psi/s and the weight, padded to whole vectors.
    private readonly double[][] lanes;

    public PassageInversion(PerturbedMotion motion, double distance)
    {
        (this.motion, this.distance, terms) = (motion, distance, Terms(motion, distance));
        level = EulerInversion.OfComplex(distance, 2 * terms, LevelDamping);
        exponents = Array.ConvertAll(level.Nodes, motion.Exponent);
        Complex[] ratios = [.. exponents.Zip(level.Nodes, (psi, s) => psi / s)];
        double[] Padded(IEnumerable<double> values) =>
            [.. values, .. new double[Vector<double>.Count - (ratios.Length % Vector<double>.Count)]];
        lanes =
        [
            Padded(exponents.Select(psi => psi.Real)), Padded(exponents.Select(psi => psi.Imaginary)),
            Padded(ratios.Select(ratio => ratio.Real)), Padded(ratios.Select(ratio => ratio.Imaginary)), Padded(level.Weights),
        ];
    }

    public static int Terms(PerturbedMotion motion, double distance) => Terms(motion.Exponent, distance, motion.Spread(distance));

    /// <summary>
    /// The terms that a passage needs, given the Laplace exponent and the standard deviation of its log. Beside rare large jumps, a
    /// steady drift puts a narrow peak in a wide law; so the last wave kept must also die out on its way over the distance.
    /// </summary>
    public static int Terms(Func<Complex, Complex> exponent, double distance, double spread)
    {
        int terms = 20 + (int)Math.Min(3 / spread, 1e6);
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
        (Complex? last, Complex? guess) = (null, null);
        return rule.Sum(k =>
        {
            Complex rho = motion.Root(rule.Nodes[k], guess);
            (last, guess) = (rho, (2 * rho) - (last ?? rho));
            return transform(rule.Nodes[k], rho);
        }).Real;
    }

    // E exp(-delta T), whose transform in the level is (psi/s - delta/rho)/(psi - delta).
    private Complex Transform(Complex delta, Complex rho)
    {
        Complex shift = delta / rho;
        (Vector<double> real, Vector<double> imaginary) = (Vector<double>.Zero, Vector<double>.Zero);
        for (int j = 0; j < lanes[0].Length; j += Vector<double>.Count)
        {
            Vector<double> c = new Vector<double>(lanes[0], j) - new Vector<double>(delta.Real);
            Vector<double> d = new Vector<double>(lanes[1], j) - new Vector<double>(delta.Imaginary);
            Vector<double> a = new Vector<double>(lanes[2], j) - new Vector<double>(shift.Real);
            Vector<double> b = new Vector<double>(lanes[3], j) - new Vector<double>(shift.Imaginary);
            Vector<double> weight = new Vector<double>(lanes[4], j) / ((c * c) + (d * d));
            real += weight * ((a * c) + (b * d));
            imaginary += weight * ((b * c) - (a * d));
        }

        return new Complex(Vector.Sum(real), Vector.Sum(imaginary));
    }
}
