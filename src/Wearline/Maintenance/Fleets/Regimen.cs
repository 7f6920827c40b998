using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>A policy at its best setting: it gives the next step for a unit in service, and draws the services of its successors.</summary>
internal abstract class Regimen
{
    /// <summary>The most replacements or inspections of one unit that a plan will follow.</summary>
    private const int MostEvents = 5000;

    private const int DeferralSteps = 16;

    protected Regimen(UnitKind kind, MaintenancePolicy policy, PolicyOutcome outcome, Prices prices)
    {
        Kind = kind;
        Policy = policy;
        Outcome = outcome;
        Median = kind.Life.Model.Quantile(0.5);
        Stakes = new Stakes(prices, policy.Failures == FailureRegime.Hidden, policy.DiscountRate, outcome.CostRate);
        double shortest = Math.Min(Interval, Median);
        if (!(Options.End <= MostEvents * shortest))
        {
            throw new NotEstimableException(
                $"The {policy.Name} policy would act every {Words.Number(shortest)}, over {MostEvents} times within the plan. Check the "
                + "costs, and that the period is in the model's unit of time.");
        }
    }

    public Stakes Stakes { get; }

    public Prices Prices => Stakes.Prices;

    public abstract ServiceDraw Successors { get; }

    protected UnitKind Kind { get; }

    protected MaintenancePolicy Policy { get; }

    protected PolicyOutcome Outcome { get; }

    /// <summary>Of the life of a new unit.</summary>
    protected double Median { get; }

    protected PlanOptions Options => Kind.Options;

    protected double Interval => (Outcome as Optimum)?.Interval ?? double.PositiveInfinity;

    /// <summary>What the policy does next with a unit that works, within the cap on risk. The wait is infinite for nothing.</summary>
    public Decision Decide(UnitFuture unit, long seed)
    {
        Decision decision = Choose(unit, seed);
        return Policy.MaxFailureProbability is double cap ? decision with { Wait = unit.Within(cap, decision.Wait) } : decision;
    }

    /// <summary>The next step for a unit, and the means to draw the rest of its service.</summary>
    public (UnitPlan Plan, ServiceDraw Service) Next(UnitFuture unit, long seed)
    {
        UnitPlan plan = Step(unit, seed);
        plan = Options.WorkWindows?.Place(plan, unit, Stakes, Policy.MaxFailureProbability) ?? plan;
        bool canBeDeferred = plan.Action == NextAction.Replace && plan.DueIn < Options.Period;
        plan = plan with
        {
            FailureProbability = unit.FailedBy(Options.Period),
            FailedByNow = unit.FailedByNow,
            RiskUntilDue = unit.Risk(plan.DueIn),
            Policy = Policy.Name,
            Interval = (Outcome as Optimum)?.Interval,
            PreventiveThreshold = OwnLevel(unit, (Outcome as Optimum)?.PreventiveThreshold),
            DeferralLoss = canBeDeferred ? DeferralLoss(unit, plan.DueIn) : null,
            RiskIfDeferred = canBeDeferred ? unit.Risk(plan.DueIn + Options.Period) : null,
        };
        var decision = new Decision(plan.DueIn, Replaces: plan.Action != NextAction.Inspect);
        return (plan with { Flag = Judge(unit, plan) }, decision.Replaces ? Timed(unit, plan.DueIn) : Inspected(unit, plan.DueIn));
    }

    protected abstract Decision Choose(UnitFuture unit, long seed);

    /// <summary>The rest of the service of a unit that is first inspected after a wait.</summary>
    protected abstract ServiceDraw Inspected(UnitFuture unit, double wait);

