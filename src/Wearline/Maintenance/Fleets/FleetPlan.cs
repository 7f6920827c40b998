using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>
/// What to do with each unit of a fleet, and the replacements, budget and spares that follow, period by period, renewals included.
/// Each simulated future takes one plausible model for all units, so the bands include the uncertainty of the fit.
/// </summary>
public sealed class FleetPlan
{
    /// <summary>Puts together the plans of the units and their simulated futures.</summary>
    internal FleetPlan(
        UnitPlan[] units, Ledger ledger, BudgetedPlan? budgeted, PlanOptions options, double confidence, IEnumerable<Note> notes)
    {
        (Ledger, Options, Confidence, InputNotes) = (ledger, options, confidence, [.. notes]);

        // Ranks and the budget concern the whole fleet, so a shard has none.
        Units = options.Shard is null ? Ranked(units, options, budgeted?.Reserve ?? 0) : units;
        Budgeted = budgeted;
        UnitPlan[] unknown = [.. Units.Where(unit => unit.Action == NextAction.Unknown)];
        if (options.Shard is null && unknown.Length == units.Length)
        {
            throw new NotEstimableException(unknown.FirstOrDefault()?.Reason ?? "No unit is in service, so there is nothing to plan.");
        }

        BudgetedPlan? kept = options.Shard is null ? budgeted : null;
        PlanPeriod Summary(int period)
        {
            PlanPeriod needed = ledger.Summary(period, confidence);
            return kept?.Summary(period, needed, confidence) ?? needed;
        }

        Periods = [.. Enumerable.Range(0, options.Periods).Select(Summary)];
        Total = ledger.Summary(0, options.Periods, confidence);
        if (kept is not null)
        {
            Total = kept.Ledger.Summary(0, options.Periods, confidence) with { NeededCost = Total.Cost, Deferred = Periods[^1].Deferred };
            BudgetEffect = kept.Effect(confidence);
        }

        ILookup<int?, UnitPlan> byWindow = Units.ToLookup(unit => unit.Window);
        Windows = [.. options.Windows.Select((time, index) => WindowOf(time, [.. byWindow[index + 1]]))];
        Notes = [.. InputNotes, .. PlanRemarks.On(this)];
    }

    /// <summary>The next step for each unit, in the order given.</summary>
    public IReadOnlyList<UnitPlan> Units { get; }

    /// <summary>The work of each period: every step when it is due or, under a budget, as soon as there is the money.</summary>
    public IReadOnlyList<PlanPeriod> Periods { get; }

    /// <summary>The same for all periods together.</summary>
    public PlanPeriod Total { get; }

    /// <summary>What keeping to the budget costs; null without one.</summary>
    public BudgetEffect? BudgetEffect { get; }

    /// <summary>The work of each shutdown, if any were given.</summary>
    public IReadOnlyList<PlanWindow> Windows { get; }

    /// <summary>The day on which the plan starts, where the readings have dates.</summary>
    public DateOnly? StartDate => Options.DateOf(0);

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<Note> Notes { get; }

    internal PlanOptions Options { get; }

    internal string? TimeLabel { get; init; }

    internal double Confidence { get; }

    /// <summary>The futures with nothing deferred.</summary>
    internal Ledger Ledger { get; }

    /// <summary>The futures of the whole fleet under its budget. Of shards, the first has them.</summary>
    internal BudgetedPlan? Budgeted { get; }

    /// <summary>The notes that do not depend on which units were planned.</summary>
    internal IReadOnlyList<Note> InputNotes { get; }

    /// <summary>For a shard, the size of the whole fleet and the places of its own units in that.</summary>
    internal int FleetSize { get; private init; }

    internal IReadOnlyList<int> Positions { get; private init; } = [];

    /// <summary>
    /// The plan from each unit's readings. Now is the readings' as-of date, or else their latest date or, without dates, each unit's
    /// last reading. A unit stays under its latest stresses. The model's unit of time and start level hold unless the readings were
    /// given their own, and thresholds and costs that came with the readings are used.
    /// </summary>
    public static FleetPlan Of<TProcess>(Fit<TProcess> process, Readings readings, double threshold, PlanOptions options)
        where TProcess : WearProcess
    {
        Fit<WearProcess> fit = process.Select(model => (WearProcess)model);
        Fleet fleet = Fleet.Prepare(readings, fit, threshold, []).WithLikelyRemovals();
        return Of(fleet.Completing(fit), fleet, options);
    }

    /// <summary>
    /// The plan from the ages of the units that are still running. Records of failed units are history, and are left out.
    /// </summary>
    public static FleetPlan Of(Fit<Lifetime> life, LifeRecords units, PlanOptions options) => Of(
        WeightedModels.Of(life, null),
        FleetUnit.InService(units, life.Model),
        options,
        FleetUnit.Remarks(units, life.Evidence),
        units.TimeLabel is "age" or "time" ? life.Evidence.TimeLabel : units.TimeLabel,
        start: null);

