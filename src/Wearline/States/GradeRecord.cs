namespace Wearline.States;

/// <summary>What the time of a record says about its grade.</summary>
public enum ObservationKind
{
    /// <summary>An inspection: the unit was in this grade, and may have passed through others since the last record.</summary>
    Snapshot,

    /// <summary>The unit kept its last grade until exactly this time, and then moved to this one, if it differs.</summary>
    Jump,

    /// <summary>The unit entered this grade at exactly this time, from a grade that was not seen. A failure is often known so.</summary>
    Entry,
}

/// <summary>One inspection of one unit.</summary>
/// <param name="Unit">The unit's name.</param>
/// <param name="Time">Its age, or any other clock.</param>
/// <param name="State">A number or a word; several with '|' between them if it is only known to be one of those; null if blank.</param>
public sealed record GradeRecord(string Unit, double Time, string? State)
{
    /// <summary>What the time says about the grade.</summary>
    public ObservationKind Kind { get; init; }

    /// <summary>The covariates by name. Each value holds until the unit's next record.</summary>
    public IReadOnlyDictionary<string, double>? Covariates { get; init; }
}
