namespace Wearline.Maintenance;

/// <summary>One unit's service, timed from its start. Either time may be infinite, or lie past the end of the plan.</summary>
/// <param name="End">When it is replaced.</param>
/// <param name="Failure">When it fails.</param>
/// <param name="InspectEvery">The time between its inspections; infinite for none.</param>
internal readonly record struct Service(double End, double Failure, double InspectEvery = double.PositiveInfinity);

/// <summary>
/// The events and costs of some units in each simulated future and period. The ledgers of several groups of units add up.
/// </summary>
internal sealed class Ledger(PlanOptions options)
{
    /// <summary>An event that is due at the very start of a period belongs to it, whatever the rounding.</summary>
    private const double Slack = 1e-9;

    private const int Entries = 6;

    private readonly double[] cells = new double[options.Runs * options.Periods * Entries];

    // A cost is split into multiples of two fixed steps. Their sums are exact, so the totals are the same however a fleet is split.
    private readonly double coarseStep = Math.ScaleB(1, Math.ILogB(options.TypicalCost is > 0 and var cost ? cost : 1) - 20);

    private enum Entry
    {
        Preventive,
        Corrective,
        Inspections,
        Cost,
        CostRemainder,
        LeadTimeDemand,
    }

    public double[] Cells => cells;

    /// <summary>Adds the cells of another ledger.</summary>
    public void Add(double[] other)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] += other[i];
        }
    }

    public void Record(int run, double start, Service service, Prices prices)
    {
        double last = Math.Min(service.End, options.Horizon - start);
        for (int k = 1; k * service.InspectEvery <= last; k++)
        {
            Count(run, start + (k * service.InspectEvery), Entry.Inspections, prices.Inspection);
        }

        (double failure, double end) = (start + service.Failure, start + service.End);
        bool failed = service.Failure <= service.End;
        Count(run, end, failed ? Entry.Corrective : Entry.Preventive, failed ? prices.Failure : prices.Preventive);
        for (int period = PeriodOf(failure); prices.Downtime > 0 && period < options.Periods && period * options.Period < end; period++)
        {
            double down = Math.Min(end, (period + 1) * options.Period) - Math.Max(failure, period * options.Period);
            Charge(run, period, prices.Downtime * Math.Max(down, 0));
        }

        // The replacement draws on the stock of every period that began at most a lead time before.
        int latest = Math.Min(PeriodOf(end), options.Periods - 1);
        for (int period = latest; period >= 0 && end + (Slack * options.Period) < (period * options.Period) + options.LeadTime; period--)
        {
            Cell(run, period, Entry.LeadTimeDemand)++;
        }
    }

    /// <summary>The figures of one period.</summary>
    public PlanPeriod Summary(int period, double confidence) => Summary(period, 1, confidence) with
    {
        Spares = options.LeadTime is null ? null : (int)Quantile(Sorted(period, 1, Entry.LeadTimeDemand), options.ServiceLevel),
        OverBudgetProbability = options.Budget is double cap ? Sorted(period, 1, Entry.Cost).Average(cost => cost > cap ? 1.0 : 0) : null,
    };

    /// <summary>The figures of consecutive periods together.</summary>
    public PlanPeriod Summary(int first, int count, double confidence)
    {
        Estimate Band(Entry entry)
        {
            double[] runs = Sorted(first, count, entry);
            double mean = runs.Average();
            double error = Math.Sqrt(runs.Sum(run => (run - mean) * (run - mean)) / (runs.Length - 1) / runs.Length);
            return new Estimate(mean, error, Quantile(runs, (1 - confidence) / 2), Quantile(runs, (1 + confidence) / 2));
        }

        return new PlanPeriod(
            first * options.Period, (first + count) * options.Period,
            Band(Entry.Preventive), Band(Entry.Corrective), Band(Entry.Inspections), Band(Entry.Cost));
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted[Math.Max((int)Math.Ceiling((share * sorted.Length) - Slack) - 1, 0)];

    private double[] Sorted(int first, int count, Entry entry) =>
        [.. Enumerable.Range(0, options.Runs).Select(run => Enumerable.Range(first, count).Sum(period => Total(run, period, entry)))
            .Order()];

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
