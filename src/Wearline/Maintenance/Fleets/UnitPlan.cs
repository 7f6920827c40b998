namespace Wearline.Maintenance;

/// <summary>What to do next with a unit.</summary>
public enum NextAction
{
    /// <summary>Replace it while it works.</summary>
    Replace,

    /// <summary>It has failed: replace it now.</summary>
    ReplaceFailed,

    /// <summary>Inspect it.</summary>
    Inspect,

    /// <summary>No planned action pays.</summary>
    RunToFailure,

    /// <summary>No answer could be found for it, and it is left out of the totals.</summary>
    Unknown,
}

/// <summary>The next step for one unit. Times count from now, which is its last reading or its stated age.</summary>
/// <param name="Unit">Its name.</param>
/// <param name="Age">Its age now.</param>
/// <param name="Level">Its last reading, if it has any.</param>
public sealed record UnitPlan(string Unit, double Age, double? Level)
{
    /// <summary>What to do.</summary>
    public NextAction Action { get; internal init; } = NextAction.Unknown;

    /// <summary>The time until then; infinite for never.</summary>
    public double DueIn { get; internal init; } = double.PositiveInfinity;

    /// <summary>The same as a date, where the readings have dates.</summary>
    public DateOnly? DueDate { get; internal init; }

    /// <summary>The cost of that action.</summary>
    public double? Cost { get; internal init; }

    /// <summary>The chance that it fails within the first period if left alone, the uncertainty of the model included.</summary>
    public double? FailureProbability { get; internal init; }

    /// <summary>The policy that it and its successors follow.</summary>
    public string? Policy { get; internal init; }

    /// <summary>That policy's interval; null where it runs to failure.</summary>
    public double? Interval { get; internal init; }

    /// <summary>That policy's preventive threshold, if it has one.</summary>
    public double? PreventiveThreshold { get; internal init; }

    /// <summary>For a replacement due in the first period, the expected extra cost of putting it off by a period.</summary>
    public double? DeferralLoss { get; internal init; }

    /// <summary>Its place, from 1, among those replacements: failed units first, then by that loss over the cost.</summary>
    public int? Priority { get; internal init; }

    /// <summary>Whether that replacement fits within the budget; null without one.</summary>
    public bool? Funded { get; internal init; }

    /// <summary>Why it has no planned action.</summary>
    public string? Reason { get; internal init; }
}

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
    /// <summary>The stock at its start that covers every replacement within a lead time, at the service level.</summary>
    public int? Spares { get; internal init; }

    /// <summary>The chance that its cost exceeds the budget.</summary>
    public double? ChanceOverBudget { get; internal init; }
}
