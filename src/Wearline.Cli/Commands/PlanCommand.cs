using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class PlanCommand : WearlineCommand
{
    private const int UsualPeriods = 10;

    private readonly TableOptionSet table =
        new("The units in service: their readings, or their ages. It may have columns such as failure_cost.");
    private readonly ModelOptionSet model = new(asOption: true);
    private readonly Option<double?> threshold =
        Opt.Number("--threshold", "C", "For a wear process, the level at which a unit has failed.");
    private readonly CostOptionSet costs = new();
    private readonly Option<string?> unitCosts = Opt.Text(
        "--unit-costs", "COSTS.csv", "A table of units with their own preventive_cost, failure_cost, inspection_cost or downtime_cost.");

    private readonly Option<PlanPolicy?> policy = Opt.Choice<PlanPolicy>("--policy", "The rule to follow (default cheapest).");
    private readonly Option<double?> period = Opt.Number("--period", "T", "The length of a budget period.");
    private readonly Option<int?> periods = Opt.Whole("--periods", "N", "The number of periods (default 10).");
    private readonly Option<double?> horizon = Opt.Number("--horizon", "H", "The length of the whole plan, in place of one of those two.");
    private readonly Option<double?> leadTime = Opt.Number("--lead-time", "T", "The time to get a spare. Gives the spares to hold.");
    private readonly Option<double?> serviceLevel =
        Opt.Number("--service-level", "P", "The wanted chance that the spares last (default 0.95).");
    private readonly Option<double?> budget = Opt.Number("--budget", "COST", "The most to spend in a period. Says which units come first.");
    private readonly Option<int?> runs = Opt.Whole("--runs", "N", "The number of simulated futures (default 2000).");
    private readonly Option<string?> output = Opt.Text("--out", "UNITS.csv", "Write the next step of each unit.");
    private readonly Option<string?> periodsOutput = Opt.Text("--periods-out", "PERIODS.csv", "Write the needs of each period.");
    private readonly ReadingsOptionSet readings = new();
    private readonly LifetimesOptionSet ages;
    private readonly ShardOption shards;

    public PlanCommand()
        : base(
            "plan",
            "Replacements, budget and spares for a fleet, period by period.",
            "wearline plan ages.csv --model model.json --preventive-cost 1 --failure-cost 5 --period 1 --periods 10 --out units.csv")
    {
        (ages, shards) = (new LifetimesOptionSet(readings, fits: false), new ShardOption(output));
        Takes(table, model, threshold, costs, unitCosts, policy, period, periods, horizon, leadTime,
            serviceLevel, budget, runs, output, periodsOutput, shards, readings, ages);
    }

    protected override IResult Run(Invocation call)
    {
        Shard? shard = shards.Read(call);
        Fit<object> fit = model.Read(call, Confidence(call));
        Fit<Lifetime> life = ModelLife.New(fit, call.Get(threshold));
        (Table units, PlanOptions options) = (table.Read(call), Terms(call) with { Shard = shard });
        bool hasLevels = fit.Model is WearProcess && !ages.Applies(call, units, surely: true, UnitCostsFile.Headers(units));
        (FleetPlan plan, IReadOnlyList<Note> read) = hasLevels
            ? FromReadings(call, fit.Select(one => (WearProcess)one), units, options)
            : FromAges(call, life, units, options);
        call.Write(call.Get(output), stream => PlanFile.WriteUnits(plan, stream));
        call.Write(call.Get(periodsOutput), stream => PlanFile.WritePeriods(plan, stream));
        List<Note> notes = [.. read, .. Caveats.ForUnits(fit, call.Get(threshold), model.Conditions(call))];
        if (shard is not null)
        {
            notes.Add(shards.Record(call, PlanFile.RecordOf(plan, call.InputDigest(), notes)));
        }

        return new PlanResult(plan, notes, call.Get(output));
    }

    private (FleetPlan, IReadOnlyList<Note>) FromReadings(Invocation call, Fit<WearProcess> fit, Table units, PlanOptions options)
    {
        IReadOnlyList<Condition> planned = model.Conditions(call);
        string[] own = UnitCostsFile.Headers(units);
        string[] recorded = ConditionColumns.Unplanned(fit.Model.Conditions, planned);
        Readings data = readings.Read(call, units, recorded.Concat(own), fit.Evidence);
        options = WithUnitCosts(call, options, units, UnitCostsFile.OwnersOfRows(data), data.Source.UnitLabel);
        return (FleetPlan.Of(fit, PlannedStress.Apply(data, fit.Model, planned), call.Get(threshold) ?? 0, options), data.Notes);
    }

    private (FleetPlan, IReadOnlyList<Note>) FromAges(Invocation call, Fit<Lifetime> life, Table units, PlanOptions options)
    {
        LifeRecords data = ages.ReadAges(call, units, life, model.Conditions(call), UnitCostsFile.Headers(units));
        options = WithUnitCosts(call, options, units, row => FleetUnit.Names(data, row), data.UnitLabel);
        return (FleetPlan.Of(life, data, options), data.Notes);
    }

    private PlanOptions WithUnitCosts(
        Invocation call, PlanOptions options, Table units, Func<int, IEnumerable<string>> namesOf, string unitHeader)
    {
        if (call.Get(unitCosts) is not string path)
        {
            return options with { UnitCosts = UnitCostsFile.Read(units, namesOf, options.Costs) };
        }

        Table own = UnitCostsFile.Headers(units) is [string header, ..]
            ? throw new InputException($"{units.Name} has costs of its own in '{header}'. Remove them, or drop --unit-costs.")
            : TableFile.Read(call.Open(path), new TableOptions());
        return options with { UnitCosts = UnitCostsFile.Read(own, unitHeader, options.Costs) };
    }

    private PlanOptions Terms(Invocation call)
    {
        (double length, int count) = (call.Get(period), call.Get(periods), call.Get(horizon)) switch
        {
            (double one, var many, null) => (one, many ?? UsualPeriods),
            (null, var many, double all) => (all / Math.Max(many ?? UsualPeriods, 1), many ?? UsualPeriods),
            (double one, null, double all) => (one, (int)Math.Ceiling((all / Require.Positive(one, period.Name)) - 1e-9)),
            _ => throw new InputException("Give --period, the length of a budget period, with --periods or --horizon but not both."),
        };
        if (call.Has(serviceLevel) && !call.Has(leadTime))
        {
            throw new InputException("--service-level needs --lead-time, the time that it takes to get a spare.");
        }

        var usual = new PlanOptions(costs.Read(call), length, count);
        return usual with
        {
            Policy = call.Get(policy) ?? usual.Policy,
            LeadTime = call.Get(leadTime),
            ServiceLevel = call.Get(serviceLevel) ?? usual.ServiceLevel,
            Budget = call.Get(budget),
            Runs = call.Get(runs) ?? usual.Runs,
            Seed = usual.Costs.Seed,
        };
    }
}
