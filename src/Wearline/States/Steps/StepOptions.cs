namespace Wearline.States;

/// <summary>The form of a <see cref="StepChain"/>, and how the records are to be taken.</summary>
public sealed record StepOptions
{
    /// <summary>The grades from new to failed. By default the numbers in the records, ascending.</summary>
    public IReadOnlyList<string> States { get; init; } = [];

    /// <summary>The length of one step, such as a month. Every time must be a whole number of steps.</summary>
    public double Step { get; init; } = 1;

    /// <summary>Whether a failure is recorded at the step at which it happened, and not when it was found.</summary>
    public bool TimedFailures { get; init; }

    /// <summary>Whether a history starts at its first grade. By default every unit is new at time 0.</summary>
    public bool FromFirstGrade { get; init; }

    /// <summary>Each is a name, to act on every transition, or a name and a transition, such as "load@0-1".</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Whether a covariate may slow wear. By default its slope is kept at 0 or more.</summary>
    public bool AllowNegativeSlopes { get; init; }

    /// <summary>Codes that stand for "one of these grades".</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? StateSets { get; init; }

    /// <summary>What a row without a grade says about the grade. Its covariates are used in any case.</summary>
    public BlankGrades Blanks { get; init; }
}
