namespace Wearline.Degradation;

/// <summary>
/// The parameters of a mixed path that do not enter its mean linearly, with ages as shares of the oldest and wear as a share of its range.
/// </summary>
internal sealed record PathParameters
{
    public double Exponent { get; init; } = 1;

    public double WearPower { get; init; } = 1;

    public double Saturation { get; init; }

    public double[] StressEffects { get; init; } = [];

    public required PathScatter Scatter { get; init; }

    public double GaugeSd { get; init; }

    public double GaugeGrowth { get; init; }

    /// <summary>The prior standard deviation of the fleet's start.</summary>
    public double OffsetSd { get; init; }

    /// <summary>The same of its rate.</summary>
    public double RateSd { get; init; }

    /// <summary>How far the fleet's rate wanders over the whole of the clock.</summary>
    public double BendSd { get; init; }

    public double SurveySd { get; init; }

    public double SeasonSd { get; init; }

    /// <summary>At each depth of nesting.</summary>
    public GroupOffset[] GroupSds { get; init; } = [];
}
