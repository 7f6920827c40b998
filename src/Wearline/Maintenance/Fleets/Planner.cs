using System.Collections.Concurrent;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>Finds each unit's next step, and simulates its futures into a ledger.</summary>
internal sealed class Planner(IWeightedModels models, PlanOptions options)
{
    /// <summary>Units are simulated in at most this many groups, each with a ledger of its own.</summary>
    private const int MostGroups = 8;

    private readonly ConcurrentDictionary<(string Conditions, double? Threshold), Lazy<UnitKind>> kinds = new();

    public (UnitPlan[] Plans, Ledger Ledger) Plan(IReadOnlyList<FleetUnit> units)
    {
        Work.Stage stage = Work.Begin("planning units", units.Count);
        (UnitPlan[] Plans, Ledger Ledger)[] groups = Chunks.MapRanges(units.Count, 1 + (units.Count / MostGroups), (first, end) =>
        {
            var ledger = new Ledger(options);
            UnitPlan[] plans = [.. Enumerable.Range(first, end - first).Select(i => Plan(units[i], ledger))];
            stage.Advance(plans.Length);
            return (plans, ledger);
        });
        var all = new Ledger(options);
        Array.ForEach(groups, group => all.Add(group.Ledger.Cells));
        return ([.. groups.SelectMany(group => group.Plans)], all);
    }

    private UnitKind KindOf(FleetUnit unit)
    {
        IWeightedModels own = unit.Threshold is double level ? new WearToFailure(models.Wear!.Fit, level) : models;
        return new UnitKind(own.Under(unit.Conditions), options);
    }

    private UnitPlan Plan(FleetUnit unit, Ledger ledger)
    {
        if (unit.Age > unit.Readings?.Times[^1])
        {
            return new UnitPlan(unit.Name, unit.Age, unit.Level) { Reason = "A plan starts from a reading, and this unit has none now." };
        }

        List<(int Run, double Start, Service Service)> services = [];
        try
        {
            UnitKind kind = kinds.GetOrAdd((unit.ConditionKey, unit.Threshold), _ => new(() => KindOf(unit))).Value;
            Regimen regimen = kind.For(options.UnitCosts.GetValueOrDefault(unit.Name, options.Costs));
            (UnitPlan plan, Regimen.Draw present) = regimen.Next(unit);

            // A unit's random numbers depend on its name alone, and not on which others are planned with it.
            long seed = options.Seed ^ unchecked((long)StableHash.Of(unit.Name));
            for (int run = 0; run < options.Runs; run++)
            {
                var random = new RandomStream(seed, run);
                Regimen.Draw draw = present;
                for (double start = 0; start < options.End; start += services[^1].Service.End, draw = regimen.Successors)
                {
                    services.Add((run, start, draw(run, options.End - start, random)));
                }
            }

            // Only now, so that a unit without an answer leaves nothing in the totals.
            services.ForEach(one => ledger.Record(one.Run, one.Start, one.Service, regimen.Prices));
            return plan with { DueDate = unit.Readings?.DateAt(unit.Age + plan.DueIn) };
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return new UnitPlan(unit.Name, unit.Age, unit.Level) { Reason = error.Message };
        }
        catch (InputException error) when (options.UnitCosts.ContainsKey(unit.Name) || unit.Threshold is not null)
        {
            throw new InputException($"Unit {unit.Name}: {error.Message}", error);
        }
    }
}
