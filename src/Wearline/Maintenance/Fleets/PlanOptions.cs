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

    /// <summary>After each reading, whichever of replacing and inspecting again is cheapest for that unit, and when.</summary>
    Adaptive,
}

/// <summary>What a fleet's plan needs beside the model and the units.</summary>
/// <param name="Costs">The costs of every unit that has none of its own.</param>
/// <param name="Period">The length of a budget period, in the model's time.</param>
/// <param name="Periods">The number of periods.</param>
public sealed record PlanOptions(Costs Costs, double Period, int Periods)
{
    /// <summary>From this many units, a plan shares the simulation of successors and rests each decision on fewer paths.</summary>
    private const int LargeFleet = 500;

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

    /// <summary>The times from now of the shutdowns in which planned work is done; empty for work at any time.</summary>
    public IReadOnlyList<double> Windows
    {
        get;
        init
        {
            field = [.. value.Select(time => Require.NonNegative(time, "The time of each window")).Distinct().Order()];
            WorkWindows = field.Count == 0 ? null : new WorkWindows([.. field]);
        }
    } = [];

    /// <summary>The same as dates, for readings that have dates.</summary>
    public IReadOnlyList<DateOnly> WindowDates { get; init; } = [];

    /// <summary>The number of simulated futures.</summary>
    public int Runs { get; init; } = 2000;

    /// <summary>The same seed gives the same plan.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The part of the fleet to plan; null for all. A unit's plan is the same in either case.</summary>
    internal Prognosis.Shard? Shard { get; init; }

    internal WorkWindows? WorkWindows { get; private init; }

    /// <summary>Null unless the readings have dates.</summary>
    internal PlanStart? Start { get; init; }

    /// <summary>The units of the whole fleet.</summary>
    internal int FleetSize { get; init; }

    /// <summary>Whether a large fleet may have fewer futures than <see cref="Runs"/>.</summary>
    internal bool ScalesRuns { get; init; }

    internal bool IsLargeFleet => FleetSize >= LargeFleet;

    /// <summary>The paths that stand for a unit's next reading.</summary>
    internal int LookAheadPaths => Math.Clamp(1024 * LargeFleet / Math.Max(FleetSize, 1), 48, 1024);

    /// <summary>A cost of the size of those in the plan.</summary>
    internal double TypicalCost => UnitCosts.Values.Append(Costs).Max(costs => Math.Max(costs.Failure ?? 0, costs.Preventive ?? 0));

    internal double Horizon => Period * Periods;

    /// <summary>How far the simulation must look: to the end of a lead time that begins as the last period ends.</summary>
    internal double End => Horizon + (LeadTime ?? 0);

    internal DateOnly? DateOf(double time) => Start?.DateAt(time);

    /// <summary>The same for one fleet, with its rates and windows in the plan's unit of time.</summary>
    internal PlanOptions For(int fleetSize, string? timeLabel, PlanStart? start)
    {
        // The sum over many units is sharp in each future, so ten million futures of units are enough in all.
        const int UnitFutures = 10_000_000;
        int fewest = LeadTime is null ? 100 : (int)Math.Ceiling(10 / (1 - ServiceLevel));
        if (WindowDates.Count > 0 && start is null)
        {
            throw new InputException($"The file has no dates, so give {OptionId.Windows} as times from now, such as 0.5,1.5.");
        }

        return this with
        {
            FleetSize = fleetSize,
            Start = start,
            Runs = ScalesRuns ? Math.Min(Runs, Math.Max(Math.Max(fewest, 100), UnitFutures / Math.Max(fleetSize, 1))) : Runs,
            Costs = Costs.In(timeLabel),
            UnitCosts = UnitCosts.ToDictionary(pair => pair.Key, pair => pair.Value.In(timeLabel)),
            Windows = [.. Windows, .. WindowDates.Select(date => start!.TimeTo(date))],
            WindowDates = [],
        };
    }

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
