using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Plans a fleet from its readings where the model and the table have levels, and else from its ages.</summary>
internal sealed class PlanWorkflow(PlanRequest request, RunFiles files)
{
    private const int UsualPeriods = 10;

    /// <summary>A horizon that is a whole number of periods but for rounding gets no extra period.</summary>
    private const double RoundingSlack = 1e-9;

    private readonly RecordsReader ages = new(request.Records, request.Readings);

    public IResult Run()
    {
        ShardRun? shard = request.Shard?.Begin(files, request.Out);
        Fit<IDescribed> fit = request.Model.Read(files, request.Confidence);
        Table units = request.File.Read(files);
        PlanOptions options = Terms() with { Shard = shard?.Shard };

        bool hasLevels = fit.Model is WearProcess && !ages.Applies(units, surely: true, UnitCostsFile.Headers(units));
        (FleetPlan plan, IReadOnlyList<Note> onFile) = hasLevels
            ? FromReadings(fit.Select(model => (WearProcess)model), units, options)
            : FromAges(WeightedModels.Of(fit, request.Threshold).NewLife, units, options,
                Caveats.ForUnits(fit, request.Threshold, request.Model.Use));

        files.Write(request.Out, stream => PlanFile.WriteUnits(plan, stream));
        files.Write(request.PeriodsOut, stream => PlanFile.WritePeriods(plan, stream));
        List<Note> notes = [.. onFile, .. UnusedCosts(options, hasLevels)];
        if (shard is not null)
        {
            notes.Add(shard.Record(PlanFile.RecordOf(plan, shard.InputDigest(), notes)));
        }

        return new PlanResult(plan, notes, request.Out);
    }

    private static IEnumerable<Note> UnusedCosts(PlanOptions options, bool hasLevels)
    {
        bool canFindSomething = hasLevels || options.Costs.Regime == FailureRegime.Hidden;
        bool mayInspect = options.Policy is not (PlanPolicy.Age or PlanPolicy.Block) && canFindSomething;
        return options.Costs.Unused(mayInspect ? [Words.Of(PlanPolicy.Inspect)] : []);
    }

    private (FleetPlan, IReadOnlyList<Note>) FromReadings(Fit<WearProcess> fit, Table units, PlanOptions options)
    {
        string[] stressColumns = ConditionColumns.Unplanned(fit.Model.Conditions, request.Model.Use);
        Readings readings = request.Readings.Read(files, units, [.. stressColumns, .. UnitCostsFile.Headers(units)]);
        options = WithCostsFile(options, units, readings.Source.UnitLabel);
        Fleet fleet = Fleet.Prepare(readings, fit, request.Threshold, request.Model.Use).WithLikelyRemovals();
        return (FleetPlan.Of(fleet.Completing(fit), fleet, options), [.. fleet.Readings.Notes.Except(fleet.Notes)]);
    }

    private (FleetPlan, IReadOnlyList<Note>) FromAges(Fit<Lifetime> life, Table units, PlanOptions options, IEnumerable<Note> caveats)
    {
        LifeRecords records = ages.ReadAges(units, life, request.Model.Use, UnitCostsFile.Headers(units));
        options = WithCostsFile(options, units, records.UnitLabel);
        if (request.UnitCosts is null)
        {
            options = options with { UnitCosts = UnitCostsFile.Read(units, row => FleetUnit.Names(records, row), options.Costs) };
        }

        return (FleetPlan.Of(life, records, options), [.. records.Notes, .. ages.NotesOnAges(), .. caveats]);
    }

    private PlanOptions WithCostsFile(PlanOptions options, Table units, string unitHeader)
    {
        if (request.UnitCosts is not string name)
        {
            return options;
        }

        if (UnitCostsFile.Headers(units) is [string header, ..])
        {
            throw new InputException($"{units.Name} has costs of its own in '{header}'. Remove them, or drop {OptionId.UnitCosts}.");
        }

        return options with { UnitCosts = UnitCostsFile.Read(new TableInput(name).Read(files), unitHeader, options.Costs) };
    }

    private PlanOptions Terms()
    {
        (double length, int count) = Periods();
        if (request.ServiceLevel is not null && request.LeadTime is null)
        {
            throw new InputException($"{OptionId.ServiceLevel} needs {OptionId.LeadTime}, the time that it takes to get a spare.");
        }

        var usual = new PlanOptions(Checked.Costs(request.Costs, request.Seed), length, count);
        return usual with
        {
            Policy = request.Policy ?? usual.Policy,
            LeadTime = request.LeadTime,
            ServiceLevel = request.ServiceLevel ?? usual.ServiceLevel,
            Budget = request.Budget,
            Windows = request.Windows ?? [],
            WindowDates = request.WindowDates ?? [],
            Runs = request.Runs ?? usual.Runs,
            ScalesRuns = request.Runs is null,
            Seed = request.Seed,
        };
    }

    private (double Length, int Count) Periods()
    {
        int count = request.Periods ?? UsualPeriods;
        switch (request)
        {
            case { Period: double period, Horizon: null }:
                return (period, count);
            case { Period: null, Horizon: double horizon }:
                return (horizon / Math.Max(count, 1), count);
            case { Period: double period, Periods: null, Horizon: double horizon }:
                Require.Positive(period, OptionId.Period);
                return (period, (int)Math.Ceiling((horizon / period) - RoundingSlack));
            default:
                throw new InputException(
                    $"Give {OptionId.Period}, the length of a budget period, with {OptionId.Periods} or {OptionId.Horizon} but not both.");
        }
    }
}
