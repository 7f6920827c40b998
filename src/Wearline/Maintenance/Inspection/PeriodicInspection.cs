namespace Wearline.Maintenance;

/// <summary>
/// Inspect at a fixed period for a hidden failure, and replace only a unit that has failed (Barlow, Hunter and Proschan, 1963).
/// Every unit then fails in the end, so a cap on the failure probability is on the share of inspections that find a failure.
/// </summary>
public sealed class PeriodicInspection(double inspectionCost, double replacementCost, double downtimeCost) : IntervalPolicy
{
    private const int MostTerms = 400;

    /// <summary>The cost of one inspection.</summary>
    public double InspectionCost { get; } = Require.NonNegative(inspectionCost, "The inspection cost");

    /// <summary>The whole cost of replacing a failed unit.</summary>
    public double ReplacementCost { get; } = Require.NonNegative(replacementCost, "The replacement cost");

    /// <summary>The cost of each unit of time spent failed.</summary>
    public double DowntimeCost { get; } = Require.NonNegative(downtimeCost, "The downtime cost");

    /// <inheritdoc/>
    public override FailureRegime Failures => FailureRegime.Hidden;

    internal override string Name => "inspect";

    internal override bool Inspects => true;

    /// <inheritdoc/>
    public override double CostRate(Lifetime life, double interval)
    {
        DiscountedLife discounted = Discounted(life);
        if (double.IsPositiveInfinity(interval))
        {
            return NeverVisiting(discounted, DowntimeCost);
        }

        double starts = IntervalsStarted(discounted, Require.Positive(interval, "The inspection period"));
        double length = starts * DiscountedLife.Annuity(DiscountRate, interval);
        if (double.IsInfinity(length))
        {
            return InspectionCost / interval;
        }

        double inspections = starts * discounted.Discount(interval);
        double replacement = 1 - (DiscountRate * length);
        return ((InspectionCost * inspections) + (ReplacementCost * replacement)
            + (DowntimeCost * (length - discounted.WholeUptime))) / length;
    }

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        if (double.IsInfinity(Discounted(life).WholeUptime))
        {
            throw new NotEstimableException(
                "The mean life is infinite, so in the long run only the inspections cost anything, and no period is best. Give "
                + $"{OptionId.DiscountRate}.");
        }

        double median = life.Quantile(0.5 * life.FailureProbability);
        double last = Math.Max(2 * life.Quantile(0.99 * life.FailureProbability), 4 * median);
        double[] grid = [.. Grid.Logarithmic(1e-5 * median, 0.04 * median, 16), .. Grid.Logarithmic(0.05 * median, last, 120)];
        PolicyOutcome best = Cheapest(
            life,
            Dips(period => CostRate(life, period), grid).Append(grid[0]),
            "Finding and replacing a failed unit costs more than the downtime that it would prevent.");
        return best is Optimum found && found.Interval == grid[0] ? found with { Bound = OptimumBound.ShortestInterval } : best;
    }

    internal override double FailureProbability(Lifetime life, double interval) =>
        1 / IntervalsStarted(DiscountedLife.Of(life, 0), interval);

    internal override double Longest(Lifetime life) => MaxFailureProbability is double cap
        ? Roots.OfIncreasing(interval => FailureProbability(life, interval) - cap, cap * life.TypicalTime)
        : double.PositiveInfinity;

    // The sum of the discounted survival at 0, 1, 2, ... periods. A long tail of it is an integral (Euler and Maclaurin).
    private static double IntervalsStarted(DiscountedLife life, double period)
    {
        double sum = 1;
        for (int k = 1; k * period < life.ServiceLimit; k++)
        {
            double term = life.Discount(k * period) * life.Life.Survival(k * period);
            if (term < 1e-16)
            {
                break;
            }

            if (k == MostTerms || (k + 1) * period >= life.ServiceLimit)
            {
                double fall = term * (life.Rate + life.Life.Hazard(k * period)) * period;
                return sum + (term / 2) + (fall / 12) + ((life.WholeUptime - life.At(k * period).Uptime) / period);
            }

            sum += term;
        }

        return sum;
    }
}
