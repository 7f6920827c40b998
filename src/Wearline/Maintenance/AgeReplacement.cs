namespace Wearline.Maintenance;

/// <summary>Replace a unit when it fails, which is seen at once, or at a set age, whichever comes first (Barlow and Proschan).</summary>
public sealed class AgeReplacement(double preventiveCost, double failureCost) : IntervalPolicy
{
    /// <summary>The cost of a planned replacement.</summary>
    public double PreventiveCost { get; } = Require.NonNegative(preventiveCost, "The preventive cost");

    /// <summary>The whole cost of a replacement after a failure.</summary>
    public double FailureCost { get; } = Require.NonNegative(failureCost, "The failure cost");

    /// <inheritdoc/>
    public override FailureRegime Failures => FailureRegime.Announced;

    internal override string Name => "age";

    /// <inheritdoc/>
    public override double CostRate(Lifetime life, double interval)
    {
        if (double.IsPositiveInfinity(interval) || interval >= Discounted(life).ServiceLimit)
        {
            return RunningToFailure(Discounted(life), FailureCost);
        }

        if (Require.NonNegative(interval, "The replacement age") == 0)
        {
            return PreventiveCost > 0 || life.Cdf(0) > 0 ? double.PositiveInfinity : FailureCost * life.Hazard(0);
        }

        DiscountedLife discounted = Discounted(life);
        Accrued by = discounted.At(interval);
        return ((FailureCost * discounted.Failure(by)) + (PreventiveCost * discounted.Discount(interval) * life.Survival(interval)))
            / by.Uptime;
    }

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        DiscountedLife discounted = Discounted(life);
        (double never, double longest) = (RunningToFailure(discounted, FailureCost), Longest(life));
        (double age, double cost) = PreventiveCost < FailureCost && never > 0
            ? discounted.AgeCondition.Cheapest(PreventiveCost, FailureCost, Math.Min(longest, discounted.ServiceLimit))
            : (0, double.PositiveInfinity);
        if (PreventiveCost == 0 && CostRate(life, 0) is var atOnce && atOnce < cost)
        {
            (age, cost) = (0, atOnce);
        }

        return Against(life, age, cost, longest, never) ?? (PolicyOutcome)new RunToFailure(never, WhyNone(discounted));
    }

    /// <summary>Why no planned replacement pays where failures are seen at once.</summary>
    internal string WhyNone(DiscountedLife discounted)
    {
        Lifetime life = discounted.Life;
        return PreventiveCost >= FailureCost
            ? "A planned replacement costs as much as a failure or more, so replacing early only wastes life."
            : discounted.IsEndless ? EndlessReason
            : life.Hazard(life.Quantile(0.9)) > 1.001 * life.Hazard(life.Quantile(0.1))
                ? "Under this model the failure rate rises too little with age for an early replacement to repay its cost."
            : "Under this model the failure rate does not rise with age, so a new unit is no safer than an old one.";
    }
}
