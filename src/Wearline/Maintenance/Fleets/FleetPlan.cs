using System.Collections.Concurrent;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>
/// What to do with each unit of a fleet, and the replacements, budget and spares that follow, period by period, renewals included.
/// Each simulated future takes one plausible model for all units, so the bands include the uncertainty of the fit.
/// </summary>
public sealed class FleetPlan
{
    /// <summary>Units are simulated in at most this many groups, each with a ledger of its own.</summary>
    private const int MostGroups = 8;

    private readonly Fit<object> fit;
    private readonly double? threshold;
    private readonly ConcurrentDictionary<string, Lazy<UnitKind>> kinds = new();

    private FleetPlan(Fit<object> fit, double? threshold, IReadOnlyList<FleetUnit> units, PlanOptions options, IEnumerable<Note> notes)
    {
        options.Check();
        (this.fit, this.threshold, Options) = (fit, threshold, options);
        ModelLife.New(fit, threshold);
        foreach (string stranger in options.UnitCosts.Keys.Except(units.Select(unit => unit.Name)))
        {
            throw new InputException($"Costs are given for the unit '{stranger}', which is not in service in the fleet. Correct its name.");
        }

        (UnitPlan[] Plans, Ledger Ledger)[] groups = Chunks.MapRanges(units.Count, 1 + (units.Count / MostGroups), (first, end) =>
        {
            var ledger = new Ledger(options);
            return (Enumerable.Range(first, end - first).Select(i => Plan(units[i], ledger)).ToArray(), ledger);
        });
        Units = Ranked([.. groups.SelectMany(group => group.Plans)]);
        UnitPlan[] unknown = [.. Units.Where(unit => unit.Action == NextAction.Unknown)];
        Ledger all = unknown.Length < units.Count ? groups[0].Ledger : throw new NotEstimableException(unknown[0].Reason!);
        Array.ForEach(groups[1..], group => all.Add(group.Ledger));
        Periods = [.. Enumerable.Range(0, options.Periods).Select(period => all.Summary(period, fit.Confidence))];
        Total = all.Summary(0, options.Periods, fit.Confidence);
        Notes = [.. notes, .. Remarks(unknown)];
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

    internal string? TimeLabel { get; private init; }

    internal double Confidence => fit.Confidence;

    /// <summary>The plan from each unit's readings. Now is its last reading, and it stays under its latest stresses.</summary>
    public static FleetPlan Of<TProcess>(Fit<TProcess> process, Readings readings, double threshold, PlanOptions options)
        where TProcess : WearProcess => new(
            process.Select(model => (object)model),
            threshold,
            [.. readings.InService().Units.Select(unit => FleetUnit.Of(unit, process.Model))],
            options,
            [.. FleetForecast.Mismatches(process.Model, process.Evidence, readings)])
        { TimeLabel = readings.Source.TimeLabel };

    /// <summary>
    /// The plan from the ages of the units that are still running. Records of failed units are history, and are left out.
    /// </summary>
    public static FleetPlan Of(Fit<Lifetime> life, LifeRecords units, PlanOptions options) => new(
        life.Select(model => (object)model), null, FleetUnit.InService(units, life.Model), options, FleetUnit.Remarks(units, life.Evidence))
    { TimeLabel = units.TimeLabel is "age" or "time" ? life.Evidence.TimeLabel : units.TimeLabel };

    // FNV-1a: a unit's random numbers depend on its name alone, and not on which other units are planned with it.
    private static long Key(string name) =>
        name.Aggregate(unchecked((long)0xCBF29CE484222325), (hash, letter) => (hash ^ letter) * 0x100000001B3);

    private UnitPlan Plan(FleetUnit unit, Ledger ledger)
    {
        List<(int Run, double Start, Service Service)> services = [];
        try
        {
            UnitKind kind = kinds.GetOrAdd(unit.ConditionKey, _ => new(() => new UnitKind(unit.Under(fit), threshold, Options))).Value;
            Regimen regimen = kind.For(Options.UnitCosts.GetValueOrDefault(unit.Name, Options.Costs));
            (UnitPlan plan, Regimen.Draw present) = regimen.Next(unit);
            long seed = Options.Seed ^ Key(unit.Name);
            for (int run = 0; run < Options.Runs; run++)
            {
                var random = new RandomStream(seed, run);
                Regimen.Draw draw = present;
                for (double start = 0; start < Options.End; start += services[^1].Service.End, draw = regimen.Successors)
                {
                    services.Add((run, start, draw(run, Options.End - start, random)));
                }
            }

            // Only now, so that a unit without an answer leaves nothing in the totals.
            services.ForEach(one => ledger.Record(one.Run, one.Start, one.Service, regimen.Prices));
            return plan with { DueDate = unit.Readings?.Columns.Source.Timeline?.DateAt(unit.Name, unit.Age + plan.DueIn) };
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return new UnitPlan(unit.Name, unit.Age, unit.Level) { Reason = error.Message };
        }
        catch (InputException error) when (Options.UnitCosts.ContainsKey(unit.Name))
        {
            throw new InputException($"Unit {unit.Name}: {error.Message}", error);
        }
    }

    // Money goes first to failed units, then to wherever it averts the most loss; a dear unit that does not fit lets cheaper ones by.
    private UnitPlan[] Ranked(UnitPlan[] plans)
    {
        IEnumerable<int> due = Enumerable.Range(0, plans.Length)
            .Where(i => plans[i].Action == NextAction.ReplaceFailed || plans[i].DeferralLoss is not null)
            .OrderByDescending(i => plans[i].DeferralLoss / plans[i].Cost ?? double.PositiveInfinity).ThenBy(
                i => plans[i].Unit, StringComparer.Ordinal);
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
                "units-left-out", $"The totals leave out {Words.List(unknown.Select(unit => unit.Unit))}. {unknown[0].Reason}");
        }

        if (Units.Count(unit => unit.Funded == false) is var deferred and > 0)
        {
            yield return new Note(
                "over-budget",
                $"The budget leaves {Words.Count(deferred, "replacement")} of the first period unfunded, and keeps nothing back for new "
                + "failures. The periods show what the plan needs, with nothing deferred.");
        }

        if (Options.LeadTime is not null && (1 - Options.ServiceLevel) * Options.Runs < 10)
        {
            yield return new Note("few-runs", "So high a service level rests on the few worst simulated futures. Raise --runs.");
        }

        foreach (Note note in Options.Costs.Unused(Options.Policy is PlanPolicy.Age or PlanPolicy.Block ? [] : ["inspect"]))
        {
            yield return note;
        }
    }
}
