namespace Wearline.Degradation;

/// <summary>
/// How much more one unit scatters than its fleet. Its variance is inverse gamma with mean 1, so its forecasts follow Student's law.
/// </summary>
/// <param name="Degrees">The degrees of freedom; infinite where all units scatter alike.</param>
/// <param name="Size">The scale of that law.</param>
internal readonly record struct UnitScale(double Degrees, double Size)
{
    /// <summary>
    /// Readings count for at most this many. More would tell the unit's noise from step to step ever better, but not its slow drift.
    /// </summary>
    private const double MostReadings = 16;

    /// <summary>After some readings whose squared standardised innovations sum to <paramref name="surprise"/>.</summary>
    public static UnitScale Of(PathScatter scatter, int count, double surprise)
    {
        if (double.IsInfinity(scatter.Tails))
        {
            return new UnitScale(double.PositiveInfinity, 1);
        }

        double share = count > MostReadings ? MostReadings / count : 1;
        double degrees = scatter.Tails + (share * count);
        return new UnitScale(degrees, Math.Sqrt((scatter.Tails - 2 + (share * surprise)) / degrees));
    }

    /// <summary>The normal score with the same tails as a standardised departure, by Wallace's (1959) approximation.</summary>
    public double NormalScore(double standardised)
    {
        if (double.IsInfinity(Degrees))
        {
            return standardised;
        }

        double t = standardised / Size;
        return Math.CopySign(Math.Sqrt((Degrees - 0.5) * Elementary.Log1p(t * t / Degrees)), t);
    }

    /// <summary>The derivative of <see cref="NormalScore"/>.</summary>
    public double NormalScoreSlope(double standardised)
    {
        if (double.IsInfinity(Degrees))
        {
            return 1;
        }

        double t = standardised / Size;
        double ratio = Math.Abs(t) < 1e-6 ? Math.Sqrt(Degrees / (Degrees - 0.5)) : t / NormalScore(standardised);
        return ratio * (Degrees - 0.5) / (Degrees + (t * t)) / Size;
    }

    /// <summary>A factor on all of the unit's standard deviations.</summary>
    public double Draw(Random random) => double.IsInfinity(Degrees) ? 1 : Size * Math.Sqrt(Degrees / 2 / random.NextGamma(Degrees / 2));
}
