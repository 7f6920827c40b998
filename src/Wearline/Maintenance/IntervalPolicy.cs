using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>A policy with one thing to choose: the age or period at which to act.</summary>
public abstract class IntervalPolicy : MaintenancePolicy
{
    private protected IntervalPolicy()
    {
    }

    /// <summary>The long-run cost per unit of time; an infinite <paramref name="interval"/> means never intervening.</summary>
    public abstract double CostRate(Lifetime life, double interval);

    /// <summary>The cheapest interval within the cap on the failure probability, or the reason why there is none.</summary>
    public abstract PolicyOutcome Optimize(Lifetime life);

    /// <summary>The same for a fitted life, with an interval on every figure.</summary>
    /// <param name="life">The life of a new unit.</param>
    /// <param name="currentInterval">The interval in use today, to be costed beside the best.</param>
    public PolicyAdvice Advise(Fit<Lifetime> life, double? currentInterval = null)
    {
        PolicyOutcome outcome = Optimize(life.Model);
        PolicyFigures Best(Lifetime law) => (law == life.Model ? outcome : Optimize(law)) switch
        {
            Optimum best => new(best.Interval, 0, best.CostRate, best.Saving, FailureProbability(law, best.Interval)),
            PolicyOutcome none => PolicyFigures.Never(none.CostRate),
        };
        PolicyFigures Current(Lifetime law, double interval) =>
            new(interval, 0, CostRate(law, interval), 0, FailureProbability(law, interval));

        var study = new PolicyStudy<Lifetime>(this, life, outcome, Best)
        {
            Never = law => CostRate(law, double.PositiveInfinity),
            CostAt = interval => CostRate(life.Model, interval),
            Current = currentInterval is double now ? law => Current(law, Require.Positive(now, "The current interval")) : null,
        };
        return study.Advise(life.Model, Caveats(life.Model, outcome)) with
        {
            Curve = intervals => life.EstimateAll(law => Array.ConvertAll(intervals, t => CostRate(law, t)), _ => Domain.Positive),
        };
    }

    internal override PolicyAdvice Advise(IWeightedModels models, double? currentInterval = null, double? currentThreshold = null) =>
        Advise(models.NewLife, currentInterval);

    internal override PolicyOutcome Optimize(IWeightedModels models) => Optimize(models.NewLife.Model);

    internal override double Longest(Lifetime life, Optimum found) => Longest(life);

    /// <summary>The probability of failure that a cap limits. It rises with the interval.</summary>
    internal virtual double FailureProbability(Lifetime life, double interval) => life.Cdf(interval);

    /// <summary>The longest interval that the cap allows.</summary>
    internal virtual double Longest(Lifetime life) => MaxFailureProbability is double cap ? life.Quantile(cap) : double.PositiveInfinity;

    /// <summary>The cheapest of some candidate intervals, if it saves anything that a double can show.</summary>
    private protected PolicyOutcome Cheapest(Lifetime life, IEnumerable<double> intervals, string whyNone)
    {
        double longest = Longest(life);
        (double interval, double cost) = intervals.Where(t => t < longest).Select(t => (t, Cost: CostRate(life, t)))
            .Append((0, Cost: double.PositiveInfinity)).MinBy(pair => pair.Cost);
        return Against(life, interval, cost, longest, CostRate(life, double.PositiveInfinity)) ?? Never(life, whyNone);
    }

    /// <summary>The best local minimum or, if it is cheaper, the longest interval allowed; null where never intervening wins.</summary>
    private protected Optimum? Against(Lifetime life, double interval, double cost, double longest, double never)
    {
        if (double.IsPositiveInfinity(longest))
        {
            return cost < never * (1 - 1e-13) ? new Optimum(interval, cost, 1 - (cost / never)) : null;
        }

        double capped = longest > 0 ? CostRate(life, longest) : throw new NotEstimableException(
            $"No interval keeps the failure probability within {Words.Percent(MaxFailureProbability ?? 1)}. Raise the cap.");
        return cost < capped
            ? new Optimum(interval, cost, 1 - (cost / never))
            : new Optimum(longest, capped, 1 - (capped / never)) { Bound = OptimumBound.FailureCap };
    }

    private protected PolicyOutcome Never(Lifetime life, string reason) =>
        new RunToFailure(CostRate(life, double.PositiveInfinity), reason);

    /// <summary>The few lowest dips of a cost that may have many, each refined between its neighbours on the grid.</summary>
    private protected static IEnumerable<double> Dips(Func<double, double> cost, double[] grid)
    {
        double[] costs = Array.ConvertAll(grid, interval => cost(interval));
        return Enumerable.Range(1, grid.Length - 2).Where(i => costs[i] < costs[i - 1] && costs[i] <= costs[i + 1])
            .OrderBy(i => costs[i]).Take(3).Select(i => LineSearch.Refine(cost, grid[i - 1], grid[i + 1]).Point);
    }
}
