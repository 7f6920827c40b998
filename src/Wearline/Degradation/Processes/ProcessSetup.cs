namespace Wearline.Degradation;

/// <summary>What the gamma, Wiener and inverse Gaussian processes have in common: the trend, the gauge and the stresses.</summary>
/// <param name="Clock">The trend.</param>
internal sealed record ProcessSetup(Clock Clock)
{
    /// <summary>The standard deviation of each reading's independent error, on the scale of wear.</summary>
    public double GaugeSd { get; init; }

    /// <summary>The step to which readings are rounded; 0 for none.</summary>
    public double Resolution { get; init; }

    public Stress? Stress { get; init; }

    public static ProcessSetup Read(SpecReader spec) => new(Clock.Read(spec))
    {
        GaugeSd = Require.NonNegative(spec.Number("gauge_sd", 0), "gauge_sd"),
        Resolution = Require.NonNegative(spec.Number("resolution", 0), "resolution"),
        Stress = Stress.Read(spec),
    };

    public ModelSpec Write(ModelSpec spec)
    {
        spec = Clock.Write(spec).With("gauge_sd", GaugeSd > 0 ? GaugeSd : null).With("resolution", Resolution > 0 ? Resolution : null);
        return Stress?.Write(spec) ?? spec;
    }
}
