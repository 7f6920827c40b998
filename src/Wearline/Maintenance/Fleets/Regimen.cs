using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>A policy at its best setting: it gives the next step for a unit in service, and draws the services of its successors.</summary>
internal sealed class Regimen
{
    /// <summary>The most replacements or inspections of one unit that a plan will follow.</summary>
    private const int MostEvents = 5000;

    private readonly UnitKind kind;
    private readonly MaintenancePolicy policy;
    private readonly PolicyOutcome outcome;
    private readonly PlanOptions options;
    private readonly double interval;
    private readonly InspectedWear? wear;
    private readonly double margin;

    public Regimen(UnitKind kind, MaintenancePolicy policy, PolicyOutcome outcome, Prices prices, PlanOptions options)
    {
        (this.kind, this.policy, this.outcome, Prices, this.options) = (kind, policy, outcome, prices, options);
        interval = (outcome as Optimum)?.Interval ?? double.PositiveInfinity;
        double shortest = Math.Min(interval, kind.Life.Model.Quantile(0.5));
        if (!(options.End <= MostEvents * shortest))
        {
            throw new NotEstimableException(
                $"The {policy.Name} policy would act every {Words.Number(shortest)}, over {MostEvents} times within the plan. Check the "
                + "costs, and that the period is in the model's unit of time.");
        }

        if (outcome is Optimum { PreventiveThreshold: double level })
        {
            wear = new InspectedWear(
                Wear.Model, kind.Models.Wear!.Level, policy.Failures, policy.DiscountRate, kind.Models.Wear.Modes.Model.Sudden);
            margin = wear.MarginAt(level);
        }

        Successors = ReadsLevels
            ? Inspected([.. Wear.Plausible.Select(process => process.NewUnit())], wear!.Process.NewUnit())
            : Timed(kind.Life.Plausible, OnlyFindsFailures ? double.PositiveInfinity : interval);
    }

    /// <summary>Draws a service under one of the plausible models, given the time that is left in the plan.</summary>
    public delegate Service Draw(int run, double timeLeft, Random random);

    public Prices Prices { get; }

    public Draw Successors { get; }

    private bool ReadsLevels => margin > 0;

    private Fit<WearProcess> Wear => kind.Models.Wear!.Fit;

    private bool OnlyFindsFailures => policy.Inspects && kind.Models.Wear is null;

    private bool IsHidden => policy.Failures == FailureRegime.Hidden;

    /// <summary>The next step for a unit, decided at the estimated parameters, and the means to draw the rest of its service.</summary>
    public (UnitPlan Plan, Draw Service) Next(FleetUnit unit)
    {
        Lifetime remaining = kind.Models.RemainingLife(unit);
        Lifetime[] plausible = kind.Models.PlausibleRemainingLives(unit);
        bool failed = remaining.Cdf(0) > 0.5;
        double due = IsHidden && outcome is RunToFailure ? double.PositiveInfinity : failed ? 0 : ReplacementTime(unit, remaining);
        bool inspects = double.IsInfinity(due) && outcome is Optimum && (ReadsLevels || OnlyFindsFailures);
        (NextAction action, double? cost) = inspects ? (NextAction.Inspect, Prices.Inspection)
            : double.IsInfinity(due) ? (NextAction.RunToFailure, (double?)null)
            : failed ? (NextAction.ReplaceFailed, Prices.Failure)
            : (NextAction.Replace, Prices.Preventive);
        var plan = new UnitPlan(unit.Name, unit.Age, unit.Level)
        {
            Action = action,
            DueIn = inspects ? interval : due,
            Cost = cost,
            FailureProbability = Math.Min(1, plausible.Average(life => life.RoughCdf(options.Period))),
            Policy = policy.Name,
            Interval = (outcome as Optimum)?.Interval,
            PreventiveThreshold = (outcome as Optimum)?.PreventiveThreshold,
            DeferralLoss = action == NextAction.Replace && due < options.Period
                ? Regret(remaining, due + options.Period) - Regret(remaining, due)
                : null,
            Reason = action != NextAction.RunToFailure ? null
                : (outcome as RunToFailure)?.Reason ?? "From here on, this unit is no more likely to fail than its successors on average.",
        };
        return (plan, inspects && ReadsLevels
            ? Inspected([.. Wear.Plausible.Select(unit.Outlook)], unit.Outlook(Wear.Model), unit.Age)
            : Timed(plausible, due, rough: true));
    }

