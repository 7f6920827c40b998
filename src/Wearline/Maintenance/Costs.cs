namespace Wearline.Maintenance;

/// <summary>The costs that are known, all in one currency. They decide which policies can be compared.</summary>
public sealed record Costs
{
    /// <summary>The cost of a planned replacement.</summary>
    public double? Preventive { get; init; }

    /// <summary>The whole cost of a replacement after a failure.</summary>
    public double? Failure { get; init; }

    /// <summary>The cost of each unit of time spent failed.</summary>
    public double? Downtime { get; init; }

    /// <summary>Whether a failure is seen at once; by default hidden when there is a downtime cost, else announced.</summary>
    public FailureRegime? Failures { get; init; }

    internal FailureRegime Regime => Failures ?? (Downtime is null ? FailureRegime.Announced : FailureRegime.Hidden);

    internal bool IsEmpty => Preventive is null && Failure is null && Downtime is null;

    internal AgeReplacement Age() => Regime == FailureRegime.Announced
        ? new AgeReplacement(Needed(Preventive, "--preventive-cost"), Needed(Failure, "--failure-cost"))
        : throw new InputException("Age replacement needs failures that are seen at once. Drop --downtime-cost, or use the block policy.");

    internal BlockReplacement Block() => Regime == FailureRegime.Hidden
        ? new BlockReplacement(Needed(Preventive, "--preventive-cost"), Needed(Downtime, "--downtime-cost"), Failure)
        : throw new InputException(
            "Block replacement is costed for hidden failures. Give --downtime-cost, the cost per unit of time failed.");

    /// <summary>Every policy that these costs allow.</summary>
    internal IEnumerable<IntervalPolicy> Policies() => IsEmpty ? [] : Regime == FailureRegime.Announced ? [Age()] : [Block()];

    private static double Needed(double? cost, string option) => cost ?? throw new InputException($"This policy needs {option}.");
}
