namespace Wearline.Maintenance;

/// <summary>A regimen that acts on what its inspections read, by a fixed rule or an adaptive one.</summary>
internal sealed class ReadingRegimen : Regimen
{
    /// <summary>In a large fleet, successors are drawn from this many services that were simulated once.</summary>
    private const int PooledServices = 100_000;

    /// <summary>A step serves a unit badly if its risk costs this share of a replacement, or under this share of the life lost.</summary>
    private const double BadShare = 0.5;

    private readonly WearPaths paths;
    private readonly IReadingRule rule;
    private readonly LookAhead? lookAhead;

    public ReadingRegimen(UnitKind kind, MaintenancePolicy policy, PolicyOutcome outcome, Prices prices, WearPaths paths, IReadingRule rule)
        : base(kind, policy, outcome, prices)
    {
        this.paths = paths;
        this.rule = rule;
        lookAhead = rule is AdaptiveRule adaptive ? new LookAhead(paths, adaptive, Options.LookAheadPaths) : null;
        Successors = NewUnits();
    }

    public override ServiceDraw Successors { get; }

    protected override Decision Choose(UnitFuture unit, long seed)
    {
        if (lookAhead is not null)
        {
            return lookAhead.Choose(unit, Policy.MaxFailureProbability, new RandomStream(seed, -1));
        }

        double level = unit.Unit.Level ?? unit.Starts.Average(start => start.Outlook.Level);
        Decision decision = rule.After(unit.AgeWhenRead, paths.MarginOf(level, unit.Limit));
        return decision with { Wait = Math.Max(decision.Wait - unit.Lag, 0) };
    }

    protected override ServiceDraw Inspected(UnitFuture unit, double wait)
    {
        // Paths need go no further than the unit can last.
        double reach = paths.Wear.Median / 4;
        while (reach < Options.End && unit.Risk(reach) < 0.9998)
        {
            reach *= 1.3;
        }

        var terms = new ServiceTerms(reach, Options.End, Options.WorkWindows);
        PathStart[] starts = unit.Starts;
        return (run, _, random) => paths.Follow(starts[run % starts.Length], rule, new Decision(wait, Replaces: false), terms, random);
    }

    protected override PoorFit? Judge(UnitFuture unit, UnitPlan plan) => (lookAhead, plan.Action) switch
    {
        (null, NextAction.Inspect) when plan.RiskUntilDue * Stakes.FailureLoss(plan.DueIn) > BadShare * Prices.Preventive =>
            PoorFit.InspectedTooLate,
        (null, NextAction.Replace) when unit.FailedBy(Interval) * Stakes.FailureLoss(Interval) < BadShare * Outcome.CostRate * Interval =>
            PoorFit.ReplacedTooEarly,
        _ => null,
    };

    private ServiceDraw NewUnits()
    {
        PathStart[] starts = [.. Kind.Models.Wear!.Modes.Plausible.Select(modes => paths.NewUnit(modes.Wear, modes.Sudden))];
        Service Fresh(int run, double start, Random random)
        {
            var terms = new ServiceTerms(paths.Reach, Options.End - start, Options.WorkWindows, start);
            return paths.Follow(starts[run % starts.Length], rule, terms.InWindow(0, rule.First), terms, random);
        }

        if (!Options.IsLargeFleet || Options.WorkWindows is not null)
        {
            return Fresh;
        }

        int size = PooledServices / starts.Length;
        Service[] Pool(int model) =>
            [.. Enumerable.Range(model * size, size).Select(i => Fresh(model, 0, new RandomStream(~Options.Seed, i)))];
        Lazy<Service[]>[] pools = [.. starts.Select((_, model) => new Lazy<Service[]>(() => Pool(model)))];
        return (run, _, random) => pools[run % pools.Length].Value[random.Next(size)];
    }
}
