using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>The remaining useful life of every unit, from its own readings or its age.</summary>
public sealed record PredictRequest : Request
{
    /// <summary>Inspection readings or, for a lifetime distribution, the ages of the units in service.</summary>
    public required TableInput File { get; init; }

    /// <summary>The model to forecast with.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>For a wear process, the level at which a unit has failed.</summary>
    public ThresholdInput Threshold { get; init; } = ThresholdInput.None;

    /// <summary>How far past each unit's last reading to give its risk.</summary>
    public required double Horizon { get; init; }

    /// <summary>With <see cref="ReadingsInput.AsOf"/>, whether a failure since the last reading would be known; by default not.</summary>
    public FailureRegime? Failures { get; init; }

    /// <summary>The output that takes a row for each unit. The answer then leaves those rows out.</summary>
    public string? Out { get; init; }

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>How the table holds ages.</summary>
    public RecordsInput Records { get; init; } = new();

    internal ShardInput? Shard { get; init; }

    internal override IResult Compute(RunFiles files) => new PredictWorkflow(this, files).Run();
}