    private double ReplacementTime(FleetUnit unit, Lifetime remaining)
    {
        if (ReadsLevels)
        {
            double level = unit.Level ?? unit.Outlook(Wear.Model).Level;
            return wear!.Process.Levels.HasReached(level, wear.LevelAt(margin)) ? 0 : double.PositiveInfinity;
        }

        if (OnlyFindsFailures)
        {
            return double.PositiveInfinity;
        }

        // A unit is kept while its next moment costs less than a moment of its successors does on average.
        double latest = policy.MaxFailureProbability is not double cap ? double.PositiveInfinity
            : unit.Readings is null ? Math.Max(0, kind.Life.Model.Quantile(cap) - unit.Age)
            : remaining.Quantile(cap);
        if (outcome is RunToFailure && (Prices.Preventive >= Prices.Failure || unit.Readings is null))
        {
            return latest;
        }

        IEnumerable<double> turns =
            DiscountedLife.Of(remaining, policy.DiscountRate).LocalMinima(by => CostOfWaiting(remaining, by.Time) - outcome.CostRate);
        return turns.Where(time => time < latest).Prepend(0).Prepend(latest).MinBy(time => Regret(remaining, time));
    }

    private BlockReplacement AsBlock() => new(Prices.Preventive, Prices.Downtime, Prices.Failure) { DiscountRate = policy.DiscountRate };

    private double CostOfWaiting(Lifetime life, double time) => IsHidden
        ? AsBlock().CostOfWaiting(life, time)
        : ((Prices.Failure - Prices.Preventive) * life.Hazard(time)) - (policy.DiscountRate * Prices.Preventive);

    // The cost of replacing at a given time, less what the successors would have cost over the same service.
    private double Regret(Lifetime remaining, double time)
    {
        DiscountedLife life = DiscountedLife.Of(remaining, policy.DiscountRate);
        if (double.IsInfinity(time))
        {
            return IsHidden
                ? double.MaxValue
                : (Prices.Failure * life.WholeFailure) - (outcome.CostRate > 0 ? outcome.CostRate * life.WholeUptime : 0);
        }

        Accrued by = life.At(time);
        return IsHidden
            ? AsBlock().CycleCost(life, by) - (outcome.CostRate * DiscountedLife.Annuity(life.Rate, time))
            : (Prices.Failure * life.Failure(by)) + (Prices.Preventive * life.Discount(time) * remaining.Survival(time))
                - (outcome.CostRate * by.Uptime);
    }

    // Most draws outlast the due time, which a comparison shows without inverting the law. The laws of one unit are drawn from so
    // seldom that rough values are quicker than the tables which exact ones would build.
    private Draw Timed(IReadOnlyList<Lifetime> lives, double due, bool rough = false)
    {
        double last = Math.Min(due, options.End);
        double[] chances = [.. lives.Select(life => rough ? life.RoughCdf(last) : life.Cdf(last))];
        bool inspects = OnlyFindsFailures && outcome is Optimum && double.IsInfinity(due);
        return (run, _, random) =>
        {
            double u = random.NextDouble();
            Lifetime life = lives[run % chances.Length];
            double failure = u <= chances[run % chances.Length]
                ? Math.Min(rough ? life.RoughQuantile(u) : life.Quantile(u), due)
                : double.PositiveInfinity;
            double end = inspects ? interval * Math.Max(1, Math.Ceiling(failure / interval)) : IsHidden ? due : Math.Min(due, failure);
            return new Service(end, failure, inspects || (wear is not null && due == interval) ? interval : double.PositiveInfinity);
        };
    }

    private Draw Inspected(UnitOutlook[] units, UnitOutlook pilot, double age = 0)
    {
        int stride = (int)Math.Clamp(Math.Ceiling(24 * interval / wear!.Median), 2, 100);
        double longest = Math.Min(wear.Life.ServiceLimit, wear.Life.Life.SurvivalQuantile(1e-6));
        int most = 1 + (int)(Math.Min(options.End, 2 * longest) / interval);
        var sampler = new PathSampler(wear, pilot, interval / stride, stride * most);
        return (run, timeLeft, random) =>
        {
            int inspections = Math.Min(most, 1 + (int)(timeLeft / interval));
            int length = (stride * inspections) + 1;
            Span<double> path = length <= 1024 ? stackalloc double[length] : new double[length];
            UnitOutlook unit = units[run % units.Length];
            double failure = wear.FirstFailure(sampler.Draw(unit, path, random), age, random);
            double end = interval * sampler.ReplacingInspection(unit, path, stride, failure, margin, random);
            return new Service(IsHidden ? end : Math.Min(end, failure), failure, interval);
        };
    }
}
