namespace Wearline.Maintenance;

/// <summary>The best that can be done without inspections: replacement at a fixed age or, for hidden failures, a fixed period.</summary>
/// <param name="Interval">That age; null if running to failure is cheaper than any.</param>
/// <param name="CostRate">Its long-run cost per unit of time.</param>
/// <param name="Saving">The fraction of that cost which the advice saves, at the estimated parameters.</param>
public sealed record FixedAgeComparison(double? Interval, double CostRate, double Saving)
{
    internal static FixedAgeComparison? Of(IntervalPolicy byAge, Lifetime life, PolicyOutcome advised)
    {
        try
        {
            PolicyOutcome best = byAge.Optimize(life);
            return best.CostRate > 0 ? new((best as Optimum)?.Interval, best.CostRate, 1 - (advised.CostRate / best.CostRate)) : null;
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            // The advice stands without this comparison.
            return null;
        }
    }
}
