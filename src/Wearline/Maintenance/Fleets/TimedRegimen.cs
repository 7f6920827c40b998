namespace Wearline.Maintenance;

/// <summary>A regimen that reads no more levels: it replaces on a date, or inspects only to find a failure.</summary>
internal sealed class TimedRegimen : Regimen
{
    public TimedRegimen(UnitKind kind, MaintenancePolicy policy, PolicyOutcome outcome, Prices prices)
        : base(kind, policy, outcome, prices)
    {
        Successors = NewUnits();
    }

    public override ServiceDraw Successors { get; }

    private bool OnlyFindsFailures => Policy.Inspects && Kind.Models.Wear is null && Outcome is Optimum;

    protected override Decision Choose(UnitFuture unit, long seed) => OnlyFindsFailures
        ? new Decision(Interval, Replaces: false)
        : new Decision(Math.Max(ReplacementTime(unit) - unit.Lag, 0), Replaces: true);

    protected override ServiceDraw Inspected(UnitFuture unit, double wait)
    {
        Func<int, Random, double> failure = Failures(unit, Options.End);
        return (run, start, random) => Searching(start, wait, failure(run, random));
    }

    protected override double DeferralLoss(UnitFuture unit, double due) =>
        Regret(unit.Central, unit.Lag + due + Options.Period) - Regret(unit.Central, unit.Lag + due);

    private ServiceDraw NewUnits()
    {
        IReadOnlyList<Lifetime> lives = Kind.Life.Plausible;
        bool searches = OnlyFindsFailures;
        double interval = Interval;
        double last = searches ? Options.End : LastOfInterest(interval);
        double[] chances = [.. lives.Select(life => life.Cdf(last))];
        return (run, start, random) =>
        {
            double chance = random.NextDouble();
            int model = run % chances.Length;
            double failure = chance <= chances[model] ? Math.Min(lives[model].Quantile(chance), last) : double.PositiveInfinity;
            double due = Options.WorkWindows?.Shorten(start, interval, mayBeNow: false) ?? interval;
            if (searches)
            {
                return Searching(start, due, failure);
            }

            Service service = Service.Until(due, failure, Stakes.IsHidden);
            return Policy.Inspects && service.End == due && double.IsFinite(due) ? service with { Inspections = [due] } : service;
        };
    }

    private Service Searching(double start, double first, double failure)
    {
        List<double> visits = [first];
        while (visits[^1] < failure && start + visits[^1] < Options.End)
        {
            visits.Add(visits[^1] + (Options.WorkWindows?.Shorten(start + visits[^1], Interval, mayBeNow: false) ?? Interval));
        }

        return Service.Until(visits[^1], failure, isHidden: true) with { Inspections = visits };
    }

    // A unit is kept while its next moment costs less than a moment of its successors does on average. This counts from its reading.
    private double ReplacementTime(UnitFuture unit)
    {
        Lifetime remaining = unit.Central;
        bool hasReadings = unit.Starts.Length > 0;
        double latest = Policy.MaxFailureProbability is not double cap ? double.PositiveInfinity
            : hasReadings ? remaining.Quantile(double.Lerp(unit.IsKnownToWork ? remaining.Cdf(unit.Lag) : 0, 1, cap))
            : Math.Max(0, Kind.Life.Model.Quantile(cap) - unit.AgeWhenRead);
        if (Outcome is RunToFailure && (Prices.Preventive >= Prices.Failure || !hasReadings))
        {
            return latest;
        }

        IEnumerable<double> turns =
            DiscountedLife.Of(remaining, Policy.DiscountRate).LocalMinima(by => CostOfWaiting(remaining, by.Time) - Outcome.CostRate);
        double now = Math.Min(unit.Lag, latest);
        return turns.Where(time => time > now && time < latest).Prepend(now).Prepend(latest).MinBy(time => Regret(remaining, time));
    }

    private BlockReplacement AsBlock() => new(Prices.Preventive, Prices.Downtime, Prices.Failure) { DiscountRate = Policy.DiscountRate };

    private double CostOfWaiting(Lifetime life, double time) => Stakes.IsHidden
        ? AsBlock().CostOfWaiting(life, time)
        : ((Prices.Failure - Prices.Preventive) * life.Hazard(time)) - (Policy.DiscountRate * Prices.Preventive);

    // The cost of replacing at a given time, less what the successors would have cost over the same service.
    private double Regret(Lifetime remaining, double time)
    {
        DiscountedLife life = DiscountedLife.Of(remaining, Policy.DiscountRate);
        if (double.IsFinite(time))
        {
            return Stakes.Replacing(time, remaining.Survival(time), life.At(time).Uptime);
        }

        return Stakes.IsHidden
            ? double.MaxValue
            : (Prices.Failure * life.WholeFailure) - (Outcome.CostRate > 0 ? Outcome.CostRate * life.WholeUptime : 0);
    }
}
