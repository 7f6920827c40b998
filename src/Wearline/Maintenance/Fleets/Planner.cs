using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>Finds each unit's next step, and simulates its futures into a ledger, with nothing deferred.</summary>
internal sealed class Planner(UnitKinds kinds, PlanOptions options)
{
    /// <summary>Units are simulated in at most this many groups, each with a ledger of its own.</summary>
    private const int MostGroups = 8;

    /// <summary>The positions are kept only under a budget, which must simulate them again together.</summary>
    public (UnitPlan[] Plans, Position?[] Positions, Ledger Ledger) Plan(IReadOnlyList<FleetUnit> units)
    {
        Work.Stage stage = Work.Begin("planning units", units.Count);
        var plans = new UnitPlan[units.Count];
        var positions = new Position?[units.Count];
        Ledger[] ledgers = Chunks.MapRanges(units.Count, 1 + (units.Count / MostGroups), (first, end) =>
        {
            var ledger = new Ledger(options);
            List<(int Run, double Start, Service Service)> services = [];
            for (int i = first; i < end; i++)
            {
                services.Clear();
                (plans[i], Position? position) = Plan(units[i], services);
                positions[i] = options.Budget is null ? null : position;

                // Only now, so that a unit without an answer leaves nothing in the totals.
                for (int k = 0; position is not null && k < services.Count; k++)
                {
                    ledger.Record(services[k].Run, services[k].Start, services[k].Service, position.Regimen.Prices);
                }
            }

            stage.Advance(end - first);
            return ledger;
        });
        var all = new Ledger(options);
        Array.ForEach(ledgers, ledger => all.Add(ledger.Cells, ledger.Demand));
        return (plans, positions, all);
    }

    private (UnitPlan Plan, Position? Position) Plan(FleetUnit unit, List<(int Run, double Start, Service Service)> services)
    {
        try
        {
            long seed = options.Seed ^ unchecked((long)StableHash.Of(unit.Name));
            (Regimen regimen, UnitFuture future) = kinds.Of(unit);
            (UnitPlan plan, ServiceDraw present) = regimen.Next(future, seed);
            var position = new Position(seed, present, regimen);
            double end = options.End;
            for (int run = 0; run < options.Runs; run++)
            {
                int generation = 0;
                for (double start = 0; start < end; start += services[^1].Service.End)
                {
                    services.Add((run, start, position.Draw(run, generation++, start)));
                }
            }

            DateOnly? date = plan.Window is int window ? options.DateOf(options.Windows[window - 1]) : null;
            return (plan with { DueDate = date ?? unit.Readings?.DateAt(unit.Age + plan.DueIn) }, position);
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            return (new UnitPlan(unit.Name, unit.Age, unit.Level) { Reason = error.Message }, null);
        }
        catch (InputException error) when (options.UnitCosts.ContainsKey(unit.Name) || unit.Threshold is not null)
        {
            throw new InputException($"Unit {unit.Name}: {error.Message}", error);
        }
    }
}
