using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The law of a perturbed motion at one time. Each figure is the log of the integral of exp(s x + t psi(s)) g(s) ds/(2 pi i) along a
/// hyperbola through the saddle point, where nothing cancels, so far tails keep their digits. It is NaN if the sum is not positive.
/// </summary>
internal static class LevelContour
{
    private const int MaxSteps = 300;
    private const double LongestArm = 40;

    public static double LogDensity(PerturbedMotion motion, double time, double x) => Integrate(motion, time, x, new Factor(1));

    public static Tails Tails(PerturbedMotion motion, double time, double x) => x < motion.MeanRate * time
        ? Numerics.Tails.FromLogLower(Integrate(motion, time, x, new Factor(1) { Power = 1, Low = 0 }))
        : Numerics.Tails.FromLogUpper(Integrate(motion, time, x, new Factor(-1) { Power = 1, High = 0 }));

    /// <summary>The log of E max(-D(time), 0).</summary>
    public static double LogMeanShortfall(PerturbedMotion motion, double time) =>
        Integrate(motion, time, 0, new Factor(1) { Power = 2, Low = 0 });

    /// <summary>The log density of D(time) less an exponential margin, whose rate is the motion's return decay.</summary>
    public static double LogDensityLessMargin(PerturbedMotion motion, double time, double x) =>
        Integrate(motion, time, x, new Factor(-motion.ReturnDecay) { Pole = motion.ReturnDecay, High = motion.ReturnDecay });

    /// <summary>The tails of the same.</summary>
    public static Tails TailsLessMargin(PerturbedMotion motion, double time, double x)
    {
        Factor factor = MarginTail(motion, time, x);
        return factor.High == 0
            ? Numerics.Tails.FromLogUpper(Integrate(motion, time, x, factor))
            : Numerics.Tails.FromLogLower(Integrate(motion, time, x, factor with { Size = -factor.Size }));
    }

    /// <summary>The log of the rate at which the upper of those tails grows with time.</summary>
    public static double LogGrowthLessMargin(PerturbedMotion motion, double time, double x) =>
        Integrate(motion, time, x, MarginTail(motion, time, x) with { TimesExponent = true });

    private static Factor MarginTail(PerturbedMotion motion, double time, double x)
    {
        double decay = motion.ReturnDecay;
        var factor = new Factor(decay) { Power = 1, Pole = decay };
        return x + (1 / decay) < motion.MeanRate * time ? factor with { Low = 0, High = decay } : factor with { High = 0 };
    }

    private static double Integrate(PerturbedMotion motion, double t, double x, Factor g)
    {
        (double saddle, double bend) = Saddle(motion, t, x, g);
        double exponent = t * motion.Exponent(saddle).Real;
        double scale = (saddle * x) + exponent;
        double width = Math.Min(1 / Math.Sqrt(bend), saddle - motion.Jumps.Edge);
        if (!(Math.Abs(scale) < 1e11))
        {
            // Rounding in so large an exponent swamps all that the sum would add to Laplace's approximation.
            return scale + Math.Log(width * g.At(motion, saddle).Magnitude);
        }

        // Over a short time the integrand is nearly exp(s x) g(s), whose integral is 0; leaving it in would cancel the digits.
        bool brief = saddle < 0 && !g.TimesExponent && Math.Abs(exponent) < 0.05
            && x > (6 * Math.Sqrt(motion.Diffusion * t)) + (2 * motion.Drift * t);
        double lean = motion.Jumps.Lean;
        double step = lean / 6.4;
        (double sum, double growth, double ratio) = (0, 1, Math.Exp(step));
        for (int j = 0; j * step < LongestArm; j++, growth *= ratio)
        {
            (double sinh, double cosh) = ((growth - (1 / growth)) / 2, (growth + (1 / growth)) / 2);
            Complex offset = width * new Complex(-lean * (cosh - 1), sinh);
            Complex s = saddle + offset;
            Complex kernel = brief
                ? ComplexElementary.Exp((offset * x) - exponent) * ComplexElementary.Expm1(t * motion.Exponent(s))
                : ComplexElementary.Exp((offset * x) + (t * motion.Exponent(s)) - exponent);
            Complex term = kernel * g.At(motion, s) * new Complex(-lean * sinh, cosh);
            sum += j == 0 ? term.Imaginary / 2 : term.Imaginary;
            if (j * step > 1 && !(ComplexElementary.Size(term) > 1e-16 * Math.Abs(sum)))
            {
                return scale + Math.Log(sum * width * step / Math.PI);
            }
        }

        return double.NaN;
    }

    // Where the log of the integrand is least along the real axis, and its curvature there. A rough point serves as well as the exact.
    private static (double Point, double Bend) Saddle(PerturbedMotion motion, double t, double x, Factor g)
    {
        (double Slope, double Bend) At(double s)
        {
            (double first, double second) = motion.Derivatives(s);
            (double zero, double other) = (g.Power > 0 ? 1 / s : 0, g.Pole > 0 ? 1 / (s - g.Pole) : 0);
            return (x + (t * first) - (g.Power * zero) - other, (t * second) + (g.Power * zero * zero) + (other * other));
        }

        // The contour keeps clear of the singularity of the jumps, even if the saddle is closer.
        double edge = motion.Jumps.Edge;
        double nearest = edge + (0.5 / (Math.Abs(x - (motion.Drift * t)) + Math.Sqrt(motion.Diffusion * t) - (1 / edge)));
        nearest = Math.Max(nearest, edge * (1 - 1e-13));
        (double low, double high) = (Math.Max(g.Low, nearest), g.High);
        if (nearest > g.Low && At(nearest) is { Slope: >= 0 } closest)
        {
            return (nearest, closest.Bend);
        }

        double unit = Math.Min(1 / Math.Sqrt(motion.VarianceRate * t), (high - low) / 3);
        double point = Math.Min(Math.Max(((motion.MeanRate * t) - x) / (motion.VarianceRate * t), low + unit), high - unit);
        for (int step = 0; step < MaxSteps; step++)
        {
            point = point > low && point < high ? point : Between(low, high);
            (double slope, double bend) = At(point);
            (low, high) = slope < 0 ? (point, high) : (low, point);
            double move = -slope / bend;
            if ((Math.Abs(slope * move) < 0.01 && Math.Abs(move) < 0.2 * (point - edge)) || Math.Abs(move) < 1e-14 * Math.Abs(point))
            {
                return (point, bend);
            }

            point += move;
        }

        return (double.NaN, double.NaN);
    }

    private static double Between(double low, double high) =>
        double.IsFinite(high - low) ? (low + high) / 2 : double.IsFinite(low) ? low + Math.Abs(low) : high - Math.Abs(high);

    /// <summary>g(s) = Size/(s^Power (s - Pole)), and the range in which the contour crosses the real axis.</summary>
    private readonly record struct Factor(double Size)
    {
        public int Power { get; init; }

        /// <summary>Above 0, or 0 for none.</summary>
        public double Pole { get; init; }

        public double Low { get; init; } = double.NegativeInfinity;

        public double High { get; init; } = double.PositiveInfinity;

        public bool TimesExponent { get; init; }

        public Complex At(PerturbedMotion motion, Complex s)
        {
            Complex value = Power == 0 ? Size : Power == 1 ? Size / s : Size / s / s;
            value = Pole > 0 ? value / (s - Pole) : value;
            return TimesExponent ? value * motion.Exponent(s) : value;
        }
    }
}
