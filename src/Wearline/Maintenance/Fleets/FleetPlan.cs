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
    internal FleetPlan(UnitPlan[] units, Ledger ledger, PlanOptions options, double confidence, IEnumerable<Note> notes)
    {
        (Ledger, Options, Confidence, InputNotes) = (ledger, options, confidence, [.. notes]);

        // Ranks and the budget concern the whole fleet, so a shard has none.
        Units = options.Shard is null ? Ranked(units) : units;
        UnitPlan[] unknown = [.. Units.Where(unit => unit.Action == NextAction.Unknown)];
        if (options.Shard is null && unknown.Length == units.Length)
        {
            throw new NotEstimableException(unknown.FirstOrDefault()?.Reason ?? "No unit is in service, so there is nothing to plan.");
        }

        Periods = [.. Enumerable.Range(0, options.Periods).Select(period => ledger.Summary(period, confidence))];
        Total = ledger.Summary(0, options.Periods, confidence);
        Notes = [.. InputNotes, .. Remarks(unknown)];
    }

    /// <summary>The next step for each unit, in the order given.</summary>
    public IReadOnlyList<UnitPlan> Units { get; }

    /// <summary>The needs of each period, if every step is taken when it is due.</summary>
    public IReadOnlyList<PlanPeriod> Periods { get; }

    /// <summary>The same for all periods together.</summary>
    public PlanPeriod Total { get; }

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<Note> Notes { get; }

    internal PlanOptions Options { get; }

    internal string? TimeLabel { get; init; }

    internal double Confidence { get; }

    internal Ledger Ledger { get; }

    /// <summary>The notes that do not depend on which units were planned.</summary>
    internal IReadOnlyList<Note> InputNotes { get; }

    /// <summary>For a shard, the size of the whole fleet and the places of its own units in that.</summary>
    internal int FleetSize { get; private init; }

    internal IReadOnlyList<int> Positions { get; private init; } = [];

    /// <summary>
    /// The plan from each unit's readings. Now is its last reading, and it stays under its latest stresses. The model's unit of time
    /// and start level hold unless the readings were given their own, and costs that came with the readings are used.
    /// </summary>
    public static FleetPlan Of<TProcess>(Fit<TProcess> process, Readings readings, double threshold, PlanOptions options)
        where TProcess : WearProcess
    {
        Fit<WearProcess> fit = process.Select(model => (WearProcess)model);
        Fleet fleet = Fleet.Prepare(readings, fit, threshold, []);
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
        units.TimeLabel is "age" or "time" ? life.Evidence.TimeLabel : units.TimeLabel);

    internal static FleetPlan Of(Fit<WearProcess> fit, Fleet fleet, PlanOptions options) => Of(
        WeightedModels.Of(fit, fleet.Threshold),
        [.. fleet.InService.Units.Select(unit => FleetUnit.Of(unit, fit.Model))],
        WithOwnCosts(options, fleet.InService),
        fleet.Notes,
        fleet.Readings.Source.TimeLabel);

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
        IWeightedModels models, List<FleetUnit> units, PlanOptions options, IEnumerable<Note> notes, string? timeLabel)
    {
        options.Check();
        if (options.UnitCosts.Keys.Except(units.Select(unit => unit.Name)).FirstOrDefault() is string stranger)
        {
            throw new InputException($"Costs are given for the unit '{stranger}', which is not in service in the fleet. Correct its name.");
        }

        int[] positions = (options.Shard ?? new Shard(1, 1)).Among(units.Select(unit => unit.Name));
        (UnitPlan[] plans, Ledger ledger) = new Planner(models, options).Plan(Array.ConvertAll(positions, i => units[i]));
        IEnumerable<Note> unused = options.Costs.Unused(options.Policy is PlanPolicy.Age or PlanPolicy.Block ? [] : ["inspect"]);
        return new FleetPlan(plans, ledger, options, models.NewLife.Confidence, notes.Concat(unused))
        {
            TimeLabel = timeLabel,
            FleetSize = units.Count,
            Positions = positions,
        };
    }

    // Money goes first to failed units, then to wherever it averts the most loss; a dear unit that does not fit lets cheaper ones by.
    private UnitPlan[] Ranked(UnitPlan[] plans)
    {
        IEnumerable<int> due = Enumerable.Range(0, plans.Length)
            .Where(i => plans[i].Action == NextAction.ReplaceFailed || plans[i].DeferralLoss is not null)
            .OrderByDescending(i => plans[i].DeferralLoss / plans[i].Cost ?? double.PositiveInfinity)
            .ThenBy(i => plans[i].Unit, StringComparer.Ordinal);
        double? left = Options.Budget * (1 + 1e-12);
        foreach ((int place, int i) in due.ToArray().Index())
        {
            bool? funded = left is null ? null : plans[i].Cost <= left;
            left -= funded == true ? plans[i].Cost : 0;
            plans[i] = plans[i] with { Priority = place + 1, Funded = funded };
        }

        return plans;
    }

    private IEnumerable<Note> Remarks(UnitPlan[] unknown)
    {
        if (unknown.Length > 0)
        {
            yield return new Note(
                NoteKind.UnitsLeftOut, $"The totals leave out {Words.List(unknown.Select(unit => unit.Unit))}. {unknown[0].Reason}");
        }

        if (Units.Count(unit => unit.Funded == false) is var deferred and > 0)
        {
            yield return new Note(
                NoteKind.OverBudget,
                $"The budget leaves {Words.Count(deferred, "replacement")} of the first period unfunded, and keeps nothing back for new "
                + "failures. The periods show what the plan needs, with nothing deferred.");
        }

        if (Options.LeadTime is not null && (1 - Options.ServiceLevel) * Options.Runs < 10)
        {
            yield return new Note(NoteKind.FewRuns,
                $"So high a service level rests on the few worst simulated futures. Raise {OptionId.Runs}.");
        }
    }
}
