using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>A rule for when to replace or inspect. Replacement is instant and as good as new.</summary>
public abstract class MaintenancePolicy
{
    private protected const string EndlessReason =
        "So many units never fail, or last so long, that leaving them costs nothing per unit of time in the long run.";

    private protected MaintenancePolicy()
    {
    }

    /// <summary>Whether failures are seen at once under this policy.</summary>
    public abstract FailureRegime Failures { get; }

    /// <summary>
    /// The continuous discount rate per unit of time. Above 0, a cost rate is the steady payment that has the same present value.
    /// </summary>
    public double DiscountRate { get; init => field = Require.NonNegative(value, "The discount rate"); }

    /// <summary>The highest acceptable chance that a unit fails before its planned replacement; null for no cap.</summary>
    public double? MaxFailureProbability
    {
        get;
        init => field = value is double cap ? Require.OpenProbability(cap, "The cap on the failure probability") : null;
    }

    internal abstract string Name { get; }

    /// <summary>Whether a unit is replaced on what an inspection reads, or finds.</summary>
    internal virtual bool Inspects => false;

    /// <summary>Whether a cycle ends with the unit's life, so that one that lasts for ever must be cut off somewhere.</summary>
    private protected virtual bool FollowsWholeLives => true;

    /// <summary>The advice under any models, with the practice in use today costed beside it.</summary>
    internal abstract PolicyAdvice Advise(IWeightedModels models, double? currentInterval = null, double? currentThreshold = null);

    /// <summary>The best setting under the central model.</summary>
    internal abstract PolicyOutcome Optimize(IWeightedModels models);

    /// <summary>The longest interval that the cap allows, given the best that was found.</summary>
    internal virtual double Longest(Lifetime life, Optimum found) =>
        found.Bound == OptimumBound.FailureCap ? found.Interval : double.PositiveInfinity;

    /// <summary>The cost rate of replacing at each failure and at no other time.</summary>
    private protected static double RunningToFailure(DiscountedLife life, double failureCost) =>
        failureCost * life.WholeFailure / life.WholeUptime;

    /// <summary>The cost rate of never visiting a unit whose failure is hidden.</summary>
    private protected static double NeverVisiting(DiscountedLife life, double downtimeCost) =>
        downtimeCost * (life.Rate == 0 ? life.Life.FailureProbability : life.WholeFailure);

    private protected DiscountedLife Discounted(Lifetime life)
    {
        DiscountedLife discounted = DiscountedLife.Of(life, DiscountRate);
        Require.That(discounted.WholeUptime > 0, 0, "The mean life", "above 0 (is a new unit already past the threshold?)");
        return discounted;
    }

    /// <summary>What the reader of an outcome should know.</summary>
    private protected IEnumerable<Note> Caveats(Lifetime life, PolicyOutcome outcome)
    {
        if (FollowsWholeLives && Discounted(life).ServiceLimit is var limit and < double.PositiveInfinity)
        {
            yield return new Note(
                NoteKind.ServiceLimit,
                $"This model lets a rare unit last for ever. Lives are counted up to {Words.Number(limit)}, ten median lives.");
        }

        if (outcome is Optimum { Bound: OptimumBound.FailureCap })
        {
            yield return new Note(
                NoteKind.CapBinds,
                $"The cap of {Words.Percent(MaxFailureProbability ?? 1)} on the failure probability decides this answer, and holds at the "
                + "estimated parameters. Without it the cost would be lower.");
        }

        if (outcome is Optimum { Bound: OptimumBound.ShortestInterval })
        {
            yield return new Note(
                NoteKind.ContinuousMonitoring,
                "The cost still falls at the shortest interval searched, so this is a bound and not an optimum: inspect as often as you "
                + "can, or monitor continuously.");
        }

        if (DiscountRate > 0 && Discounted(life).Discount(life.Quantile(0.1 * life.FailureProbability)) < 0.01)
        {
            yield return new Note(
                NoteKind.HeavyDiscount,
                $"At a discount rate of {Words.Number(DiscountRate)}, even an early failure counts for under 1 % of its cost. The rate is "
                + "per unit of the model's time, unless it states another, as 8%/year does.");
        }
    }
}
