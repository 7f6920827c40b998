using MathNet.Numerics;

namespace Wearline.Numerics;

/// <summary>The relatives of the gamma function that Math.NET lacks, or that cancel when built from its pieces.</summary>
internal static class GammaFunctions
{
    public const double EulerGamma = 0.5772156649015329;
    public const double LogTwoPi = 1.8378770664093453;

    /// <summary>Stirling's series is good to rounding from here on.</summary>
    public const double StirlingFrom = 10;

    private static readonly double[] ZetaFromTwo =
    [
        1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492, 1.008349277381923,
        1.0040773561979444, 1.0020083928260821, 1.000994575127818, 1.0004941886041194, 1.000246086553308, 1.0001227133475785,
        1.0000612481350588, 1.000030588236307, 1.0000152822594086, 1.0000076371976379, 1.000003817293265, 1.0000019082127165,
        1.0000009539620338, 1.0000004769329869, 1.0000002384505027, 1.000000119219926, 1.000000059608189, 1.0000000298035034,
    ];

    /// <summary>ln Gamma(a) for a above 0. Stirling's series, where it holds, is several times faster than Math.NET's sum.</summary>
    public static double LogGamma(double a)
    {
        if (a >= StirlingFrom)
        {
            return ((a - 0.5) * Math.Log(a)) - a + (LogTwoPi / 2) + StirlingCorrection(a);
        }

        return a < 0.2 ? LogGammaOnePlus(a) - Math.Log(a) : SpecialFunctions.GammaLn(a);
    }

    /// <summary>ln Gamma(1 + a), accurate in relative terms for small a.</summary>
    public static double LogGammaOnePlus(double a)
    {
        if (a >= 0.2)
        {
            return LogGamma(1 + a);
        }

        double sum = 0;
        for (int k = ZetaFromTwo.Length + 1; k >= 2; k--)
        {
            sum = (ZetaFromTwo[k - 2] / k) - (a * sum);
        }

        return a * ((a * sum) - EulerGamma);
    }

    /// <summary>ln Gamma(a + 1) - (a ln a - a + ln(2 pi a)/2).</summary>
    public static double StirlingCorrection(double a)
    {
        if (a < StirlingFrom)
        {
            return LogGammaOnePlus(a) - ((a + 0.5) * Math.Log(a)) + a - (LogTwoPi / 2);
        }

        double r = 1 / (a * a);
        double tail = (1.0 / 1680) - (r * ((1.0 / 1188) - (r * ((691.0 / 360360) - (r / 156)))));
        return ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * tail)))))) / a;
    }

    /// <summary>ln a - digamma(a), which is about 1/(2a) for large a.</summary>
    public static double LogMinusDigamma(double a)
    {
        if (a < StirlingFrom)
        {
            return Math.Log(a) - SpecialFunctions.DiGamma(a + 1) + (1 / a);
        }

        double r = 1 / (a * a);
        double tail = (1.0 / 240) - (r * ((1.0 / 132) - (r * ((691.0 / 32760) - (r / 12)))));
        return (0.5 / a) + (r * ((1.0 / 12) - (r * ((1.0 / 120) - (r * ((1.0 / 252) - (r * tail)))))));
    }

    public static double Trigamma(double a)
    {
        double sum = 0;
        for (; a < 2 * StirlingFrom; a++)
        {
            sum += 1 / (a * a);
        }

        double r = 1 / (a * a);
        double series = (1.0 / 6) - (r * ((1.0 / 30) - (r * ((1.0 / 42) - (r * ((1.0 / 30) - (r * 5 / 66)))))));
        return sum + ((1 + (0.5 / a) + (r * series)) / a);
    }

    /// <summary>ln Beta(a, b), accurate when either argument is huge.</summary>
    public static double LogBeta(double a, double b)
    {
        (double small, double large) = a < b ? (a, b) : (b, a);
        if (large < StirlingFrom)
        {
            return LogGamma(a) + LogGamma(b) - LogGamma(a + b);
        }

        double correction = StirlingCorrection(large) - StirlingCorrection(a + b);
        return LogGamma(small) + correction + small - (small * Math.Log(a + b)) - ((large - 0.5) * Elementary.Log1p(small / large));
    }

    /// <summary>ln(x^a e^-x / Gamma(a + 1)): the Poisson mass at a, and x/a times the gamma density at x.</summary>
    public static double LogPoissonTerm(double a, double x) => a < StirlingFrom
        ? (a * Math.Log(x)) - x - LogGammaOnePlus(a)
        : -Elementary.Deviance(a, x) - ((LogTwoPi + Math.Log(a)) / 2) - StirlingCorrection(a);

    /// <summary>The log density at x of the gamma law of scale 1.</summary>
    public static double LogDensity(double shape, double x)
    {
        if (x > 0)
        {
            return double.IsFinite(x) ? LogPoissonTerm(shape, x) + Elementary.LogRatio(shape, x) : double.NegativeInfinity;
        }

        return x < 0 || shape > 1 ? double.NegativeInfinity : shape == 1 ? 0 : double.PositiveInfinity;
    }
}
