namespace Wearline.Degradation;

/// <summary>How a stress enters the log of the acceleration.</summary>
public enum StressLink
{
    /// <summary>In proportion to the stress; the effect is the log acceleration for each unit of it.</summary>
    LogLinear,

    /// <summary>By the Arrhenius law, for a temperature in degrees Celsius; the effect is the activation energy in eV.</summary>
    Arrhenius,

    /// <summary>The same for a temperature in kelvin.</summary>
    ArrheniusKelvin,

    /// <summary>As a power of the stress; the effect is the exponent.</summary>
    Power,
}

/// <summary>What a stress changes.</summary>
public enum StressAction
{
    /// <summary>The pace of the clock: a stressed unit lives the same life faster. The stress may change during a life.</summary>
    Clock,

    /// <summary>The mean rate of wear alone (the gamma scale, or the drift). The stress must be constant for each unit.</summary>
    Rate,
}

/// <summary>A column of the readings that speeds up or slows down wear.</summary>
/// <param name="Name">The column.</param>
/// <param name="Link">How it acts.</param>
public sealed record StressFactor(string Name, StressLink Link = StressLink.LogLinear)
{
    private const double BoltzmannInEv = 8.617333262e-5;
    private const double ZeroCelsius = 273.15;

    /// <summary>The stress at which the fitted rates are stated; by default the middle of the data.</summary>
    public double? Reference { get; init; }

    internal string EffectName => $"{Name}_effect";

    /// <summary>The value that the stress must exceed.</summary>
    internal double Floor => Link switch
    {
        StressLink.LogLinear => double.NegativeInfinity,
        StressLink.Arrhenius => -ZeroCelsius,
        _ => 0,
    };

    /// <summary>The stress on the scale where the log acceleration is linear.</summary>
    internal double Straighten(double stress)
    {
        Require.That(stress > Floor && double.IsFinite(stress), stress, Name, Link == StressLink.Power ? "above 0" : "above absolute zero");
        return Link switch
        {
            StressLink.LogLinear => stress,
            StressLink.Power => Math.Log(stress),
            _ => -1 / (BoltzmannInEv * (stress - Floor)),
        };
    }

    internal double Unstraighten(double straight) => Link switch
    {
        StressLink.LogLinear => straight,
        StressLink.Power => Math.Exp(straight),
        _ => Floor - (1 / (BoltzmannInEv * straight)),
    };
}
