namespace Wearline.Degradation;

/// <summary>
/// The scale on which paths are normal: the Box-Cox transform of 1 + wear / base. A power of 1 is the wear itself, and 0 its log.
/// Near the transform's pole it goes straight on, so that any reading can be taken.
/// </summary>
internal readonly record struct WearWarp(double Base, double Power)
{
    /// <summary>The value of 1 + wear / base below which the scale is straight.</summary>
    private const double Elbow = 0.25;

    /// <summary>The same above. A negative power would otherwise take wear to infinity within a finite time.</summary>
    private const double Shoulder = 1e3;

    public static WearWarp None => new(1, 1);

    public bool IsNone => Power == 1;

    public double Of(double wear)
    {
        if (IsNone)
        {
            return wear;
        }

        double ratio = 1 + (wear / Base);
        double within = Math.Clamp(ratio, Elbow, Shoulder);
        return Base * (BoxCox(within) + (ratio == within ? 0 : (ratio - within) * Math.Pow(within, Power - 1)));
    }

    public double WearAt(double warped)
    {
        if (IsNone)
        {
            return warped;
        }

        double value = warped / Base;
        double log = Power == 0 ? value : Elementary.Log1p(Math.Max(Power * value, -1)) / Power;
        double ratio = Math.Exp(log);
        if (ratio is < Elbow or > Shoulder)
        {
            double end = Math.Clamp(ratio, Elbow, Shoulder);
            ratio = end + ((value - BoxCox(end)) / Math.Pow(end, Power - 1));
        }

        return Base * (ratio - 1);
    }

    /// <summary>The derivative of <see cref="Of"/>.</summary>
    public double Slope(double wear) => IsNone ? 1 : Math.Pow(Math.Clamp(1 + (wear / Base), Elbow, Shoulder), Power - 1);

    private double BoxCox(double ratio) => Power == 0 ? Math.Log(ratio) : Elementary.Expm1(Power * Math.Log(ratio)) / Power;
}
