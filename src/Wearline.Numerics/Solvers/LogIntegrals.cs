namespace Wearline.Numerics;

/// <summary>One side of a convolution.</summary>
/// <param name="Log">The log of a function of a positive argument, which may be singular at 0.</param>
/// <param name="Least">The argument below which it contributes nothing.</param>
/// <param name="Marks">Arguments around its peaks.</param>
internal readonly record struct LogFactor(Func<double, double> Log, double Least, IReadOnlyList<double> Marks)
{
    private static readonly double[] Scores = [-8, -3, 0, 3, 8];

    /// <summary>Marks for a peak whose width is a given share of its place; none if it is too wide to be missed.</summary>
    public static double[] Around(double peak, double spread) =>
        spread < 0.25 ? Array.ConvertAll(Scores, z => peak * Math.Exp(z * spread)) : [];
}

/// <summary>Integrals of positive functions that are given, and answered, as logarithms, so that none underflows.</summary>
internal static class LogIntegrals
{
    private const int MaxSteps = 400;

    private static readonly double[] UsualCuts = [-2.5, -1.2, 0, 1.2, 2.5];

    /// <summary>The log of the integral of first(v) second(total - v) over v from 0 to the total.</summary>
    // With ln(v/(total - v)) = 2 sinh w, both ends are reached without a subtraction and power singularities vanish.
    public static double Convolve(LogFactor first, LogFactor second, double total, double tolerance)
    {
        double LogTerm(double w)
        {
            double growth = Math.Exp(w);
            double odds = Math.Exp(growth - (1 / growth));
            (double v, double rest) = (total / (1 + (1 / odds)), total / (1 + odds));
            return first.Log(v) + second.Log(rest) + Math.Log(v / (1 + odds) * (growth + (1 / growth)));
        }

        double Place(double v) => Math.Asinh(Math.Log(v / (total - v)) / 2);
        double End(LogFactor factor) => Place(Math.Clamp(factor.Least / total, 1e-200, 1e-3) * total);
        IEnumerable<double> Marks(LogFactor factor) => factor.Marks.Where(mark => mark > 0 && mark < total).Select(Place);
        (double low, double high) = (End(first), -End(second));
        double[] cuts = [.. UsualCuts.Concat(Marks(first)).Concat(Marks(second).Select(w => -w)).Where(w => w > low && w < high)];
        return Over(LogTerm, low, high, cuts, cuts.Max(LogTerm), tolerance);
    }

    /// <summary>The log of the integral over all positive numbers of a function that has one peak, given a guess at it.</summary>
    public static double OfPeak(Func<double, double> logFunction, double guess, double width, double tolerance)
    {
        (double peak, double top, double step) = Climb(logFunction, guess, width);
        if (!(top > -1e12))
        {
            return top;
        }

        // The quadrature is far better than its tolerance, so the parts left out must be smaller too.
        double floor = top + Math.Log(1e-5 * tolerance);
        double Edge(double reach)
        {
            for (int i = 0; i < MaxSteps && peak + reach > 0 && logFunction(peak + reach) > floor; i++)
            {
                reach *= 1.5;
            }

            return Math.Max(peak + reach, 0);
        }

        (double low, double high) = (Edge(-3 * step), Edge(3 * step));
        return Over(logFunction, low, high, [peak, double.Lerp(peak, low, 0.4), double.Lerp(peak, high, 0.4)], top, tolerance);
    }

    // A point near the peak, and a step over which the function falls by a few e-folds at most.
    private static (double Peak, double Top, double Step) Climb(Func<double, double> logFunction, double peak, double step)
    {
        double top = logFunction(peak);
        for (int i = 0; i < MaxSteps; i++)
        {
            (double left, double right) = (Math.Max(peak - step, peak / 3), peak + step);
            (double atLeft, double atRight) = (logFunction(left), logFunction(right));
            if (Math.Max(atLeft, atRight) > top + 0.1)
            {
                (peak, top, step) = atLeft > atRight ? (left, atLeft, 2 * (peak - left)) : (right, atRight, 2 * step);
            }
            else if (!(Math.Min(atLeft, atRight) < top - 5))
            {
                return (peak, top, step);
            }
            else
            {
                step /= 3;
            }
        }

        throw new ConvergenceException($"The search for a peak near {peak}", MaxSteps);
    }

    // The scale is a guess at the largest log; if the integrand turns out far above it, the integral is taken again.
    private static double Over(Func<double, double> logFunction, double low, double high, double[] cuts, double scale, double tolerance)
    {
        for (int attempt = 0; attempt < 8; attempt++)
        {
            double highest = double.NegativeInfinity;
            double Term(double x)
            {
                double log = logFunction(x);
                highest = Math.Max(highest, log);
                return double.IsNegativeInfinity(log) || highest > scale + 300 ? 0 : Math.Exp(log - scale);
            }

            // A huge log carries rounding that no quadrature can get below.
            double noise = double.IsFinite(scale) ? 1e-12 * Math.Abs(scale) : 1;
            double sum = Quadrature.Integrate(Term, low, high, cuts, Math.Max(tolerance, noise));
            if (!(highest > scale + 300))
            {
                return scale + Math.Log(sum);
            }

            if (highest < -1e9)
            {
                return highest;
            }

            scale = highest;
        }

        throw new ConvergenceException($"The integral from {low} to {high}", 8);
    }
}
