namespace Wearline.Maintenance;

/// <summary>
/// The textbook block policy: replace every unit at a fixed period whatever its age, and at each failure in between (Barlow and Proschan).
/// </summary>
public sealed class AnnouncedBlockReplacement(double preventiveCost, double failureCost) : IntervalPolicy
{
    /// <summary>The cost of a planned replacement.</summary>
    public double PreventiveCost { get; } = Require.NonNegative(preventiveCost, "The preventive cost");

    /// <summary>The whole cost of a replacement after a failure.</summary>
    public double FailureCost { get; } = Require.NonNegative(failureCost, "The failure cost");

    /// <inheritdoc/>
    public override FailureRegime Failures => FailureRegime.Announced;

    internal override string Name => "block";

    private AgeReplacement ByAge => new(PreventiveCost, FailureCost) { DiscountRate = DiscountRate };

    /// <inheritdoc/>
    public override double CostRate(Lifetime life, double interval) =>
        double.IsPositiveInfinity(interval) || Require.NonNegative(interval, "The replacement period") == 0
            ? ByAge.CostRate(life, interval)
            : ((PreventiveCost * Math.Exp(-DiscountRate * interval)) + (FailureCost * Discounted(life).Renewals.At(interval, DiscountRate)))
                / DiscountedLife.Annuity(DiscountRate, interval);

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        // No block policy beats the best replacement age, so where that does not pay, this does not.
        if (ByAge.Optimize(life) is not Optimum byAge)
        {
            return Cheapest(life, [], ByAge.WhyNone(Discounted(life)));
        }

        double last = Math.Max(3 * life.Quantile(0.5 * life.FailureProbability), 2 * byAge.Interval);
        double[] Periods() =>
            [.. Grid.Logarithmic(byAge.Interval / 4, last, 32).Concat(Grid.Linear(0.9 * byAge.Interval, 1.1 * byAge.Interval, 3)).Order()];
        return Cheapest(
            life,
            byAge.Interval > 0 ? Dips(period => CostRate(life, period), Periods()) : [0],
            "Replacing all units together discards too many young ones to repay its cost. Replacing by age does pay.");
    }
}
