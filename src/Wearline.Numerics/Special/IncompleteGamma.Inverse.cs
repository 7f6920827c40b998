namespace Wearline.Numerics;

public static partial class IncompleteGamma
{
    /// <summary>The x at which the gamma law of shape <paramref name="a"/> has the given tails.</summary>
    internal static double InverseInX(double a, Tails target)
    {
        if (double.IsInfinity(target.LogOdds))
        {
            return target.LogOdds < 0 ? 0 : double.PositiveInfinity;
        }

        // Wilson and Hilferty's cube, or the first term of the series where that cube is poor.
        double cube = 1 - (1 / (9 * a)) + (Gaussian.Score(target) / (3 * Math.Sqrt(a)));
        double guess = cube > 0.3 ? a * cube * cube * cube : Math.Exp((target.LogLower + GammaFunctions.LogGammaOnePlus(a)) / a);
        return Roots.OfIncreasing(x => Logs(a, x).LogOdds - target.LogOdds, Math.Max(guess, 1e-300), 0.1 / Math.Sqrt(1 + a));
    }

    /// <summary>The shape a at which P(a, <paramref name="x"/>) and Q(a, <paramref name="x"/>) are the given tails.</summary>
    internal static double InverseInShape(double x, Tails target)
    {
        if (double.IsInfinity(target.LogOdds))
        {
            return target.LogOdds < 0 ? double.PositiveInfinity : 0;
        }

        double z = -Gaussian.Score(target);
        double guess = x + (z * Math.Sqrt(x)) + (((z * z) + 2) / 6);
        return Roots.OfIncreasing(a => target.LogOdds - Logs(a, x).LogOdds, Math.Max(guess, 1e-3), 0.05 / Math.Sqrt(1 + x));
    }
}
