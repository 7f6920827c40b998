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

/// <summary>How a fixed policy serves one unit badly, by that unit's own forecast.</summary>
public enum PoorFit
{
    /// <summary>It may well fail before its next inspection.</summary>
    InspectedTooLate,

    /// <summary>It is replaced although it would very likely last another interval.</summary>
    ReplacedTooEarly,
}

/// <summary>The next step for one unit. Times count from now, the start of the plan.</summary>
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

    /// <summary>The chance that it fails between now and that action, if it works now, the uncertainty of the model included.</summary>
    public double? RiskUntilDue { get; internal init; }

    /// <summary>The chance that it has failed already, perhaps unseen since its last reading.</summary>
    public double? FailedByNow { get; internal init; }

    /// <summary>For a replacement due in the first period, the risk until then if it is put off by a period.</summary>
    public double? RiskIfDeferred { get; internal init; }

    /// <summary>How a fixed policy serves it badly; null if it does not.</summary>
    public PoorFit? Flag { get; internal init; }

    /// <summary>The window, from 1, in which the action is taken; null if it is taken outside any.</summary>
    public int? Window { get; internal init; }

    /// <summary>Whether the action must be taken before the first window; null without windows.</summary>
    public bool? CannotWait { get; internal init; }
}
