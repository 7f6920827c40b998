namespace Wearline.Prognosis;

/// <summary>How the customary figures of a location stand against the pooled ones.</summary>
internal enum Disagreement
{
    /// <summary>There is more than a 5 % chance of reaching the minimum before the customary inspection.</summary>
    InspectSooner,

    /// <summary>
    /// The last step lost far more than the pooled rate and gauge error explain. The pooled life is then not to be trusted.
    /// </summary>
    RateJump,

    /// <summary>The customary remaining life lies above the pooled 90 % interval.</summary>
    RuleHopeful,

    /// <summary>It lies below that interval.</summary>
    RuleGloomy,
}

/// <summary>
/// One location. Up to <see cref="Flags"/> its figures are the customary ones, and after that the pooled model's.
/// Times are in years, and rates in its own unit of measure a year. NaN and null are unknown.
/// </summary>
internal sealed record LocationRow
{
    public required string Unit { get; init; }

    public string? Group { get; init; }

    public DateOnly? LastRead { get; init; }

    public double Thickness { get; init; }

    public double Minimum { get; init; }

    /// <summary>Such as "mm".</summary>
    public string? Measure { get; init; }

    public double LongTermRate { get; init; }

    public double ShortTermRate { get; init; }

    public double Rate { get; init; }

    public RateBasis Basis { get; init; }

    public double RemainingLife { get; init; }

    public DateOnly? RetirementDate { get; init; }

    /// <summary>From the last reading to the inspection that the rule asks for.</summary>
    public double Interval { get; init; }

    /// <summary>Never before the date asked about.</summary>
    public DateOnly? NextInspection { get; init; }

    public IReadOnlyList<ThicknessFlag> Flags { get; init; } = [];

    public double RateP05 { get; init; }

    public double RateP50 { get; init; }

    public double RateP95 { get; init; }

    public double RemainingP05 { get; init; }

    public double RemainingP50 { get; init; }

    public double RemainingP95 { get; init; }

    public DateOnly? RetirementDateP05 { get; init; }

    public DateOnly? RetirementDateP50 { get; init; }

    public DateOnly? RetirementDateP95 { get; init; }

    /// <summary>The rule applied to the median life, and no later than the 5 % point.</summary>
    public DateOnly? PooledNextInspection { get; init; }

    public Disagreement? Disagreement { get; init; }

    /// <summary>The years from the date of the review to the customary inspection; below 0 if it is overdue.</summary>
    internal double DueIn { get; init; }
}

/// <summary>
/// A circuit, or another group of locations. Its worst location sets its customary dates. Its pooled remaining life is the time until
/// the first of its locations reaches its minimum.
/// </summary>
internal sealed record CircuitRow
{
    public required string Name { get; init; }

    public int UnitCount { get; init; }

    /// <summary>The location that retires first.</summary>
    public string? WorstUnit { get; init; }

    /// <summary>The mean over its locations.</summary>
    public double LongTermRate { get; init; }

    /// <summary>The mean over its locations.</summary>
    public double ShortTermRate { get; init; }

    /// <summary>The greatest governing rate.</summary>
    public double Rate { get; init; }

    public double RemainingLife { get; init; }

    public DateOnly? RetirementDate { get; init; }

    public DateOnly? NextInspection { get; init; }

    /// <summary>The mean of its locations' pooled rates.</summary>
    public double PooledRate { get; init; }

    public double RemainingP05 { get; init; }

    public double RemainingP50 { get; init; }

    public double RemainingP95 { get; init; }
}
