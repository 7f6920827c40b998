namespace Wearline.Lifetimes;

/// <summary>
/// Turnbull's (1976) estimate of survival from any mixture of records. The upper ends of the records cut the ages into cells, and
/// expectation-maximisation runs on the hazards of those cells, which needs no special case for late entry.
/// </summary>
internal sealed class Turnbull
{
    private const int Running = -1;

    /// <summary>The ascending ends of the cells.</summary>
    private readonly double[] ends;

    /// <summary>The survival before each cell, and after the last.</summary>
    private readonly double[] survival;
    private readonly Cells[] groups;

    /// <summary>The least share that outlasts a cell. A curve that reached 0 could say nothing of the units that enter later.</summary>
    private readonly double leastLasting;

    /// <summary>A first guess, for <see cref="Converge"/> to improve. Each record must count for at least one unit.</summary>
    public Turnbull(IReadOnlyList<LifeRecord> records)
    {
        ends = [.. records.Where(record => !record.IsRunning).Select(record => record.Upper).Distinct().Order()];
        groups = [.. records.GroupBy(CellsOf, (cells, same) => cells with { Count = same.Sum(record => record.Count) })];
        survival = ends.Length == 0 ? [1] : Grid.Linear(1, 0.5, ends.Length + 1);
        leastLasting = groups.Any(group => group.Entry > 0) ? 1e-7 : 0;
    }

    /// <summary>The work of one sweep.</summary>
    public int Size => groups.Length + ends.Length;

    /// <summary>The end of each cell, with the survival before and after it.</summary>
    public IEnumerable<(double Time, double Before, double After)> Steps => ends.Select((end, i) => (end, survival[i], survival[i + 1]));

    /// <summary>Sweeps until no survival changes by more than <paramref name="wanted"/>.</summary>
    /// <exception cref="ConvergenceException">The sweeps ran out with a change of <paramref name="allowed"/> or more.</exception>
    public void Converge(double wanted, double allowed, int maxSweeps)
    {
        double change = 1;
        for (int sweep = 0; sweep < maxSweeps && change > wanted; sweep++)
        {
            change = Sweep();
        }
        if (!(change < allowed))
        {
            throw new ConvergenceException("Turnbull's estimate", maxSweeps);
        }
    }

    /// <summary>The survival just before the ages at which one of the records may have failed, and just after them.</summary>
    public (double Before, double After) Around(LifeRecord record)
    {
        Cells cells = CellsOf(record);
        return (survival[cells.First], cells.End == Running ? 0 : survival[cells.End]);
    }

    private Cells CellsOf(LifeRecord record)
    {
        int first = Sorted.CountUpTo(ends, record.Lower) - (record.IsExact ? 1 : 0);
        int end = record.IsRunning ? Running : Sorted.CountUpTo(ends, record.Upper);
        return new Cells(Math.Min(Sorted.CountUpTo(ends, record.Entry), first), first, end);
    }

    // Spreads each failure over its cells by their present masses, then takes the product-limit estimate of the result.
    private double Sweep()
    {
        (double[] shares, double[] arrivals) = (new double[survival.Length], new double[survival.Length]);
        foreach ((int entry, int first, int end, int count) in groups)
        {
            arrivals[entry] += count;
            if (end == Running)
            {
                arrivals[first] -= count;
                continue;
            }
            double share = count / (survival[first] - survival[end]);
            (shares[first], shares[end]) = (shares[first] + share, shares[end] - share);
        }

        (double density, double atRisk, double before, double change) = (0, 0, 1, 0);
        for (int cell = 0; cell < ends.Length; cell++)
        {
            (density, atRisk) = (density + shares[cell], atRisk + arrivals[cell]);
            double failures = Math.Max(0, density * (before - survival[cell + 1]));
            before = survival[cell + 1];
            survival[cell + 1] = survival[cell] * (atRisk > 1e-9 ? Math.Max(1 - (failures / atRisk), leastLasting) : 1);
            (atRisk, change) = (atRisk - failures, Math.Max(change, Math.Abs(survival[cell + 1] - before)));
        }
        return change;
    }

    /// <summary>Units that are watched from the cell <c>Entry</c> on, and fail in one from <c>First</c> to before <c>End</c>.</summary>
    private readonly record struct Cells(int Entry, int First, int End, int Count = 0);
}
