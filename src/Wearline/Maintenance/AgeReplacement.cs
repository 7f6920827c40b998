namespace Wearline.Maintenance;

/// <summary>Replace a unit when it fails, which is seen at once, or at a set age, whichever comes first (Barlow and Proschan).</summary>
public sealed class AgeReplacement(double preventiveCost, double failureCost) : IntervalPolicy
{
    private const double MedianLivesCounted = 10;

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
        if (double.IsPositiveInfinity(interval))
        {
            return FailureCost / life.MeanUptime(ServiceLimit(life));
        }

        if (Require.NonNegative(interval, "The replacement age") == 0)
        {
            return PreventiveCost > 0 || life.Cdf(0) > 0 ? double.PositiveInfinity : FailureCost * life.Hazard(0);
        }

        Tails tails = life.Tails(interval);
        return ((FailureCost * tails.Lower) + (PreventiveCost * tails.Upper)) / life.MeanUptime(interval);
    }

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        double limit = ServiceLimit(life);
        double mean = life.MeanUptime(limit);
        Require.That(mean > 0, mean, "The mean life", "above 0 (is a new unit already past the threshold?)");
        if (double.IsInfinity(mean))
        {
            return new RunToFailure(
                0, "So many units never fail, or last so long, that leaving them costs nothing per unit of time in the long run.");
        }

        if (PreventiveCost >= FailureCost)
        {
            return new RunToFailure(
                FailureCost / mean, "A planned replacement costs as much as a failure or more, so replacing early only wastes life.");
        }

        // The cost rate is at least cp/t, so an age below this cannot beat running to failure.
        double earliest = Math.Max(PreventiveCost / FailureCost, 1e-9) * mean;
        double ratio = PreventiveCost / (FailureCost - PreventiveCost);
        IEnumerable<double> ages = LocalMinima(life, earliest, (t, uptime) => (life.Hazard(t) * uptime) - life.Cdf(t) - ratio);
        return Cheapest(
            life, ages.Where(age => age < limit).Prepend(0), () => life.Hazard(life.Quantile(0.9)) > 1.001 * life.Hazard(life.Quantile(0.1))
            ? "The failure rate rises too little with age for an early replacement to repay its cost."
            : "The failure rate does not rise with age, so a new unit is no safer than an old one.");
    }

    private protected override IEnumerable<Note> Caveats(Lifetime life)
    {
        if (ServiceLimit(life) is var limit and < double.PositiveInfinity)
        {
            yield return new Note(
                "service-limit",
                $"This model lets a rare unit last for ever. Running to failure is costed with lives counted up to {Words.Number(limit)}, "
                + "ten median lives.");
        }
    }

    // One immortal unit in a million makes the mean infinite, and running to failure free "in the long run".
    // That is an artefact of the model's far tail, so where nearly all units do fail, lives are counted up to a limit.
    private static double ServiceLimit(Lifetime life)
    {
        double limit = double.IsFinite(life.Mean) ? double.PositiveInfinity : MedianLivesCounted * life.Quantile(0.5);
        return life.Survival(limit) <= 0.05 ? limit : double.PositiveInfinity;
    }
}
