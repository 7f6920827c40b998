namespace Wearline.States;

/// <summary>What to make of a unit that is found in a better grade than the transitions allow.</summary>
public enum Upgrades
{
    /// <summary>It is an error.</summary>
    Refuse,

    /// <summary>It was repaired: that one interval is left out, and its history starts again from the new grade.</summary>
    Restart,

    /// <summary>It was repaired, and may wear differently since: only its history before the first upgrade is fitted.</summary>
    Stop,
}

/// <summary>The form of a <see cref="GradeChain"/>, and how the records are to be taken.</summary>
/// <param name="Transitions">The direct moves that are possible, such as "1-2" or "very-good&gt;good".</param>
public sealed record GradeOptions(params IReadOnlyList<string> Transitions)
{
    /// <summary>The grades whose times of entry are exact, as those of failures often are.</summary>
    public IReadOnlyList<string> ExactFailures { get; init; } = [];

    /// <summary>The grades that count as failed. By default the exact ones and those with no way out, or else the last.</summary>
    public IReadOnlyList<string> FailedStates { get; init; } = [];

    /// <summary>The grade of a new unit; by default the first.</summary>
    public string? NewState { get; init; }

    /// <summary>Each is a name, to act on every rate, or a name and a transition, such as "salt@1-2".</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Codes that stand for "one of these grades".</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? StateSets { get; init; }

    /// <summary>What to make of an inspection without a grade.</summary>
    public BlankGrades Blanks { get; init; }

    /// <summary>What to make of an improvement that the transitions do not allow.</summary>
    public Upgrades Upgrades { get; init; }

    /// <summary>Whether rates may rise with time, or with the stay in a grade. The form with the lower AIC is taken.</summary>
    public bool Ageing { get; init; }
}
