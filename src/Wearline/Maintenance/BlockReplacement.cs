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

    /// <inheritdoc/>
    public override double CostRate(Lifetime life, double interval)
    {
        if (double.IsPositiveInfinity(interval))
        {
            return DowntimeCost * life.FailureProbability;
        }

        if (Require.NonNegative(interval, "The replacement period") == 0)
        {
            double failures = FailureCost == 0 ? 0 : FailureCost * life.Density(0);
            return PreventiveCost > 0 ? double.PositiveInfinity : (DowntimeCost * life.Cdf(0)) + failures;
        }

        return (PreventiveCost + ((FailureCost - PreventiveCost) * life.Cdf(interval))
            + (DowntimeCost * life.MeanDowntime(interval))) / interval;
    }

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(Lifetime life)
    {
        if (DowntimeCost == 0)
        {
            return new RunToFailure(0, "Downtime costs nothing, so no replacement pays.");
        }

        // The slope of the cost has the sign of cu M(t) - cp + (cf - cp) (t f(t) - F(t)), with M the partial mean.
        double extra = FailureCost - PreventiveCost;
        double Slope(double t, double uptime) =>
            (DowntimeCost * (uptime - (t * life.Survival(t)))) - PreventiveCost + (extra * ((t * life.Density(t)) - life.Cdf(t)));
        IEnumerable<double> periods = extra == 0
            ? OnlyMinimum(life)
            : LocalMinima(life, Math.Max(Math.Min(PreventiveCost, FailureCost) / DowntimeCost, 1e-9 * life.TypicalTime), Slope);
        return Cheapest(life, periods.Prepend(0), () => "A replacement costs more than the downtime that it would prevent.");
    }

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
