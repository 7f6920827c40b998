using Wearline.Maintenance;

namespace Wearline.Workflows;

/// <summary>Replacements, budget and spares for a fleet, period by period.</summary>
public sealed record PlanRequest : IntervalRequest
{
    /// <summary>The units in service: their readings, or their ages. It may have columns such as failure_cost.</summary>
    public required TableInput File { get; init; }

    /// <summary>The model to plan with.</summary>
    public required ModelInput Model { get; init; }

    /// <summary>For a wear process, the level at which a unit has failed.</summary>
    public double? Threshold { get; init; }

    /// <summary>The costs of every unit that has none of its own.</summary>
    public Costs Costs { get; init; } = new();

    /// <summary>The same seed gives the same plan.</summary>
    public int Seed { get; init; } = UsualSeed;

    /// <summary>The name of a table of units with costs of their own.</summary>
    public string? UnitCosts { get; init; }

    /// <summary>The rule to follow; by default the cheapest.</summary>
    public PlanPolicy? Policy { get; init; }

    /// <summary>The length of a budget period.</summary>
    public double? Period { get; init; }

    /// <summary>The number of periods; by default 10.</summary>
    public int? Periods { get; init; }

    /// <summary>The length of the whole plan, in place of one of those two.</summary>
    public double? Horizon { get; init; }

    /// <summary>The time that it takes to get a spare; null leaves spares out.</summary>
    public double? LeadTime { get; init; }

    /// <summary>The wanted chance that the spares last through a lead time; by default 0.95.</summary>
    public double? ServiceLevel { get; init; }

    /// <summary>The most to spend in a period; null for no cap.</summary>
    public double? Budget { get; init; }

    /// <summary>The shutdowns in which planned work is done, as times from now.</summary>
    public IReadOnlyList<double>? Windows { get; init; }

    /// <summary>The same as dates, for readings that have dates.</summary>
    public IReadOnlyList<DateOnly>? WindowDates { get; init; }

    /// <summary>The number of simulated futures; by default 2000, or fewer from 5000 units.</summary>
    public int? Runs { get; init; }

    /// <summary>The output that takes the next step of each unit. The answer then leaves those rows out.</summary>
    public string? Out { get; init; }

    /// <summary>The output that takes the needs of each period.</summary>
    public string? PeriodsOut { get; init; }

    /// <summary>How the table holds readings.</summary>
    public ReadingsInput Readings { get; init; } = new();

    /// <summary>How the table holds ages.</summary>
    public RecordsInput Records { get; init; } = new();

    internal ShardInput? Shard { get; init; }

    internal override IResult Compute(RunFiles files) => new PlanWorkflow(this, files).Run();
}
