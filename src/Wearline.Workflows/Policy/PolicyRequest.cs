using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>The kinds of maintenance policy.</summary>
public enum PolicyKind
{
    /// <summary>Replace at failure or at a set age.</summary>
    Age,

    /// <summary>Replace all units at a fixed period.</summary>
    Block,

    /// <summary>Inspect at a fixed period, and replace by the level read or the failure found.</summary>
    Inspect,

    /// <summary>After each reading, replace now, replace on a date, or inspect again on a date.</summary>
    Adaptive,
}

/// <summary>The cheapest setting of one kind of maintenance policy.</summary>
public sealed record PolicyRequest : IntervalRequest
{
    /// <summary>The kind of policy.</summary>
    public required PolicyKind Kind { get; init; }

    /// <summary>Any model with a time to failure.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>For a wear process, the level at which a unit has failed.</summary>
    public ThresholdInput Threshold { get; init; } = ThresholdInput.None;

    /// <summary>The costs, of which each kind needs its own.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>The same seed gives the same simulation.</summary>
    public int Seed { get; init; } = UsualSeed;

    /// <summary>The interval in use today, which is then costed too.</summary>
    public double? CurrentInterval { get; init; }

    /// <summary>For inspections, the preventive threshold in use today; by default only failed units are replaced.</summary>
    public double? CurrentThreshold { get; init; }

    /// <summary>For inspections that read a level, the lives to simulate; by default 40000.</summary>
    public int? Runs { get; init; }

    internal override IResult Compute(RunFiles files) => new PolicyWorkflow(this, files).Run();
}
