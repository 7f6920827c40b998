namespace Wearline.Maintenance;

/// <summary>What the search for the cheapest policy found.</summary>
/// <param name="CostRate">The long-run cost per unit of time.</param>
public abstract record PolicyOutcome(double CostRate);

/// <summary>There is a cheapest interval.</summary>
/// <param name="Interval">The age or period at which to act.</param>
/// <param name="CostRate">The long-run cost per unit of time at that interval.</param>
/// <param name="Saving">The fraction of the cost rate saved against never intervening before a failure.</param>
public sealed record Optimum(double Interval, double CostRate, double Saving) : PolicyOutcome(CostRate)
{
    /// <summary>The level at which an inspected unit is replaced; null for a policy that reads no levels.</summary>
    public double? PreventiveThreshold { get; init; }

    /// <summary>The standard error of the cost rate, where it was simulated.</summary>
    public double? SimulationError { get; init; }

    /// <summary>What, if anything, stopped the search short of a free minimum.</summary>
    public OptimumBound Bound { get; init; }
}

/// <summary>A limit at which the cost is still falling.</summary>
public enum OptimumBound
{
    /// <summary>There is none: the cost rises on both sides.</summary>
    None,

    /// <summary>The cap on the failure probability.</summary>
    FailureCap,

    /// <summary>The shortest interval searched: inspections are so cheap that continuous monitoring is best.</summary>
    ShortestInterval,
}

/// <summary>No interval beats leaving the unit alone.</summary>
/// <param name="CostRate">The long-run cost per unit of time of leaving it alone.</param>
/// <param name="Reason">Why, in plain words.</param>
public sealed record RunToFailure(double CostRate, string Reason) : PolicyOutcome(CostRate);
