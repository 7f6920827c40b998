namespace Wearline.Maintenance;

/// <summary>What keeping to the budget does over the whole plan. Each figure is an expected value with its simulation error.</summary>
/// <param name="AddedFailures">The units that fail while their replacement is deferred.</param>
/// <param name="AddedCost">What those failures and any downtime add, less the worth of the extra service.</param>
/// <param name="Backlog">The cost of the replacements that are still waiting at the end.</param>
/// <param name="TimeOutOfService">The total time for which units stand failed for want of money.</param>
public sealed record BudgetEffect(Estimate AddedFailures, Estimate AddedCost, Estimate Backlog, Estimate TimeOutOfService);

/// <summary>
/// One future of the whole fleet under a budget. Inspections are paid first. At the start of each period, money is set aside for
/// the failed units and then for the replacements that are known to be due. Whatever else comes up is done if it fits, and
/// otherwise waits for the next period. Only a failure that costs more than a whole budget is mended regardless.
/// </summary>
internal sealed class BudgetedFuture(Position[] positions, int?[] priorities, PlanOptions options, Ledger ledger, int run)
{
    private const double Slack = 1e-9;

    private readonly Slot[] slots = new Slot[positions.Length];
    private readonly double[] committed = new double[(int)Math.Ceiling((options.End / options.Period) - Slack) + 1];
    private readonly PriorityQueue<int, (double Time, int Index)> events = new();
    private int period;

    /// <summary>The replacements that are overdue at the end of each period.</summary>
    public double[] Deferred { get; } = new double[options.Periods];

    /// <summary>Whether each period's work cost more than the budget.</summary>
    public bool[] Overruns { get; } = new bool[options.Periods];

    /// <summary>The cost of the overdue replacements at the end of the plan.</summary>
    public double Backlog { get; private set; }

    public double AddedFailures { get; private set; }

    public double AddedCost { get; private set; }

    public double TimeOutOfService { get; private set; }

    private double From => period * options.Period;

    private double To => (period + 1 - Slack) * options.Period;

    private double Budget => options.Budget!.Value * (1 + 1e-12);

    public BudgetedFuture Simulate()
    {
        for (int i = 0; i < slots.Length; i++)
        {
            Begin(i, 0, 0, positions[i].Draw(run, 0, 0));
        }

        for (period = 0; period < committed.Length - 1; period++)
        {
            SetAside();
            while (events.TryDequeue(out int i, out (double Time, int Index) at))
            {
                Act(i, at.Time);
            }

            Close();
        }

        for (int i = 0; i < slots.Length; i++)
        {
            EndService(i, options.End);
        }

        return this;
    }

    private void SetAside()
    {
        List<(int Index, double Time)> claims = [];
        for (int i = 0; i < slots.Length; i++)
        {
            Slot slot = slots[i];
            if (slot.KnownFailure <= From)
            {
                claims.Add((i, From));
            }
            else if (slot.Decided <= From && PlannedTime(slot) is var time && time < To)
            {
                claims.Add((i, time));
            }
            else
            {
                Expect(i, slot.Decided <= From ? slot.Alarm : slot.End);
            }
        }

        // Later replacements have no rank, and go by what a failure costs beside them, and then by how overdue they are.
        foreach ((int i, double time) in claims
            .OrderBy(claim => slots[claim.Index].KnownFailure > From)
            .ThenBy(claim => (slots[claim.Index].Generation == 0 ? priorities[claim.Index] : null) ?? int.MaxValue)
            .ThenByDescending(claim => PricesOf(claim.Index).Failure / PricesOf(claim.Index).Preventive)
            .ThenBy(claim => slots[claim.Index].Due))
        {
            if (slots[i].KnownFailure <= From)
            {
                Act(i, time);
                continue;
            }

            double need = PricesOf(i).Preventive + (PricesOf(i).Inspection > 0 ? FirstInspections(i, time, Successor(i, time)) : 0);
            bool fits = committed[period] + need <= Budget;
            slots[i].Reserved = fits ? need : 0;
            committed[period] += slots[i].Reserved;
            Expect(i, fits ? Math.Min(time, slots[i].Alarm) : slots[i].Alarm);
        }
    }

