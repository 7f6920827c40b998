namespace Wearline.Maintenance;

/// <summary>Replace every unit at a fixed period, whatever its state. A failure stays hidden until then (Paroissin, 2015).</summary>
/// <param name="preventiveCost">The cost of replacing a working unit.</param>
/// <param name="downtimeCost">The cost of each unit of time spent failed.</param>
/// <param name="failureCost">The whole cost of replacing a failed unit; by default the preventive cost.</param>
public sealed class BlockReplacement(double preventiveCost, double downtimeCost, double? failureCost = null) : IntervalPolicy
{
    /// <summary>The cost of replacing a working unit.</summary>
    public double PreventiveCost { get; } = Require.NonNegative(preventiveCost, "The preventive cost");

    /// <summary>The cost of each unit of time spent failed.</summary>
    public double DowntimeCost { get; } = Require.NonNegative(downtimeCost, "The downtime cost");

    /// <summary>The whole cost of replacing a failed unit.</summary>
    public double FailureCost { get; } = Require.NonNegative(failureCost ?? preventiveCost, "The failure cost");

    /// <inheritdoc/>
    public override FailureRegime Failures => FailureRegime.Hidden;

    internal override string Name => "block";

    private protected override bool FollowsWholeLives => false;

    /// <inheritdoc/>
    public override double CostRate(Lifetime life, double interval)
    {
        if (double.IsPositiveInfinity(interval))
        {
            return NeverVisiting(Discounted(life), DowntimeCost);
        }

        if (Require.NonNegative(interval, "The replacement period") == 0)
        {
            double failures = FailureCost == 0 ? 0 : FailureCost * life.Density(0);
            return PreventiveCost > 0 ? double.PositiveInfinity : (DowntimeCost * life.Cdf(0)) + failures;
        }

        DiscountedLife discounted = Discounted(life);
        return CycleCost(discounted, discounted.At(interval)) / DiscountedLife.Annuity(DiscountRate, interval);
    }

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        if (DowntimeCost == 0)
        {
            return Cheapest(life, [], "Downtime costs nothing, so no replacement pays.");
        }

        // The cost rate falls as long as waiting costs less, at the margin, than the average so far.
        DiscountedLife discounted = Discounted(life);
        double Slope(Accrued by) =>
            (CostOfWaiting(life, by.Time) * DiscountedLife.Annuity(DiscountRate, by.Time)) - CycleCost(discounted, by);
        IEnumerable<double> periods = FailureCost == PreventiveCost && DiscountRate == 0
            ? OnlyMinimum(life)
            : discounted.LocalMinima(Slope);
        return Cheapest(life, periods.Prepend(0), "A replacement costs more than the downtime that it would prevent.");
    }

    /// <summary>The value now of the downtime up to a replacement, and of that replacement.</summary>
    internal double CycleCost(DiscountedLife life, Accrued by) =>
        (life.Discount(by.Time) * ReplacementCost(life.Life, by.Time)) + (DowntimeCost * by.Downtime);

    /// <summary>What putting off the replacement costs per unit of time, at a given time.</summary>
    internal double CostOfWaiting(Lifetime life, double time) => (DowntimeCost * life.Cdf(time))
        + (FailureCost == PreventiveCost ? 0 : (FailureCost - PreventiveCost) * life.Density(time))
        - (DiscountRate * ReplacementCost(life, time));

    private double ReplacementCost(Lifetime life, double time) => PreventiveCost + ((FailureCost - PreventiveCost) * life.Cdf(time));

    // With one replacement cost the slope only rises, whatever the hazard.
    private IEnumerable<double> OnlyMinimum(Lifetime life)
    {
        double breakEven = PreventiveCost / DowntimeCost;
        if (breakEven > 0 && life.PartialMean(life.Integrals.Landmarks[^1]) > breakEven)
        {
            yield return Roots.OfIncreasing(t => life.PartialMean(t) - breakEven, Math.Max(breakEven, life.TypicalTime));
        }
    }
}
