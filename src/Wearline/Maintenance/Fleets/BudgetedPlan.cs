namespace Wearline.Maintenance;

/// <summary>The futures of a fleet that keeps to its budget, beside the same futures with nothing deferred.</summary>
internal sealed class BudgetedPlan(Ledger ledger, BudgetOutcome[] futures)
{
    public Ledger Ledger => ledger;

    public BudgetOutcome[] Futures => futures;

    public static BudgetedPlan Simulate(UnitPlan[] ranked, Position?[] positions, PlanOptions options)
    {
        var spent = new Ledger(options);
        Position[] planned = [.. positions.OfType<Position>()];
        int?[] priorities = [.. ranked.Where((_, i) => positions[i] is not null).Select(unit => unit.Priority)];

        // Each future writes only its own part of the ledger.
        return new BudgetedPlan(spent, Chunks.Map("keeping to the budget", options.Runs, run =>
        {
            BudgetedFuture future = new BudgetedFuture(planned, priorities, options, spent, run).Simulate();
            return new BudgetOutcome(future.Deferred, future.Overruns, future.Backlog, future.FailedInBacklog, future.TimeOutOfService);
        }));
    }

    public PlanPeriod Summary(int period, PlanPeriod needed, double confidence) => Ledger.Summary(period, confidence) with
    {
        NeededCost = needed.Cost,
        OverBudgetProbability = needed.OverBudgetProbability,
        OverrunProbability = futures.Average(future => future.Overruns[period] ? 1.0 : 0),
        Deferred = Ledger.Band(futures.Select(future => future.Deferred[period]), confidence),
    };

    public BudgetEffect Against(Ledger needed, double confidence)
    {
        Estimate Band(Func<BudgetOutcome, int, double> figure) => Ledger.Band(futures.Select(figure), confidence);
        return new BudgetEffect(
            Band((future, run) => Ledger.Failures(run) + future.FailedInBacklog - needed.Failures(run)),
            Band((future, run) => Ledger.Cost(run) + future.Backlog - needed.Cost(run)),
            Band((future, _) => future.Backlog),
            Band((future, _) => future.TimeOutOfService));
    }
}

/// <summary>What a <see cref="BudgetedFuture"/> leaves beside its entries in the ledger.</summary>
internal sealed record BudgetOutcome(double[] Deferred, bool[] Overruns, double Backlog, double FailedInBacklog, double TimeOutOfService);
