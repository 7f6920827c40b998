using MathNet.Numerics;

namespace Wearline.Numerics;

/// <summary>The standard normal law, with tails that hold in relative terms at any distance.</summary>
internal static class Gaussian
{
    private const double FractionFrom = 5;

    public static double LogDensity(double z) => -((z * z) + GammaFunctions.LogTwoPi) / 2;

    public static double LogDensity(double deviation, double variance) =>
        LogDensity(deviation / Math.Sqrt(variance)) - (Math.Log(variance) / 2);

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static Tails Tails(double z)
    {
        double far = Math.Abs(z);
        Tails below = Numerics.Tails.FromLogLower(far < FractionFrom ? Math.Log(Cdf(-far)) : LogDensity(far) + Math.Log(MillsRatio(far)));
        return z < 0 ? below : below.Swapped;
    }

    public static double Quantile(double p) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    /// <summary>The normal score with these tails. A tail below the range of doubles gives about 37.5.</summary>
    public static double Score(Tails tails)
    {
        double score = Quantile(Math.Max(Math.Min(tails.Lower, tails.Upper), 1e-307));
        return tails.LogLower < tails.LogUpper ? score : -score;
    }

    /// <summary>The upper tail over the density, for z above -37.</summary>
    public static double MillsRatio(double z) => z < FractionFrom ? Cdf(-z) / Math.Exp(LogDensity(z)) : 1 / (z + Fraction(z));

    /// <summary>1 - z MillsRatio(z), which is minus its derivative.</summary>
    public static double MillsDecline(double z)
    {
        if (z < FractionFrom)
        {
            return 1 - (z * MillsRatio(z));
        }

        double k = Fraction(z);
        return k / (z + k);
    }

    // Laplace's continued fraction, less its first term.
    private static double Fraction(double z)
    {
        double k = 0;
        for (int j = z > 12 ? 14 : 40; j >= 1; j--)
        {
            k = j / (z + k);
        }

        return k;
    }
}
