using System.Runtime.CompilerServices;

namespace Wearline.Numerics;

/// <summary>The regularized incomplete beta function I(x; a, b), in both tails.</summary>
/// <remarks>Callers pass y = 1 - x as well, since they can usually form it without cancellation.</remarks>
internal static class IncompleteBeta
{
    private const int MaxTerms = 200_000;
    private const double SmallB = 0.01;

    public static Tails Logs(double a, double b, double x, double y)
    {
        if (!(a > 0 && b is >= SmallB and <= 1e150 && x > 0 && y > 0))
        {
            return Evaluate(a, b, x, y).Tails;
        }

        double logPower = LogPowerTerm(a, b, x, y);
        return IsBelowMean(a, b, x, y)
            ? Tails.FromLogLower(logPower - Math.Log(a * FractionValue(a, b, x)))
            : Tails.FromLogUpper(logPower - Math.Log(b * FractionValue(b, a, y)));
    }

    /// <summary>Both tails, and ln dI/db.</summary>
    public static (Tails Tails, double LogSlope) Evaluate(double a, double b, double x, double y)
    {
        if (!(a > 0 && b >= 0 && x >= 0 && y >= 0))
        {
            throw new ArgumentOutOfRangeException(
                nameof(a), $"The incomplete beta function needs a > 0, b >= 0 and x in [0, 1]; got {a}, {b}, {x}.");
        }

        if (x == 0 || y == 0 || b > 1e150)
        {
            return (x == 0 ? Tails.AllAbove : Tails.AllBelow, double.NegativeInfinity);
        }

        if (b < 1e-290)
        {
            double logSlope = Evaluate(a, 1e-100, x, y).LogSlope;
            return (Tails.FromLogLower(logSlope + Math.Log(b)), logSlope);
        }

        double logPower = LogPowerTerm(a, b, x, y);
        double logY = x < 0.5 ? Elementary.Log1p(-x) : Math.Log(y);
        double powerRate = logY + Elementary.Log1p(a / b) + GammaFunctions.LogMinusDigamma(b) - GammaFunctions.LogMinusDigamma(a + b);

        if (IsBelowMean(a, b, x, y))
        {
            LentzFraction lower = Fraction(a, b, x, 0, 1);
            double logLower = logPower - Math.Log(a * lower.Value);
            return (Tails.FromLogLower(logLower), logLower + Math.Log(powerRate - lower.LogDerivative));
        }

        if (b < SmallB)
        {
            return SmallShape(a, b, y);
        }

        LentzFraction upper = Fraction(b, a, y, 1, 0);
        double logUpper = logPower - Math.Log(b * upper.Value);
        return (Tails.FromLogUpper(logUpper), logUpper + Math.Log((1 / b) + upper.LogDerivative - powerRate));
    }

    /// <summary>ln(x^a y^b / Beta(a, b)), without the cancellation of three large logarithms.</summary>
    public static double LogPowerTerm(double a, double b, double x, double y)
    {
        double n = a + b;
        double stirling = GammaFunctions.StirlingCorrection(n) - GammaFunctions.StirlingCorrection(a)
            - GammaFunctions.StirlingCorrection(b);
        return stirling - Elementary.Deviance(a, n * x) - Elementary.Deviance(b, n * y)
            + ((Math.Log(a / n * b) - GammaFunctions.LogTwoPi) / 2);
    }

    // The fraction converges fast only on the near side of the mean.
    private static bool IsBelowMean(double a, double b, double x, double y) => x * (b + 1) < y * (a + 1);

    // For small b the upper tail is nearly 1, so its log is built from pieces that are each of order b:
    // I(y; b, a) = y^b Gamma(a + b) / (Gamma(a) Gamma(1 + b)) (1 + b sum (1 - a)_j y^j / (j! (b + j))).
    private static (Tails Tails, double LogSlope) SmallShape(double a, double b, double y)
    {
        double term = 1;
        double sum = 0;
        double sumRate = 0;
        for (int j = 1; j <= 200 && Math.Abs(term) > 1e-18; j++)
        {
            term *= (j - a) * y / j;
            sum += term / (b + j);
            sumRate += term * j / ((b + j) * (b + j));
        }

        static double Digamma(double z) => Math.Log(z) - GammaFunctions.LogMinusDigamma(z);
        double logGammaRatio = b < a / 10
            ? b * GaussRule.Legendre(8).Integrate(u => Digamma(a + (b * u)), 0, 1)
            : GammaFunctions.LogGamma(a + b) - GammaFunctions.LogGamma(a);
        double logUpper = (b * Math.Log(y)) + logGammaRatio - GammaFunctions.LogGammaOnePlus(b) + Elementary.Log1p(b * sum);
        double rate = Math.Log(y) + Digamma(a + b) - Digamma(1 + b) + (sumRate / (1 + (b * sum)));
        return (Tails.FromLogUpper(logUpper), logUpper + Math.Log(-rate));
    }

    // Without its derivative, the fraction can use Wallis's recurrence, in which no step waits for a division.
    private static double FractionValue(double p, double q, double v)
    {
        (double top, double lastTop, double bottom, double lastBottom, double change) = (1, 1, 1, 0, 1);
        for (int j = 0; j < MaxTerms; j++)
        {
            (double odd, double even, _) = Terms(p, q, v, j);
            (lastTop, lastBottom) = (top + (odd * lastTop), bottom + (odd * lastBottom));
            (top, bottom) = (lastTop + (even * top), lastBottom + (even * bottom));

            // Two successive values differ by the product of all the terms over that of their denominators.
            change *= odd * even;
            if (Math.Abs(change) <= 0.01 * Elementary.Epsilon * Math.Abs(top * lastBottom))
            {
                return top / bottom;
            }

            if (Math.Abs(bottom) is < 1e-50 or > 1e50)
            {
                double scale = 1 / bottom;
                (top, lastTop, bottom, lastBottom, change) = (top * scale, lastTop * scale, 1, lastBottom * scale, change * scale * scale);
            }
        }

        throw new ConvergenceException($"The continued fraction for I({v}; {p}, {q})", MaxTerms);
    }

    // Terms 2j + 1 and 2j + 2, and the latter's derivative in q.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Odd, double Even, double EvenByQ) Terms(double p, double q, double v, int j)
    {
        double factor = v * (j + 1) / (p + (2 * j) + 1) / (p + (2 * j) + 2);
        return (-v * ((p + j) / (p + (2 * j))) * ((p + q + j) / (p + (2 * j) + 1)), factor * (q - (j + 1)), factor);
    }

    private static LentzFraction Fraction(double p, double q, double v, double pRate, double qRate)
    {
        var fraction = new LentzFraction(1, 0);
        for (int j = 0; j < MaxTerms; j++)
        {
            (double odd, double even, double factor) = Terms(p, q, v, j);
            double oddByP = (j / ((p + j) * (p + (2 * j)))) - (1 / (p + (2 * j) + 1));
            bool settled = fraction.Add(odd, odd * ((pRate * oddByP) + ((pRate + qRate) / (p + q + j))), 1, 0);

            int k = j + 1;
            double evenByP = -even * ((1 / (p + (2 * k) - 1)) + (1 / (p + (2 * k))));
            if (fraction.Add(even, (pRate * evenByP) + (qRate * factor), 1, 0) && settled)
            {
                return fraction;
            }
        }

        throw new ConvergenceException($"The continued fraction for I({v}; {p}, {q})", MaxTerms);
    }
}