    internal static FleetPlan Of(Fit<WearProcess> fit, Fleet fleet, PlanOptions options)
    {
        PlanStart? start = PlanStart.Of(fleet.Readings);
        string label = fleet.Readings.Source.TimeLabel;
        return Of(
            WeightedModels.Of(fit, fleet.Threshold),
            [.. fleet.InService.Units.Select(unit => FleetUnit.Of(unit, fit.Model)).Select(unit => start?.Now(unit) ?? unit)],
            WithOwnCosts(options, fleet.InService),
            fleet.Notes,
            label is "age" or "time" ? fit.Evidence.TimeLabel ?? label : label,
            start);
    }

    // The costs that a caller gives a unit by name come before those in the unit table.
    private static PlanOptions WithOwnCosts(PlanOptions options, Readings units)
    {
        Dictionary<string, Costs> own = [];
        foreach ((CostKind kind, double[] costs) in units.Table.Costs)
        {
            foreach (UnitReadings unit in units.Units.Where(unit => !double.IsNaN(costs[unit.Row])))
            {
                own[unit.Name] = own.GetValueOrDefault(unit.Name, options.Costs).With(kind, costs[unit.Row]);
            }
        }

        return options with { UnitCosts = options.UnitCosts.UnionBy(own, entry => entry.Key).ToDictionary() };
    }

    private static FleetPlan Of(
        IWeightedModels models, List<FleetUnit> units, PlanOptions options, IEnumerable<Note> notes, string? timeLabel, PlanStart? start)
    {
        options.Check();
        if (options.UnitCosts.Keys.Except(units.Select(unit => unit.Name)).FirstOrDefault() is string stranger)
        {
            throw new InputException($"Costs are given for the unit '{stranger}', which is not in service in the fleet. Correct its name.");
        }

        Note[] doubts = [.. options.Costs.Doubts(timeLabel, models.NewLife.Model)];
        options = options.For(units.Count, timeLabel, start);
        var planner = new Planner(new UnitKinds(models, options, units), options);
        int[] positions = (options.Shard ?? new Shard(1, 1)).Among(units.Select(unit => unit.Name));
        (UnitPlan[] plans, Position?[] own, Ledger ledger) = planner.Plan(Array.ConvertAll(positions, i => units[i]));

        // A budget ties all units together, so one shard must simulate the whole fleet under it.
        BudgetedPlan? budgeted = null;
        if (options.Budget is not null && options.Shard is null or { Index: 1 })
        {
            (UnitPlan[] all, Position?[] everywhere, _) = options.Shard is null ? (plans, own, ledger) : planner.Plan(units);
            budgeted = BudgetedPlan.Simulate(Ranked([.. all], options, BudgetedPlan.ReserveFor(all, everywhere)), everywhere, options);
        }

        IEnumerable<Note> unused = options.Costs.Unused(options.Policy is PlanPolicy.Age or PlanPolicy.Block ? [] : ["inspect"]);
        return new FleetPlan(plans, ledger, budgeted, options, models.NewLife.Confidence, [.. notes, .. doubts, .. unused])
        {
            TimeLabel = timeLabel,
            FleetSize = units.Count,
            Positions = positions,
        };
    }

    // Money goes to inspections, to failed units, then to wherever it averts the most loss. A dear unit lets cheaper ones by.
    private static UnitPlan[] Ranked(UnitPlan[] plans, PlanOptions options, double reserve)
    {
        IEnumerable<int> due = Enumerable.Range(0, plans.Length)
            .Where(i => plans[i].Action == NextAction.ReplaceFailed || plans[i].DeferralLoss is not null)
            .OrderByDescending(i => plans[i].DeferralLoss / plans[i].Cost ?? double.PositiveInfinity)
            .ThenBy(i => plans[i].Unit, StringComparer.Ordinal);
        double? inspections = plans.Where(plan => plan.Action == NextAction.Inspect && plan.DueIn < options.Period).Sum(plan => plan.Cost);

        // Gauge error gives every unit a slight chance of having failed, which must not crowd out a replacement that just fits.
        double? left = (options.Budget * (1 + 1e-12)) - inspections - (reserve > 1e-3 * options.Budget ? reserve : 0);
        foreach ((int place, int i) in due.ToArray().Index())
        {
            bool? funded = left is null ? null : plans[i].Cost <= left;
            left -= funded == true ? plans[i].Cost : 0;
            plans[i] = plans[i] with { Priority = place + 1, Funded = funded };
        }

        return plans;
    }

    private PlanWindow WindowOf(double time, UnitPlan[] work) => new(
        time,
        Options.DateOf(time),
        [.. work.Where(unit => unit.Action != NextAction.Inspect).Select(unit => unit.Unit)],
        [.. work.Where(unit => unit.Action == NextAction.Inspect).Select(unit => unit.Unit)],
        work.Sum(unit => unit.Cost ?? 0));
}
