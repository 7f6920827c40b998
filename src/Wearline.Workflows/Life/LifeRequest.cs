namespace Wearline.Workflows;

/// <summary>The distribution of the time to failure of a new unit, or of the life that remains at an age.</summary>
public sealed record LifeRequest : IntervalRequest
{
    /// <summary>Any model with a time to failure.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>For a wear process, the level at which a unit has failed.</summary>
    public ThresholdInput Threshold { get; init; } = ThresholdInput.None;

    /// <summary>The age at which the remaining life is wanted. Times then count from it.</summary>
    public double? Age { get; init; }

    /// <summary>The level that was read at that age.</summary>
    public double? Level { get; init; }

    /// <summary>Times at which to give the cdf, survival, density and hazard.</summary>
    public IReadOnlyList<double>? At { get; init; }

    /// <summary>The fractions failed whose times are wanted; by default 0.1, 0.5 and 0.9.</summary>
    public IReadOnlyList<double>? Quantiles { get; init; }

    internal override IResult Compute(RunFiles files) => new LifeWorkflow(this, files).Run();
}
