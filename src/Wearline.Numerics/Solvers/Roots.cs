namespace Wearline.Numerics;

/// <summary>Roots of functions of one variable, to the precision of doubles whatever their magnitude.</summary>
internal static class Roots
{
    private const int MaxSteps = 300;

    /// <summary>
    /// The positive root of an increasing function, searched on the log scale outward from <paramref name="guess"/>.
    /// Gives 0 if the function is positive down to the smallest doubles, and infinity if it is negative up to the largest.
    /// </summary>
    public static double OfIncreasing(Func<double, double> function, double guess, double firstLogStep = 0.5)
    {
        double near = guess;
        double atNear = function(near);
        for (double step = firstLogStep; atNear != 0; step *= 2)
        {
            double far = Math.Clamp(near * Math.Exp(atNear < 0 ? step : -step), 1e-307, 1e307);
            if (far == near)
            {
                return atNear < 0 ? double.PositiveInfinity : 0;
            }

            double atFar = function(far);
            if (atFar < 0 != atNear < 0 || atFar == 0)
            {
                return OnLogScale(function, near, atNear, far, atFar);
            }

            (near, atNear) = (far, atFar);
        }

        return near;
    }

    /// <summary>A root between two points where the function has opposite signs. Infinite values are allowed.</summary>
    public static double Between(Func<double, double> function, double low, double high, double absoluteTolerance = 0)
    {
        double atLow = function(low);
        double atHigh = function(high);
        if (Math.Sign(atLow) * Math.Sign(atHigh) > 0)
        {
            throw new ArgumentException($"The function has one sign at both {low} and {high}.", nameof(function));
        }

        return Chandrupatla(function, low, atLow, high, atHigh, absoluteTolerance);
    }

    /// <summary>The first whole number at which a test holds, given one at which it fails and a later one from which it holds.</summary>
    public static long FirstHolding(Func<long, bool> holds, long failing, long holding)
    {
        while (holding - failing > 1)
        {
            long middle = failing + ((holding - failing) / 2);
            (failing, holding) = holds(middle) ? (failing, middle) : (middle, holding);
        }
        return holding;
    }

    private static double OnLogScale(Func<double, double> function, double a, double atA, double b, double atB)
    {
        // Halving on the log scale first makes a bracket of many decades cheap.
        while (Math.Max(a / b, b / a) > 4)
        {
            double middle = Math.Sqrt(a) * Math.Sqrt(b);
            double atMiddle = function(middle);
            (a, atA, b, atB) = atMiddle < 0 == atA < 0 ? (middle, atMiddle, b, atB) : (a, atA, middle, atMiddle);
        }

        return Chandrupatla(function, a, atA, b, atB, 0);
    }

    // Chandrupatla (1997): inverse quadratic interpolation where it is safe, else bisection.
    private static double Chandrupatla(Func<double, double> function, double a, double fa, double b, double fb, double absoluteTolerance)
    {
        if (fa == 0 || fb == 0)
        {
            return fa == 0 ? a : b;
        }

        double floor = absoluteTolerance + (1e-18 * Math.Abs(b - a));
        double t = double.IsFinite(fa - fb) ? Math.Clamp(fa / (fa - fb), 0.05, 0.95) : 0.5;
        for (int step = 0; step < MaxSteps; step++)
        {
            double x = a + (t * (b - a));
            double fx = function(x);
            if (double.IsNaN(fx))
            {
                break;
            }

            (double c, double fc) = fx < 0 == fa < 0 ? (a, fa) : (b, fb);
            (b, fb) = fx < 0 == fa < 0 ? (b, fb) : (a, fa);
            (a, fa) = (x, fx);
            double best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            double limit = ((4 * Elementary.Epsilon * Math.Abs(best)) + floor) / Math.Abs(b - a);
            if (fa == 0 || limit > 0.5)
            {
                return best;
            }

            double xi = (a - b) / (c - b);
            double phi = (fa - fb) / (fc - fb);
            bool smooth = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
            t = smooth ? (fa / (fb - fa) * fc / (fb - fc)) + ((c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)) : 0.5;
            t = Math.Clamp(t, limit, 1 - limit);
        }

        throw new ConvergenceException($"The search for a root near {a}", MaxSteps);
    }
}
