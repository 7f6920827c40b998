namespace Wearline.Maintenance;

/// <summary>A policy with one thing to choose: the age or period at which to act. Replacement is instant and as good as new.</summary>
public abstract class IntervalPolicy
{
    private protected IntervalPolicy()
    {
    }

    /// <summary>Whether failures are seen at once under this policy.</summary>
    public abstract FailureRegime Failures { get; }

    internal abstract string Name { get; }

    /// <summary>The long-run cost per unit of time; an infinite <paramref name="interval"/> means never intervening.</summary>
    public abstract double CostRate(Lifetime life, double interval);

    /// <summary>The cheapest interval, or the reason why there is none.</summary>
    public abstract PolicyOutcome Optimize(Lifetime life);

    /// <summary>The same for a fitted life, with an interval on every figure.</summary>
    public PolicyAdvice Advise(Fit<Lifetime> life)
    {
        PolicyOutcome outcome = Optimize(life.Model);
        List<Note> notes = [.. Caveats(life.Model)];
        if (outcome is not Optimum)
        {
            Estimate cost = life.Estimate(law => CostRate(law, double.PositiveInfinity));
            return new PolicyAdvice(Name, Failures, outcome, cost, new Estimate(0)) { Notes = notes };
        }

        Estimate[] best = life.EstimateAll(
            law => (law == life.Model ? outcome : Optimize(law)) switch
            {
                Optimum found => [found.Interval, found.CostRate, found.Saving],
                PolicyOutcome none => [double.PositiveInfinity, none.CostRate, 0],
            },
            index => index == 2 ? Domain.Probability : Domain.Positive);
        if (life.Law.Dimension > 0 && best[0].Upper is null or double.PositiveInfinity)
        {
            notes.Add(
                new Note("optimum-uncertain", "Within the uncertainty of the fit, never intervening could be as cheap as this interval."));
        }

        return new PolicyAdvice(Name, Failures, outcome, best[1], best[2]) { Interval = best[0], Notes = notes };
    }

    private protected virtual IEnumerable<Note> Caveats(Lifetime life) => [];

    /// <summary>The cheapest of some candidate intervals, if it saves anything that a double can show.</summary>
    private protected PolicyOutcome Cheapest(Lifetime life, IEnumerable<double> intervals, Func<string> whyNone)
    {
        double never = CostRate(life, double.PositiveInfinity);
        (double interval, double cost) =
            intervals.Select(t => (t, Cost: CostRate(life, t))).Append((0, Cost: never)).MinBy(pair => pair.Cost);
        return cost < never * (1 - 1e-13) ? new Optimum(interval, cost, 1 - (cost / never)) : new RunToFailure(never, whyNone());
    }

    /// <summary>
    /// Each time at which <paramref name="slope"/> (the sign of the cost's derivative) crosses 0 upward, from <paramref name="earliest"/>
    /// to the end of the law. The slope is given the time and the mean uptime, which is accumulated along the way.
    /// </summary>
    private protected static IEnumerable<double> LocalMinima(Lifetime life, double earliest, Func<double, double, double> slope)
    {
        double time = earliest;
        double uptime = life.MeanUptime(time);
        bool falling = slope(time, uptime) < 0;
        foreach (double landmark in life.Integrals.Landmarks.Where(landmark => landmark > earliest))
        {
            int steps = Math.Max(6, (int)(20 * Math.Log10(landmark / time)));
            foreach (double next in Grid.Logarithmic(time, landmark, steps + 1).Skip(1))
            {
                (double from, double uptimeAtFrom) = (time, uptime);
                double UptimeAt(double t) => uptimeAtFrom + GaussRule.Legendre(8).Integrate(life.Survival, from, t);
                (time, uptime) = (next, UptimeAt(next));
                bool wasFalling = falling;
                falling = slope(time, uptime) < 0;
                if (wasFalling && !falling)
                {
                    yield return Roots.Between(t => slope(t, UptimeAt(t)), from, next);
                }
            }
        }
    }
}
