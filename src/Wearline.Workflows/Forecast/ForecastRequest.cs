namespace Wearline.Workflows;

/// <summary>The level of every unit at chosen ages or dates, from its own readings.</summary>
public sealed record ForecastRequest : Request
{
    /// <summary>Inspection readings.</summary>
    public required TableInput File { get; init; }

    /// <summary>The wear model to forecast with.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>When to forecast.</summary>
    public required ForecastTimes At { get; init; }

    /// <summary>The shares of futures that lie below each level; by default 0.05, 0.5 and 0.95.</summary>
    public IReadOnlyList<double>? Quantiles { get; init; }

    /// <summary>Whether to give what a gauge would show, with its error, and not the true level.</summary>
    public bool AsRead { get; init; }

    /// <summary>The level at which a unit has failed. The answer then says which units may reach it.</summary>
    public double? Threshold { get; init; }

    /// <summary>The output that takes a row for each unit and time. The answer then leaves those rows out.</summary>
    public string? Out { get; init; }

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    internal override IResult Compute(RunFiles files) => new ForecastWorkflow(this, files).Run();
}

/// <summary>The times of a forecast. Give one of the three.</summary>
public sealed record ForecastTimes
{
    /// <summary>Ages, for every unit in service.</summary>
    public IReadOnlyList<double> Ages { get; init; } = [];

    /// <summary>Dates, for every unit in service.</summary>
    public IReadOnlyList<DateOnly> Dates { get; init; } = [];

    /// <summary>The name of a table with a unit and an age or date in each row. Its order is kept.</summary>
    public string? File { get; init; }
}
