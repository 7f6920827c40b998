using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>The main job: choose and check a model; give life, each unit's risk and, with costs, a policy.</summary>
public sealed record AnalyzeRequest : IntervalRequest
{
    /// <summary>Inspection readings, or failure records.</summary>
    public required TableInput File { get; init; }

    /// <summary>For readings, the level at which a unit has failed. Without it there is a model, and no lives.</summary>
    public double? Threshold { get; init; }

    /// <summary>The costs; without any, no policy is given.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>The same seed gives the same simulation.</summary>
    public int Seed { get; init; } = UsualSeed;

    /// <summary>How far ahead to give each unit's risk; by default one inspection gap.</summary>
    public double? Horizon { get; init; }

    /// <summary>Whether to forecast with the best single model alone, and not with an average of models.</summary>
    public bool SingleModel { get; init; }

    /// <summary>The output that takes the model behind the forecasts.</summary>
    public string? Out { get; init; }

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>The parts of the model's form that are known. The rest is chosen from the data.</summary>
    public ProcessOptions Process { get; init; } = new();

    /// <summary>How the table holds failure records.</summary>
    public RecordsInput Records { get; init; } = new();

    internal override IResult Compute(RunFiles files) => new AnalyzeWorkflow(this, files).Run();
}
