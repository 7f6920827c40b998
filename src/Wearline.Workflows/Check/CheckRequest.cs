namespace Wearline.Workflows;

/// <summary>Say how a file is read, what is left out and what looks wrong.</summary>
public sealed record CheckRequest : Request
{
    /// <summary>Inspection readings, failure records or, with <see cref="TableOnly"/>, any table.</summary>
    public required TableInput File { get; init; }

    /// <summary>The level at which a unit has failed. With it, or with the units' own, those that are past it are named.</summary>
    public double? Threshold { get; init; }

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>Whether to describe the columns alone, as for a file that holds no wear readings.</summary>
    public bool TableOnly { get; init; }

    /// <summary>The output that takes the readings as they were read, a row for each.</summary>
    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files) => new CheckWorkflow(this, files).Run();
}
