namespace Wearline.Numerics;

/// <summary>The reference laws of test statistics.</summary>
internal static class Significance
{
    /// <summary>The chance that a chi-square variable exceeds <paramref name="statistic"/>.</summary>
    public static double ChiSquare(double statistic, double degrees) => IncompleteGamma.Q(degrees / 2, Math.Max(statistic, 0) / 2);

    /// <summary>The chance that a standard normal variable is further from 0 than <paramref name="z"/>.</summary>
    public static double TwoSided(double z) => 2 * Gaussian.Cdf(-Math.Abs(z));

    /// <summary>The half-width of the central interval of Student's law; infinite degrees of freedom give the normal law.</summary>
    public static double CriticalValue(double confidence, double degrees = double.PositiveInfinity)
    {
        double z = -Gaussian.Quantile((1 - confidence) / 2);
        if (degrees > 1e6)
        {
            return z;
        }

        double target = Tails.FromLower(confidence).LogOdds;
        return Roots.OfIncreasing(
            t => IncompleteBeta.Logs(0.5, degrees / 2, t * t / (degrees + (t * t)), degrees / (degrees + (t * t))).LogOdds - target,
            z, 0.1);
    }
}
