namespace Wearline.Systems;

/// <summary>The arrangements of parts.</summary>
internal enum StructureKind
{
    KOutOfN,
    Consecutive,
    Circular,
    SeriesOfParallel,
    ParallelOfSeries,
}

/// <summary>How the parts of a system are arranged: which sets of parts that are down bring the system down.</summary>
public sealed class SystemStructure
{
    internal SystemStructure(StructureKind kind, int n, double k)
    {
        (Kind, PartCount, K) = (kind, Require.AtLeast(n, 1, "n"), Require.Positive(k, "k"));
        if (kind != StructureKind.KOutOfN)
        {
            Require.That(k == (int)k && k <= n, k, "k", $"a whole number from 1 to n = {n}");
            Require.That(!IsInBlocks || n % k == 0, n, "n", $"a multiple of the k = {k} parts in a block");
            Require.That(IsInBlocks || n * k <= 1e7, n * k, "n times k", "at most 10 million for a consecutive structure");
        }
    }

    /// <summary>The number of parts.</summary>
    public int PartCount { get; }

    internal StructureKind Kind { get; }

    /// <summary>The summed score or the run of parts that brings the system down, or the number of parts in a block.</summary>
    internal double K { get; }

    /// <summary>How many parts that are up or down it takes to reach <see cref="K"/>.</summary>
    internal int WholeK => (int)Math.Ceiling(K);

    private bool IsInBlocks => Kind is StructureKind.SeriesOfParallel or StructureKind.ParallelOfSeries;

    /// <summary>Down when k or more of its n parts are down. With parts that have scores, when those add up to k.</summary>
    public static SystemStructure KOutOfN(double k, int n) => new(StructureKind.KOutOfN, n, k);

    /// <summary>Down when k neighbours are down, among n parts in a line or on a circle.</summary>
    public static SystemStructure Consecutive(int k, int n, bool circular = false) =>
        new(circular ? StructureKind.Circular : StructureKind.Consecutive, n, k);

    /// <summary>Blocks in series, each of several parts in parallel: down when every part of any block is.</summary>
    public static SystemStructure SeriesOfParallel(int blocks, int size) =>
        new(StructureKind.SeriesOfParallel, Product(blocks, size), size);

    /// <summary>Branches in parallel, each of several parts in series: down when every branch has a part down.</summary>
    public static SystemStructure ParallelOfSeries(int branches, int size) =>
        new(StructureKind.ParallelOfSeries, Product(branches, size), size);

    /// <summary>The chance that the system is down when each part is down with this chance, accurate however small it is.</summary>
    public double Unavailability(double partDown) => Down(Tails.FromLower(Require.Probability(partDown, "The chance of being down"))).Lower;

    /// <summary>The chance that it is up, accurate however small it is.</summary>
    public double Availability(double partDown) => Down(Tails.FromLower(Require.Probability(partDown, "The chance of being down"))).Upper;

    /// <summary>Such as "a system that fails when 3 of its 10 parts are down".</summary>
    public override string ToString() => Kind switch
    {
        StructureKind.KOutOfN => $"a system that fails when {Words.Number(K, 10)} of its {PartCount} parts are down",
        StructureKind.Consecutive => $"a line of {PartCount} parts that fails when {WholeK} neighbours are down",
        StructureKind.Circular => $"a circle of {PartCount} parts that fails when {WholeK} neighbours are down",
        StructureKind.SeriesOfParallel => $"a series of {Words.Count(PartCount / WholeK, "block")}, each of {WholeK} parts in parallel",
        _ => $"{Words.Count(PartCount / WholeK, "branch", "branches")} in parallel, each of {WholeK} parts in series",
    };

    /// <summary>From the chance that a part is down to the chance that the system is; both as lower tails.</summary>
    internal Tails Down(Tails part) => double.IsInfinity(part.LogOdds) ? part : Kind switch
    {
        StructureKind.KOutOfN => WholeK > PartCount ? Tails.AllAbove : AtLeast(part),
        StructureKind.SeriesOfParallel => All(All(part, K).Swapped, PartCount / K).Swapped,
        StructureKind.ParallelOfSeries => All(All(part.Swapped, K).Swapped, PartCount / K),
        _ => ConsecutiveRuns.Down(PartCount, WholeK, part, Kind == StructureKind.Circular),
    };

    /// <summary>The log of the derivative of the system's chance of being down in a part's, strictly between 0 and 1.</summary>
    internal double LogSlope(Tails part)
    {
        if (Kind == StructureKind.KOutOfN)
        {
            return ((WholeK - 1) * part.LogLower) + ((PartCount - WholeK) * part.LogUpper)
                - GammaFunctions.LogBeta(WholeK, PartCount + 1 - WholeK);
        }

        // In log odds the structure is smooth and nearly straight, so a difference quotient has ten digits.
        const double Step = 2e-5;
        Tails system = Down(part);
        double Beside(double offset) => Down(Tails.FromLogOdds(part.LogOdds + offset)).LogOdds;
        double gain = (Beside(Step) - Beside(-Step)) / (2 * Step);
        return double.IsFinite(gain)
            ? Math.Log(gain) + system.LogLower + system.LogUpper - part.LogLower - part.LogUpper
            : double.NegativeInfinity;
    }

    /// <summary>The chance of a part being down at which the system is down with this one.</summary>
    internal Tails PartDownAt(Tails system) =>
        Tails.FromLogOdds(Math.Log(Roots.OfIncreasing(odds => Down(Tails.FromLogOdds(Math.Log(odds))).LogOdds - system.LogOdds, 1)));

    /// <summary>Whether the system is down, given which parts are.</summary>
    internal bool IsDown(bool[] down) => Kind switch
    {
        StructureKind.KOutOfN => down.Count(part => part) >= K,
        StructureKind.SeriesOfParallel => down.Chunk(WholeK).Any(block => block.All(part => part)),
        StructureKind.ParallelOfSeries => down.Chunk(WholeK).All(branch => branch.Any(part => part)),
        _ => Enumerable.Range(0, Kind == StructureKind.Circular ? PartCount : PartCount - WholeK + 1)
            .Any(first => Enumerable.Range(first, WholeK).All(part => down[part % PartCount])),
    };

    /// <summary>
    /// The chance that all of several independent events happen, where the opposite of one may be below the range of doubles.
    /// </summary>
    private static Tails All(Tails one, double count) =>
        one.LogUpper < -600 ? Tails.FromLogUpper(one.LogUpper + Math.Log(count)) : Tails.FromLogLower(count * one.LogLower);

    private static int Product(int groups, int size) => (int)Require.That(
        (double)Require.AtLeast(groups, 1, "The number of blocks") * size <= int.MaxValue,
        (double)groups * size, "n", $"at most {int.MaxValue}");

    private Tails AtLeast(Tails part)
    {
        (double a, double b) = (WholeK, PartCount + 1 - WholeK);
        return part.LogLower < -600 ? Tails.FromLogLower((a * part.LogLower) - Math.Log(a) - GammaFunctions.LogBeta(a, b))
            : part.LogUpper < -600 ? Tails.FromLogUpper((b * part.LogUpper) - Math.Log(b) - GammaFunctions.LogBeta(a, b))
            : IncompleteBeta.Logs(a, b, part.Lower, part.Upper);
    }
}
