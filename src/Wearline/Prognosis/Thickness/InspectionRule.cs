namespace Wearline.Prognosis;

/// <summary>The code whose usual practice sets the interval to the next inspection. Wearline makes no claim to comply with any.</summary>
public enum InspectionCode
{
    /// <summary>Piping: half the remaining life, up to 5 years in class 1, and 10 in classes 2 and 3.</summary>
    Api570,

    /// <summary>Pressure vessels: half the remaining life, up to 10 years; with under 4 years left, all of it up to 2.</summary>
    Api510,

    /// <summary>Tank shells, external inspection: a quarter of the remaining life, up to 5 years.</summary>
    Api653,
}

/// <summary>The customary interval from one thickness measurement to the next, in years.</summary>
/// <param name="Code">The practice.</param>
/// <param name="LifeFraction">The share of the remaining life, in place of the code's.</param>
/// <param name="MaxInterval">The longest interval, in place of the code's.</param>
internal sealed record InspectionRule(InspectionCode Code, double? LifeFraction = null, double? MaxInterval = null)
{
    /// <summary>The strictest class of piping, which holds where none is given.</summary>
    public const int UsualClass = 1;

    /// <summary>A vessel with less life than this may run for all of it, up to half as long.</summary>
    private const double ShortVesselLife = 4;

    public string Title => Code switch
    {
        InspectionCode.Api570 => "API 570",
        InspectionCode.Api510 => "API 510",
        _ => "API 653",
    };

    public double Fraction => LifeFraction ?? (Code == InspectionCode.Api653 ? 0.25 : 0.5);

    /// <summary>Infinite for piping of class 4, whose inspection is optional.</summary>
    public double Cap(int pipingClass) => MaxInterval ?? (Code, pipingClass) switch
    {
        (InspectionCode.Api570, 1) or (InspectionCode.Api653, _) => 5,
        (InspectionCode.Api570, 4) => double.PositiveInfinity,
        _ => 10,
    };

    /// <summary>A remaining life of NaN is one whose rate is not known yet, which gets the cap.</summary>
    public double Interval(double remainingLife, int pipingClass)
    {
        bool isShort = Code == InspectionCode.Api510 && LifeFraction is null && remainingLife < ShortVesselLife;
        return double.MinNumber(isShort ? Math.Min(remainingLife, ShortVesselLife / 2) : Fraction * remainingLife, Cap(pipingClass));
    }
}