    // Work that was put off is done in the next window.
    private double PlannedTime(Slot slot) =>
        slot.Due >= From - (Slack * options.Period) ? Math.Max(slot.Due, From) : options.WorkWindows?.NextFrom(From) ?? From;

    private void Act(int i, double time)
    {
        Slot slot = slots[i];
        Prices prices = PricesOf(i);
        committed[period] -= slot.Reserved;
        slots[i].Reserved = 0;
        bool failed = slot.Failure <= time;
        double price = failed ? prices.Failure : prices.Preventive;
        bool isForced = failed && price > Budget;
        if (isForced || committed[period] + price <= Budget)
        {
            Service next = Successor(i, time);
            if (isForced || committed[period] + price + FirstInspections(i, time, next) <= Budget)
            {
                committed[period] += price;
                ledger.Replace(run, time, failed, prices);
                EndService(i, time);
                Begin(i, slot.Generation + 1, time, next);
                Expect(i, slots[i].End);
                return;
            }
        }

        if (!failed)
        {
            Expect(i, slot.Alarm);
        }
    }

    private void Begin(int i, int generation, double start, Service service)
    {
        ledger.Inspect(run, start, service, PricesOf(i));
        foreach (double visit in service.Inspections)
        {
            committed[(int)Math.Min(((start + visit) / options.Period) + Slack, committed.Length - 1)] += PricesOf(i).Inspection;
        }

        double failure = start + service.Failure;
        slots[i] = new Slot
        {
            Generation = generation,
            Decided = start + (service.Inspections is [.., double last] ? last : 0),
            Due = start + service.Due,
            Failure = failure,
            Alarm = positions[i].Regimen.Stakes.IsHidden ? double.PositiveInfinity : failure,
        };
    }

    private void Close()
    {
        if (period >= options.Periods)
        {
            return;
        }

        Overruns[period] = committed[period] > Budget * (1 + Slack);
        for (int i = 0; i < slots.Length; i++)
        {
            if (slots[i].End >= To)
            {
                continue;
            }

            Deferred[period]++;
            if (period == options.Periods - 1)
            {
                Backlog += slots[i].Failure < To ? PricesOf(i).Failure : PricesOf(i).Preventive;
            }
        }
    }

    // A deferral is costed by itself. The spending within the plan would flatter it, since it moves later cycles past the end.
    private void EndService(int i, double time)
    {
        Slot slot = slots[i];
        Stakes stakes = positions[i].Regimen.Stakes;
        ledger.StandFailed(run, slot.Failure, time, stakes.Prices);
        double until = Math.Min(time, options.Horizon);
        if (until <= slot.End)
        {
            return;
        }

        double down = Math.Max(until - Math.Max(slot.Failure, slot.End), 0);
        bool failsMeanwhile = slot.Failure > slot.End && slot.Failure <= until;
        double service = until - slot.End - (stakes.IsHidden ? 0 : down);
        TimeOutOfService += down;
        AddedFailures += failsMeanwhile ? 1 : 0;
        AddedCost += (failsMeanwhile ? stakes.Prices.Failure - stakes.Prices.Preventive : 0)
            + (stakes.Prices.Downtime * down) - (stakes.CostRate * service);
    }

    private void Expect(int i, double time)
    {
        if (time < To)
        {
            events.Enqueue(i, (Math.Max(time, From), i));
        }
    }

    private Service Successor(int i, double time) => positions[i].Draw(run, slots[i].Generation + 1, time);

    private double FirstInspections(int i, double start, Service service) =>
        PricesOf(i).Inspection * service.Inspections.Count(visit => start + visit < To);

    private Prices PricesOf(int i) => positions[i].Regimen.Prices;

    /// <summary>The unit that is in one position, in the plan's time.</summary>
    private struct Slot
    {
        public int Generation;

        /// <summary>When the date of its replacement becomes known.</summary>
        public double Decided;

        public double Due;

        public double Failure;

        /// <summary>When its failure announces itself.</summary>
        public double Alarm;

        /// <summary>The money that is set aside for it.</summary>
        public double Reserved;

        public readonly double End => Math.Min(Due, Alarm);

        public readonly double KnownFailure => Failure <= Due ? End : Alarm;
    }
}
