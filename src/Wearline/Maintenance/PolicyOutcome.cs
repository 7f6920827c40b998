namespace Wearline.Maintenance;

/// <summary>What the search for the cheapest policy found.</summary>
/// <param name="CostRate">The long-run cost per unit of time.</param>
public abstract record PolicyOutcome(double CostRate);

/// <summary>There is a cheapest interval.</summary>
/// <param name="Interval">The age or period at which to act.</param>
/// <param name="CostRate">The long-run cost per unit of time at that interval.</param>
/// <param name="Saving">The fraction of the cost rate saved against never intervening before a failure.</param>
public sealed record Optimum(double Interval, double CostRate, double Saving) : PolicyOutcome(CostRate);

/// <summary>No interval beats leaving the unit alone.</summary>
/// <param name="CostRate">The long-run cost per unit of time of leaving it alone.</param>
/// <param name="Reason">Why, in plain words.</param>
public sealed record RunToFailure(double CostRate, string Reason) : PolicyOutcome(CostRate);
