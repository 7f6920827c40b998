namespace Wearline.Prognosis;

/// <summary>What is said of a fleet as a whole. It is the same however the fleet was split, as long as parts are added in order.</summary>
internal sealed class FleetTally
{
    private const int Listed = 10;

    // Sums are kept in fixed point, where addition is exact and so has no order.
    private const double Scale = 1L << 62;

    private readonly List<UnitForecast> firstFailed = [];
    private readonly List<UnitForecast> worst = [];
    private UInt128 failedSum;
    private UInt128 comingSum;
    private UInt128? byNowSum;

    public int UnitCount { get; private set; }

    public int AlreadyFailed { get; private set; }

    public double ExpectedFailures => (double)(failedSum + comingSum) / Scale;

    /// <summary>The failures to expect among the units that still work.</summary>
    public double Coming => (double)comingSum / Scale;

    /// <summary>The expected number that had failed by the date asked about; null if there is none.</summary>
    public double? FailedByNow => (double?)byNowSum / Scale;

    /// <summary>For dated readings, the latest day from which any unit's times count.</summary>
    public DateOnly? Latest { get; private set; }

    public IReadOnlyList<UnitForecast> FirstFailed => firstFailed;

    /// <summary>The working units that are most at risk, the worst first.</summary>
    public IReadOnlyList<UnitForecast> Worst => worst;

    /// <summary>For dated readings, the working unit whose 5 % point comes first.</summary>
    public UnitForecast? FirstDue { get; private set; }

    public static FleetTally Of(ReadOnlySpan<UnitForecast> units)
    {
        var tally = new FleetTally();
        foreach (ref readonly UnitForecast unit in units)
        {
            tally.Add(unit);
        }

        return tally;
    }

    public void Add(in UnitForecast unit)
    {
        ulong chance = (ulong)(unit.FailureProbability * Scale);
        (UnitCount, AlreadyFailed) = (UnitCount + 1, AlreadyFailed + (unit.HasFailed ? 1 : 0));
        (unit.HasFailed ? ref failedSum : ref comingSum) += chance;
        if (unit.FailedByNow is double byNow)
        {
            byNowSum = (byNowSum ?? 0) + (ulong)(byNow * Scale);
        }

        Latest = Latest >= unit.Date ? Latest : unit.Date;
        List(unit);
    }

    public void Add(FleetTally later)
    {
        (UnitCount, AlreadyFailed) = (UnitCount + later.UnitCount, AlreadyFailed + later.AlreadyFailed);
        (failedSum, comingSum) = (failedSum + later.failedSum, comingSum + later.comingSum);
        byNowSum = (byNowSum + later.byNowSum) ?? byNowSum ?? later.byNowSum;
        Latest = Latest >= later.Latest ? Latest : later.Latest ?? Latest;
        later.firstFailed.Concat(later.worst).ToList().ForEach(unit => List(unit));
        NoteDue(later.FirstDue ?? default);
    }

    private static bool IsWorse(in UnitForecast one, in UnitForecast other) =>
        one.FailureProbability != other.FailureProbability
            ? one.FailureProbability > other.FailureProbability
            : one.RemainingP05 < other.RemainingP05;

    private void List(in UnitForecast unit)
    {
        if (unit.HasFailed)
        {
            firstFailed.AddRange(firstFailed.Count < Listed ? [unit] : (ReadOnlySpan<UnitForecast>)[]);
            return;
        }

        NoteDue(unit);
        int place = worst.Count;
        while (place > 0 && IsWorse(unit, worst[place - 1]))
        {
            place--;
        }

        if (place < Listed)
        {
            worst.Insert(place, unit);
            worst.RemoveRange(Math.Min(Listed, worst.Count), Math.Max(0, worst.Count - Listed));
        }
    }

    private void NoteDue(in UnitForecast unit)
    {
        if (unit.FailureDateP05 is DateOnly date && !(FirstDue?.FailureDateP05 <= date))
        {
            FirstDue = unit;
        }
    }
}
