namespace Wearline.Maintenance;

/// <summary>The cheapest form of a policy under a fitted model, with intervals from the uncertainty of its parameters.</summary>
public sealed record PolicyAdvice
{
    internal PolicyAdvice(string policy, FailureRegime failures, PolicyOutcome outcome, Estimate costRate, Estimate saving)
    {
        Policy = policy;
        Failures = failures;
        Outcome = outcome;
        CostRate = costRate;
        Saving = saving;
    }

    /// <summary>The policy's name on the command line.</summary>
    public string Policy { get; }

    /// <summary>The regime within which it was costed.</summary>
    public FailureRegime Failures { get; }

    /// <summary>The outcome at the fitted parameters.</summary>
    public PolicyOutcome Outcome { get; }

    /// <summary>The best interval; null when there is none.</summary>
    public Estimate? Interval { get; internal init; }

    /// <summary>The long-run cost per unit of time.</summary>
    public Estimate CostRate { get; }

    /// <summary>The fraction saved against never intervening before a failure.</summary>
    public Estimate Saving { get; }

    /// <summary>Whatever was assumed, or makes the advice fragile.</summary>
    public IReadOnlyList<Note> Notes { get; internal init; } = [];
}
