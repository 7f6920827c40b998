namespace Wearline.Degradation;

/// <summary>
/// The time on which a mixed path runs: (1 - exp(-k s^p)) / k of the age s, as a share of <paramref name="Scale"/>, and scaled to equal
/// the age there. It is a power at k = 0, saturates for k above 0 and accelerates below.
/// </summary>
/// <param name="Scale">The age at which the clock reads that age; in a fit, the oldest seen.</param>
/// <param name="Exponent">The power p.</param>
/// <param name="Saturation">The rate k.</param>
internal readonly record struct PathClock(double Scale, double Exponent, double Saturation)
{
    /// <summary>
    /// A clock saturates no further than at this value of s^p. Wear may slow down, but no data show that it stops for good.
    /// </summary>
    private const double LastSaturation = 1.5;

    /// <summary>An accelerating clock goes straight on once it has grown by this many powers of e, so that it cannot overflow.</summary>
    private const double MostGrowth = 30;

    private readonly double norm = Saturation == 0 ? 1 : Bent(1, Saturation).Value;

    public bool IsLinear => Exponent == 1 && Saturation == 0;

    /// <summary>The clock's reading at an age, and its derivative in the log of that age.</summary>
    public (double Value, double LogSlope) At(double age)
    {
        if (IsLinear || age == 0)
        {
            return (age, age);
        }

        double share = age / Scale;
        double power = Exponent == 1 ? share : Math.Exp(Exponent * Math.Log(share));
        (double bent, double slope) = Bent(power, Saturation);
        return (Scale * bent / norm, Scale * slope * Exponent * power / norm);
    }

    private static (double Value, double Slope) Bent(double x, double saturation)
    {
        double growth = -saturation * x;
        if (Math.Abs(growth) < 1e-5)
        {
            return (x * (1 + (growth / 2)), 1 + growth);
        }

        double bentUntil = Math.Min(x, saturation > 0 ? LastSaturation : MostGrowth / -saturation);
        double slope = Math.Exp(-saturation * bentUntil);
        return (((1 - slope) / saturation) + (slope * (x - bentUntil)), slope);
    }
}
