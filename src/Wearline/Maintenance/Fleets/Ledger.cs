namespace Wearline.Maintenance;

/// <summary>
/// The events and costs of some units in each simulated future and period. The ledgers of several groups of units add up.
/// </summary>
internal sealed class Ledger(PlanOptions options)
{
    /// <summary>An event that is due at the very start of a period belongs to it, whatever the rounding.</summary>
    private const double Slack = 1e-9;

    private const int Entries = 5;

    private readonly double[] cells = new double[options.Runs * options.Periods * Entries];

    private readonly LeadTimeDemand demand = new(options);

    // A cost is split into multiples of two fixed steps. Their sums are exact, so the totals are the same however a fleet is split.
    private readonly double coarseStep = Math.ScaleB(1, Math.ILogB(options.TypicalCost is > 0 and var cost ? cost : 1) - 20);

    private enum Entry
    {
        Preventive,
        Corrective,
        Inspections,
        Cost,
        CostRemainder,
    }

    public double[] Cells => cells;

    public int[] Demand => demand.Counts;

    /// <summary>The mean of a figure over the futures, with its simulation error and the band that holds most of them.</summary>
    public static Estimate Band(IEnumerable<double> futures, double confidence)
    {
        double[] runs = [.. futures.Order()];
        double mean = runs.Average();
        double error = Math.Sqrt(runs.Sum(run => (run - mean) * (run - mean)) / (runs.Length - 1) / runs.Length);
        return new Estimate(mean, error, Quantile(runs, (1 - confidence) / 2), Quantile(runs, (1 + confidence) / 2));
    }

    /// <summary>Adds the cells and the demand of another ledger.</summary>
    public void Add(double[] otherCells, int[] otherDemand)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] += otherCells[i];
        }

        for (int i = 0; i < Demand.Length; i++)
        {
            Demand[i] += otherDemand[i];
        }
    }

    /// <summary>A service that ends when it should.</summary>
    public void Record(int run, double start, Service service, Prices prices)
    {
        Inspect(run, start, service, prices);
        Replace(run, start + service.End, service.Failure <= service.End, prices);
        StandFailed(run, start + service.Failure, start + service.End, prices);
    }

    public void Inspect(int run, double start, Service service, Prices prices)
    {
        for (int i = 0; i < service.Inspections.Count; i++)
        {
            Count(run, start + service.Inspections[i], Entry.Inspections, prices.Inspection);
        }
    }

    public void Replace(int run, double time, bool failed, Prices prices)
    {
        Count(run, time, failed ? Entry.Corrective : Entry.Preventive, failed ? prices.Failure : prices.Preventive);
        demand.Count(run, time);
    }

    public void StandFailed(int run, double from, double to, Prices prices)
    {
        for (int period = PeriodOf(from); prices.Downtime > 0 && period < options.Periods && period * options.Period < to; period++)
        {
            double down = Math.Min(to, (period + 1) * options.Period) - Math.Max(from, period * options.Period);
            Charge(run, period, prices.Downtime * Math.Max(down, 0));
        }
    }

    /// <summary>The figures of one period.</summary>
    public PlanPeriod Summary(int period, double confidence) => Summary(period, 1, confidence) with
    {
        Spares = options.LeadTime is null ? null : demand.Spares(period),
        OverBudgetProbability = options.Budget is double cap ? Futures(period, 1, Entry.Cost).Average(cost => cost > cap ? 1.0 : 0) : null,
    };

    /// <summary>The figures of consecutive periods together.</summary>
    public PlanPeriod Summary(int first, int count, double confidence)
    {
        Estimate Of(Entry entry) => Band(Futures(first, count, entry), confidence);
        return new PlanPeriod(
            first * options.Period, (first + count) * options.Period,
            Of(Entry.Preventive), Of(Entry.Corrective), Of(Entry.Inspections), Of(Entry.Cost));
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted[Math.Max((int)Math.Ceiling((share * sorted.Length) - Slack) - 1, 0)];

    private IEnumerable<double> Futures(int first, int count, Entry entry) =>
        Enumerable.Range(0, options.Runs).Select(run => Sum(run, first, count, entry));

    private double Sum(int run, int first, int count, Entry entry) =>
        Enumerable.Range(first, count).Sum(period => Total(run, period, entry));

    private int PeriodOf(double time) => (int)Math.Min((time / options.Period) + Slack, options.Periods);

    private ref double Cell(int run, int period, Entry entry) => ref cells[(((run * options.Periods) + period) * Entries) + (int)entry];

    private void Count(int run, double time, Entry entry, double cost)
    {
        if (PeriodOf(time) is var period && period < options.Periods)
        {
            Cell(run, period, entry)++;
            Charge(run, period, cost);
        }
    }

    private void Charge(int run, int period, double cost)
    {
        double coarse = Math.Round(cost / coarseStep) * coarseStep;
        double fineStep = coarseStep / (1 << 30);
        Cell(run, period, Entry.Cost) += coarse;
        Cell(run, period, Entry.CostRemainder) += Math.Round((cost - coarse) / fineStep) * fineStep;
    }

    private double Total(int run, int period, Entry entry) =>
        Cell(run, period, entry) + (entry == Entry.Cost ? Cell(run, period, Entry.CostRemainder) : 0);
}

/// <summary>The costs that a unit incurs, with 0 for those that do not apply.</summary>
internal readonly record struct Prices(double Preventive, double Failure, double Inspection, double Downtime)
{
    public static Prices Of(Costs costs) => new(
        costs.Preventive ?? costs.Failure ?? 0,
        costs.Failure ?? costs.Preventive ?? 0,
        costs.Inspection ?? 0,
        costs.Regime == FailureRegime.Hidden ? costs.Downtime ?? 0 : 0);
}
