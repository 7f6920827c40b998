namespace Wearline.Repairs;

/// <summary>Notices a log that began when its systems were already old, whose silent start would pass for a rising rate.</summary>
internal static class LateStart
{
    /// <summary>In a whole history about one failure is due by the first. A typical system must be short of this many.</summary>
    private const double LeastMissing = 3;

    private const double Level = 1e-4;

    private const int LeastFailures = 5;

    /// <summary>
    /// Fits a power-law rate to what follows each system's first failure, and carries it back to age 0. The rate may rise but not fall,
    /// since a falling one would overstate what is missing.
    /// </summary>
    public static bool Seems(IReadOnlyList<RepairHistory> systems)
    {
        RepairHistory[] failed = [.. systems.Where(system => system.Ages.Count > 0 && system.Ages[0] > 0)];
        int count = failed.Sum(system => system.Ages.Count - 1);
        if (count < LeastFailures)
        {
            return false;
        }

        double oldest = failed.Max(system => system.End);
        double logAges = failed.Sum(system => system.Ages.Skip(1).Sum(age => Math.Log(age / oldest)));
        double Exposure(double shape) =>
            failed.Sum(system => Math.Pow(system.End / oldest, shape) - Math.Pow(system.Ages[0] / oldest, shape));
        double best = Grid.Logarithmic(1, 20, 60).MaxBy(shape => (count * Math.Log(shape / Exposure(shape))) + (shape * logAges));
        double[] missing = [.. failed.Select(system => count * Math.Pow(system.Ages[0] / oldest, best) / Exposure(best)).Order()];
        return double.IsFinite(missing[^1]) && missing[missing.Length / 2] >= LeastMissing
            && IncompleteGamma.Q(missing.Length, missing.Sum()) < Level;
    }

    /// <summary>Each history from its first failure on. One without a failure begins where the earliest of the others does.</summary>
    public static RepairHistory[] FromFirstFailures(IReadOnlyList<RepairHistory> systems)
    {
        double earliest = systems.SelectMany(system => system.Ages).Min();
        return [.. systems.Select(one => one.Ages.Count > 0 ? one.AfterFirstFailure() : one.EnteredAt(Math.Min(earliest, one.End)))];
    }
}
