namespace Wearline.Maintenance;

/// <summary>
/// What a fleet needs in a span of time. Each figure is an expected value with its simulation error, and with the band within which
/// the actual figure should fall. The costs are not discounted.
/// </summary>
/// <param name="From">The start of the span, from now.</param>
/// <param name="To">Its end.</param>
/// <param name="Preventive">Replacements of working units.</param>
/// <param name="Corrective">Replacements of failed units.</param>
/// <param name="Inspections">Inspections.</param>
/// <param name="Cost">The cost of all three, and of downtime.</param>
public sealed record PlanPeriod(double From, double To, Estimate Preventive, Estimate Corrective, Estimate Inspections, Estimate Cost)
{
    /// <summary>The stock that lasts through each lead time that begins in it, with the chance of the service level.</summary>
    public int? Spares { get; internal init; }

    /// <summary>The chance that its cost exceeds the budget if nothing is deferred.</summary>
    public double? OverBudgetProbability { get; internal init; }

    /// <summary>Under a budget, its cost if nothing is deferred.</summary>
    public Estimate? NeededCost { get; internal init; }

    /// <summary>Under a budget, the replacements that are overdue at its end, and carry over.</summary>
    public Estimate? Deferred { get; internal init; }

    /// <summary>The chance that work which cannot be deferred breaks the budget: inspections, or one failure that costs more.</summary>
    public double? OverrunProbability { get; internal init; }
}
