namespace Wearline.Maintenance;

/// <summary>The rule that a plan follows.</summary>
public enum PlanPolicy
{
    /// <summary>For each unit, the cheapest of those that its costs allow.</summary>
    Cheapest,

    /// <summary>Replacement at an age or at failure, for failures that are seen at once.</summary>
    Age,

    /// <summary>Replacement at a fixed period, for hidden failures.</summary>
    Block,

    /// <summary>Periodic inspection.</summary>
    Inspect,
}

/// <summary>What a fleet's plan needs beside the model and the units.</summary>
/// <param name="Costs">The costs of every unit that has none of its own.</param>
/// <param name="Period">The length of a budget period, in the model's time.</param>
/// <param name="Periods">The number of periods.</param>
public sealed record PlanOptions(Costs Costs, double Period, int Periods)
{
    /// <summary>The costs of the units that have their own, by name.</summary>
    public IReadOnlyDictionary<string, Costs> UnitCosts { get; init; } = new Dictionary<string, Costs>();

    /// <summary>The rule to follow.</summary>
    public PlanPolicy Policy { get; init; }

    /// <summary>The time from ordering a spare to having it; null leaves spares out.</summary>
    public double? LeadTime { get; init; }

    /// <summary>The wanted chance that the spares last through a lead time.</summary>
    public double ServiceLevel { get; init; } = 0.95;

    /// <summary>The most that may be spent in a period; null for no cap.</summary>
    public double? Budget { get; init; }

    /// <summary>The number of simulated futures.</summary>
    public int Runs { get; init; } = 2000;

    /// <summary>The same seed gives the same plan.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The part of the fleet to plan; null for all. A unit's plan is the same in either case.</summary>
    internal Prognosis.Shard? Shard { get; init; }

    /// <summary>A cost of the size of those in the plan.</summary>
    internal double TypicalCost => UnitCosts.Values.Append(Costs).Max(costs => Math.Max(costs.Failure ?? 0, costs.Preventive ?? 0));

    internal double Horizon => Period * Periods;

    /// <summary>How far the simulation must look: to the end of the last period, or of a lead time from its start.</summary>
    internal double End => Math.Max(Horizon, Horizon - Period + (LeadTime ?? 0));

    internal void Check()
    {
        Require.Positive(Period, "The period");
        Require.That(Periods is >= 1 and <= 1000, Periods, "The number of periods", "from 1 to 1000");
        Require.That(Runs >= 100 && (long)Runs * Periods <= 2_000_000, Runs, "The number of runs", $"from 100 to {2_000_000 / Periods}");
        Require.Positive(LeadTime ?? 1, "The lead time");
        Require.OpenProbability(ServiceLevel, "The service level");
        Require.NonNegative(Budget ?? 0, "The budget");
    }
}
