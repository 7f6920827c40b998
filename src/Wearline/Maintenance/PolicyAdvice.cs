namespace Wearline.Maintenance;

/// <summary>The intervals between two ends, of which the upper may be infinite.</summary>
/// <param name="Lower">The shortest.</param>
/// <param name="Upper">The longest.</param>
public readonly record struct IntervalRange(double Lower, double Upper);

/// <summary>A policy as it is run today.</summary>
/// <param name="Interval">The age or period in use.</param>
/// <param name="PreventiveThreshold">The level at which inspected units are replaced, if any.</param>
/// <param name="CostRate">Its long-run cost per unit of time.</param>
/// <param name="FailureProbability">The chance that a unit fails before its planned replacement.</param>
/// <param name="Saving">The fraction of that cost which the advice would save.</param>
public sealed record CurrentPractice(
    double Interval, double? PreventiveThreshold, Estimate CostRate, Estimate FailureProbability, Estimate Saving);

/// <summary>The cheapest form of a policy under a fitted model, with intervals from the uncertainty of its parameters.</summary>
public sealed record PolicyAdvice
{
    internal PolicyAdvice(MaintenancePolicy rule, PolicyOutcome outcome, Estimate costRate, Estimate saving)
    {
        Rule = rule;
        Outcome = outcome;
        CostRate = costRate;
        Saving = saving;
    }

    /// <summary>The policy's name on the command line.</summary>
    public string Policy => Rule.Name;

    /// <summary>The regime within which it was costed.</summary>
    public FailureRegime Failures => Rule.Failures;

    /// <summary>The outcome at the fitted parameters.</summary>
    public PolicyOutcome Outcome { get; }

    /// <summary>The best interval; null when there is none.</summary>
    public Estimate? Interval { get; internal init; }

    /// <summary>The level at which an inspected unit is replaced; null for a policy that reads no levels.</summary>
    public Estimate? PreventiveThreshold { get; internal init; }

    /// <summary>The long-run cost per unit of time.</summary>
    public Estimate CostRate { get; }

    /// <summary>The fraction saved against never intervening before a failure.</summary>
    public Estimate Saving { get; }

    /// <summary>
    /// The chance that a unit fails before its planned replacement or, where only failed units are replaced, that an inspection finds one.
    /// </summary>
    public Estimate? FailureProbability { get; internal init; }

    /// <summary>The intervals around the best that cost at most 1 % more.</summary>
    public IntervalRange? NearOptimal { get; internal init; }

    /// <summary>The present practice, if one was given.</summary>
    public CurrentPractice? Current { get; internal init; }

    /// <summary>For a policy that reads levels, the best fixed age beside it.</summary>
    public FixedAgeComparison? BestFixedAge { get; internal init; }

    /// <summary>For the adaptive policy, what to do after a reading, at a few ages and levels.</summary>
    public IReadOnlyList<RuleStep> Steps { get; internal init; } = [];

    /// <summary>Whatever was assumed, or makes the advice fragile.</summary>
    public IReadOnlyList<Note> Notes { get; internal init; } = [];

    internal MaintenancePolicy Rule { get; init; }

    internal Lifetime Life { get; init; } = AlreadyFailed.Instance;

    /// <summary>The cost rate at some intervals, for a chart.</summary>
    internal Func<double[], Estimate[]>? Curve { get; init; }

    internal double NeverCostRate { get; init; }

    /// <summary>Whether the first inspection always replaces the unit, so that its level plays no part.</summary>
    internal bool AlwaysReplaces { get; init; }

    /// <summary>The cost rate of the best setting by simulation, as a check on its integrals.</summary>
    internal Estimate? SimulatedCostRate { get; init; }

    internal string? TimeLabel { get; init; }

    internal string? ValueLabel { get; init; }

    internal double Confidence { get; init; }
}
