namespace Wearline.Maintenance;

/// <summary>A regimen that reads no more levels: it replaces on a date, or inspects only to find a failure.</summary>
internal sealed class TimedRegimen : Regimen
{
    private const int StepsInLife = 100;
    private const int MostLives = 10;

    public TimedRegimen(UnitKind kind, MaintenancePolicy policy, PolicyOutcome outcome, Prices prices)
        : base(kind, policy, outcome, prices)
    {
        Successors = NewUnits();
    }

    public override ServiceDraw Successors { get; }

    private bool OnlyFindsFailures => Policy.Inspects && Kind.Models.Wear is null && Outcome is Optimum;

    // Each unit's exact search takes a millisecond or more, which a large fleet cannot spare.
    private bool IsQuick => Options.IsLargeFleet && Outcome is Optimum && double.IsFinite(Median);

    protected override Decision Choose(UnitFuture unit, long seed)
    {
        if (OnlyFindsFailures)
        {
            return new Decision(Interval, Replaces: false);
        }

        if (IsQuick && unit.Starts.Length == 0 && unit.AgeWhenRead < Interval && !Stakes.IsHidden)
        {
            return new Decision(Interval - unit.AgeWhenRead, Replaces: true);
        }

        double? quick = IsQuick && unit.Starts.Length > 0 ? WaitOnGrid(unit) : null;
        return new Decision(quick ?? Math.Max(ReplacementTime(unit) - unit.Lag, 0), Replaces: true);
    }

    protected override ServiceDraw Inspected(UnitFuture unit, double wait)
    {
        Func<int, Random, double> failure = Failures(unit, Options.End);
        return (run, start, random) => Searching(start, wait, failure(run, random));
    }

    protected override double DeferralLoss(UnitFuture unit, double due) => IsQuick
        ? base.DeferralLoss(unit, due)
        : Regret(unit.Central, unit.Lag + due + Options.Period) - Regret(unit.Central, unit.Lag + due);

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

    // The wait at which the cost of waiting turns to rise, from its slopes between even steps; null if it never clearly does.
    private double? WaitOnGrid(UnitFuture unit)
    {
        double step = Median / StepsInLife;
        double working = Stakes.IsHidden && !unit.IsKnownToWork ? 1 : Math.Max(unit.CentralSurvival(0), double.Epsilon);
        double survival = unit.CentralSurvival(0) / working;
        double regret = Stakes.Replacing(0, survival, 0);
        (double Wait, double Regret) best = (0, regret);
        double uptime = 0;
        double slope = 0;
        for (int i = 1; i <= MostLives * StepsInLife; i++)
        {
            double later = unit.CentralSurvival(i * step) / working;
            uptime += (Stakes.Annuity(i * step) - Stakes.Annuity((i - 1) * step)) * (survival + later) / 2;
            double rise = Stakes.Replacing(i * step, later, uptime) - regret;
            if (slope < 0 && rise >= 0 && regret < best.Regret)
            {
                best = (step * (i - 1.5 + (slope / (slope - rise))), regret);
            }

            survival = later;
            regret += rise;
            slope = rise;
            if (regret > best.Regret && rise > 0 && (regret > best.Regret + Prices.Preventive || survival < 0.01))
            {
                return best.Wait;
            }
        }

        return null;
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
