using MathNet.Numerics;

namespace Wearline.Numerics;

/// <summary>Both tails of the gamma law at one point, and how fast they move with the shape.</summary>
/// <param name="Tails">P(a, x) as the lower tail and Q(a, x) as the upper.</param>
/// <param name="LogSlope">ln dQ/da.</param>
/// <param name="Hazard">(dQ/da)/P, finite even where P underflows.</param>
internal readonly record struct GammaPoint(Tails Tails, double LogSlope, double Hazard);

/// <summary>The regularized incomplete gamma functions P and Q = 1 - P, each to about 1e-13 in relative terms.</summary>
public static partial class IncompleteGamma
{
    private const int MaxTerms = 5000;

    /// <summary>The lower function P(a, x): the cdf at <paramref name="x"/> of the gamma law of shape <paramref name="a"/>.</summary>
    public static double P(double a, double x) => Evaluate(a, x).Tails.Lower;

    /// <summary>The upper function Q(a, x), computed directly wherever it is the smaller.</summary>
    public static double Q(double a, double x) => Evaluate(a, x).Tails.Upper;

    /// <summary>ln P and ln Q, finite far beyond the range where P and Q underflow.</summary>
    public static Tails Logs(double a, double x) => Evaluate(a, x).Tails;

    internal static GammaPoint Evaluate(double a, double x)
    {
        if (!(a >= 0 && x >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(a), $"The incomplete gamma function needs a >= 0 and x >= 0; got {a} and {x}.");
        }

        if (x == 0 || double.IsInfinity(a))
        {
            return new GammaPoint(Tails.AllAbove, double.NegativeInfinity, double.PositiveInfinity);
        }

        if (double.IsInfinity(x))
        {
            return new GammaPoint(Tails.AllBelow, double.NegativeInfinity, 0);
        }

        if (a < 1e-290)
        {
            // Q = a E1(x) to first order, and the forms below would divide by a.
            GammaPoint near = Evaluate(1e-100, x);
            return near with { Tails = Tails.FromLogUpper(near.LogSlope + Math.Log(a)) };
        }

        // The series and the fraction both need about sqrt(a) terms near x = a.
        if (a >= 50 && Math.Abs(x - a) <= 0.3 * a)
        {
            (double logTail, double rate) = TemmeExpansion.SmallerTail(a, x);
            return x >= a ? FromUpper(logTail, rate) : FromLower(logTail, rate);
        }

        return x <= Math.Max(a, 1) ? Series(a, x) : Fraction(a, x);
    }

    // In these two, rate is |d ln(tail)/da|.
    private static GammaPoint FromLower(double logP, double rate) => new(Tails.FromLogLower(logP), logP + Math.Log(rate), rate);

    private static GammaPoint FromUpper(double logQ, double rate)
    {
        Tails tails = Tails.FromLogUpper(logQ);
        double logSlope = logQ + Math.Log(rate);
        return new GammaPoint(tails, logSlope, Math.Exp(logSlope - tails.LogLower));
    }

    // digamma(a + 1) - ln x.
    private static double PrefactorDecline(double a, double x) => a < GammaFunctions.StirlingFrom
        ? SpecialFunctions.DiGamma(a + 1) - Math.Log(x)
        : (1 / a) - GammaFunctions.LogMinusDigamma(a) - Elementary.LogRatio(x, a);

    private static GammaPoint Series(double a, double x)
    {
        double g = PrefactorDecline(a, x);
        double term = 1;
        double sum = 1;
        double weighted = g;
        for (int n = 1; n <= MaxTerms; n++)
        {
            double reciprocal = 1 / (a + n);
            term *= x * reciprocal;
            g += reciprocal;
            sum += term;
            weighted += term * g;
            if (term <= Elementary.Epsilon * sum && term * g <= Elementary.Epsilon * Math.Abs(weighted))
            {
                double logP = GammaFunctions.LogPoissonTerm(a, x) + Math.Log(sum);
                return FromLower(a < 1 && logP > -Elementary.LogTwo ? Elementary.Log1p(-SmallShapeQ(a, x)) : logP, weighted / sum);
            }
        }

        throw new ConvergenceException($"The series for P({a}, {x})", MaxTerms);
    }

    // For small a, P is so near 1 that its complement must be summed on its own.
    private static double SmallShapeQ(double a, double x)
    {
        double u = (a * Math.Log(x)) - GammaFunctions.LogGammaOnePlus(a);
        double power = 1;
        double sum = 0;
        for (int j = 1; j <= 20; j++)
        {
            power *= -x / j;
            sum += power / (a + j);
        }

        return -Elementary.Expm1(u) - (a * Math.Exp(u) * sum);
    }

    private static GammaPoint Fraction(double a, double x)
    {
        var fraction = new LentzFraction(x - a + 1, -1);
        for (int n = 1; n <= MaxTerms; n++)
        {
            if (fraction.Add(n * (a - n), n, x - a + (2 * n) + 1, -1))
            {
                double logQ = GammaFunctions.LogPoissonTerm(a, x) + Elementary.LogRatio(a, fraction.Value);
                return FromUpper(logQ, (1 / a) - PrefactorDecline(a, x) - fraction.LogDerivative);
            }
        }

        throw new ConvergenceException($"The continued fraction for Q({a}, {x})", MaxTerms);
    }
}
