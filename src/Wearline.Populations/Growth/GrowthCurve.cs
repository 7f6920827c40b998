namespace Wearline.Populations;

/// <summary>One animal measured twice. For a seasonal fit, times are calendar years: x.0 is 1 January.</summary>
/// <param name="Released">When it was first measured.</param>
/// <param name="ReleasedLength">Its length then.</param>
/// <param name="Recaptured">When it was measured again.</param>
/// <param name="RecapturedLength">Its length then, which measurement error may make the smaller.</param>
public readonly record struct Recapture(double Released, double ReleasedLength, double Recaptured, double RecapturedLength)
{
    internal double Gap => Recaptured - Released;

    internal double Growth => RecapturedLength - ReleasedLength;

    /// <summary>The gap, and the changes of sin and cos of the season over it, as products, which do not cancel.</summary>
    internal double[] Regressors
    {
        get
        {
            (double sin, double cos) = double.SinCosPi(Released + Recaptured);
            return [Gap, 2 * cos * double.SinPi(Gap), -2 * sin * double.SinPi(Gap)];
        }
    }
}

/// <summary>
/// Growth that levels off: dL/dt = rate (1 + amplitude cos 2 pi (t - phase)) (asymptote - L), by von Bertalanffy and Somers.
/// </summary>
/// <param name="Asymptote">The length that growth tends to.</param>
/// <param name="Rate">Per unit of time; per year for a seasonal curve.</param>
/// <param name="Amplitude">0 for no season. Above 1, length falls for part of the year.</param>
/// <param name="Phase">The time of year of the fastest growth, from 0 to 1.</param>
public sealed record GrowthCurve(double Asymptote, double Rate, double Amplitude = 0, double Phase = 0)
{
    /// <summary>The time of year of the slowest growth.</summary>
    public double WinterPoint => (Phase + 0.5) % 1;

    /// <summary>The growth between two times of an animal that has a given length at the first.</summary>
    public double Increment(double length, double from, double to)
    {
        double season = Amplitude / Math.PI * double.CosPi(from + to - (2 * Phase)) * double.SinPi(to - from);
        return -(Asymptote - length) * Elementary.Expm1(-Rate * (to - from + season));
    }

    /// <summary>From the coefficients of <see cref="Recapture.Regressors"/>, which stay regular where there is no season.</summary>
    internal static GrowthCurve FromCoefficients(double asymptote, double rate, double sine, double cosine) =>
        new(asymptote, rate, 2 * Math.PI * double.Hypot(sine, cosine) / rate, ((double.Atan2Pi(-cosine, sine) / 2) + 1) % 1);
}
