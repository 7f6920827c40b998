using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>Score forecasts against readings that the fit did not see.</summary>
public sealed record BacktestRequest : Request
{
    /// <summary>Inspection readings.</summary>
    public required TableInput File { get; init; }

    /// <summary>The level at which a unit has failed. With it, remaining life is scored too.</summary>
    public double? Threshold { get; init; }

    /// <summary>The name of the wear process to test; by default the average that an analysis would use.</summary>
    public string? Model { get; init; }

    /// <summary>Whether to test the best single model alone.</summary>
    public bool SingleModel { get; init; }

    /// <summary>The number of groups of units that are left out in turn; by default 5.</summary>
    public int? Folds { get; init; }

    /// <summary>With costs, each policy that they allow is also replayed over the units that are left out.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>The parts of the model's form that are known.</summary>
    public ProcessOptions Process { get; init; } = new();

    internal override IResult Compute(RunFiles files) => new BacktestWorkflow(this, files).Run();
}