    /// <summary>The expected extra cost of replacing a period later than is due.</summary>
    protected virtual double DeferralLoss(UnitFuture unit, double due)
    {
        // The grid ends where the unit is sure to have failed, however long a period is.
        double span = Options.Period;
        while (span > Options.Period / 1024 && unit.FailedBy(due + (span / 2)) > 0.999)
        {
            span /= 2;
        }

        double uptime = 0;
        for (int i = 0; i < DeferralSteps; i++)
        {
            double from = due + (span * i / DeferralSteps);
            double to = due + (span * (i + 1) / DeferralSteps);
            uptime += (Stakes.Annuity(to) - Stakes.Annuity(from)) * (1 - unit.FailedBy((from + to) / 2));
        }

        double later = due + Options.Period;
        return Stakes.Replacing(later, 1 - unit.FailedBy(later), uptime) - Stakes.Replacing(due, 1 - unit.FailedBy(due), 0);
    }

    /// <summary>How the policy serves this unit badly, if it does.</summary>
    protected virtual PoorFit? Judge(UnitFuture unit, UnitPlan plan) => null;

    /// <summary>
    /// Draws the time from now at which a unit fails, or infinity if that is after <paramref name="last"/>. Most draws are, which a
    /// comparison shows without inverting the law. One unit's laws are drawn from so seldom that rough values are quicker than tables.
    /// </summary>
    protected static Func<int, Random, double> Failures(UnitFuture unit, double last)
    {
        double[] ends = Array.ConvertAll(unit.Lives, life => life.RoughCdf(unit.Lag + last));
        double[] starts = Array.ConvertAll(unit.Lives, life => unit.IsKnownToWork ? life.RoughCdf(unit.Lag) : 0);
        return (run, random) =>
        {
            int model = run % ends.Length;
            double chance = double.Lerp(starts[model], 1, random.NextDouble());
            return chance > ends[model] ? double.PositiveInfinity
                : chance >= 1 || last == 0 ? 0
                : Math.Clamp(unit.Lives[model].RoughQuantile(chance) - unit.Lag, 0, last);
        };
    }

    /// <summary>The last time at which a failure matters. A budget can keep a unit in service past its date.</summary>
    protected double LastOfInterest(double due) => Options.Budget is null ? Math.Min(due, Options.End) : Options.End;

    private ServiceDraw Timed(UnitFuture unit, double due)
    {
        Func<int, Random, double> failure = Failures(unit, LastOfInterest(due));
        bool isHidden = Stakes.IsHidden;
        return (run, _, random) => Service.Until(due, failure(run, random), isHidden);
    }

    private UnitPlan Step(UnitFuture unit, long seed)
    {
        var plan = new UnitPlan(unit.Unit.Name, unit.Unit.Age, unit.Unit.Level);
        bool isLeftAlone = Stakes.IsHidden && Outcome is RunToFailure;
        if (unit.FailedByNow > 0.5 && !isLeftAlone)
        {
            string? reason = unit.WasReadAsFailed ? null : "It has probably failed since its last reading.";
            return reason is not null && Policy.Inspects
                ? plan with { Action = NextAction.Inspect, DueIn = 0, Cost = Prices.Inspection, Reason = reason }
                : plan with { Action = NextAction.ReplaceFailed, DueIn = 0, Cost = Prices.Failure, Reason = reason };
        }

        (double wait, bool replaces) = isLeftAlone ? new Decision(double.PositiveInfinity, true) : Decide(unit, seed);
        if (double.IsInfinity(wait))
        {
            string reason = (Outcome as RunToFailure)?.Reason
                ?? "From here on, this unit is no more likely to fail than its successors on average.";
            return plan with { Action = NextAction.RunToFailure, Reason = reason };
        }

        return replaces
            ? plan with { Action = NextAction.Replace, DueIn = wait, Cost = Prices.Preventive }
            : plan with { Action = NextAction.Inspect, DueIn = wait, Cost = Prices.Inspection };
    }

    // A level of the rule for new units, at the same distance from this unit's own threshold.
    private double? OwnLevel(UnitFuture unit, double? level)
    {
        if (level is not double common || unit.Starts.Length == 0)
        {
            return level;
        }

        LevelScale levels = Kind.Models.Wear!.Fit.Model.Levels;
        double shift = unit.Limit - levels.WearAt(Kind.Models.Wear.Level);
        return shift == 0 ? level : levels.LevelAt(levels.WearAt(common) + shift);
    }
}
