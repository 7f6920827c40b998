namespace Wearline.Maintenance;

/// <summary>The futures of a fleet that keeps to its budget, beside the same futures with nothing deferred.</summary>
internal sealed class BudgetedPlan(Ledger ledger, BudgetOutcome[] futures, double reserve)
{
    public Ledger Ledger => ledger;

    public BudgetOutcome[] Futures => futures;

    /// <summary>The expected cost of the units that have failed unseen, which the first period must bear.</summary>
    public double Reserve => reserve;

    public static double ReserveFor(UnitPlan[] plans, Position?[] positions) => plans.Zip(positions)
        .Where(pair => pair.First.Action is NextAction.Inspect or NextAction.Replace)
        .Sum(pair => (pair.First.FailedByNow ?? 0) * (pair.Second?.Regimen.Prices.Failure ?? 0));

    public static BudgetedPlan Simulate(UnitPlan[] ranked, Position?[] positions, PlanOptions options)
    {
        var spent = new Ledger(options);
        Position[] planned = [.. positions.OfType<Position>()];
        int?[] priorities = [.. ranked.Where((_, i) => positions[i] is not null).Select(unit => unit.Priority)];

        // Each future writes only its own part of the ledger.
        BudgetOutcome[] outcomes = Chunks.Map("keeping to the budget", options.Runs, run =>
        {
            BudgetedFuture future = new BudgetedFuture(planned, priorities, options, spent, run).Simulate();
            return new BudgetOutcome(
                future.Deferred, future.Overruns, future.AddedFailures, future.AddedCost, future.Backlog, future.TimeOutOfService);
        });
        return new BudgetedPlan(spent, outcomes, ReserveFor(ranked, positions));
    }

    public PlanPeriod Summary(int period, PlanPeriod needed, double confidence) => Ledger.Summary(period, confidence) with
    {
        NeededCost = needed.Cost,
        OverBudgetProbability = needed.OverBudgetProbability,
        OverrunProbability = futures.Average(future => future.Overruns[period] ? 1.0 : 0),
        Deferred = Ledger.Band(futures.Select(future => future.Deferred[period]), confidence),
    };

    public BudgetEffect Effect(double confidence)
    {
        Estimate Band(Func<BudgetOutcome, double> figure) => Ledger.Band(futures.Select(figure), confidence);
        return new BudgetEffect(
            Band(future => future.AddedFailures),
            Band(future => future.AddedCost),
            Band(future => future.Backlog),
            Band(future => future.TimeOutOfService));
    }
}

/// <summary>What a <see cref="BudgetedFuture"/> leaves beside its entries in the ledger.</summary>
internal sealed record BudgetOutcome(
    double[] Deferred, bool[] Overruns, double AddedFailures, double AddedCost, double Backlog, double TimeOutOfService);
