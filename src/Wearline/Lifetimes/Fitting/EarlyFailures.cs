using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>Notices first failures that come sooner than a law allows, as a weak batch or a fault of installation gives.</summary>
internal static class EarlyFailures
{
    private const int LeastFailures = 6;

    /// <summary>
    /// For k = 1, 2, 4 and so on up to a third of the failures, the chance of k failures within the hazard that the fleet had run by
    /// the k-th. The smallest is multiplied by the number tried. Null where the records are too few, or have covariates.
    /// </summary>
    public static Check? Test(Lifetime law, LifeRecords records)
    {
        if (records.FailureCount < LeastFailures || law is AcceleratedLifetime)
        {
            return null;
        }

        LifeRecord[] counted = [.. records.Records.Where(record => record.Count > 0)];
        double Hazard(LifeRecord record, double age) =>
            record.Count * (law.LogSurvival(record.Entry) - law.LogSurvival(Math.Clamp(age, record.Entry, record.LastSeen)));
        List<(int Seen, double Age, double Expected, double P)> tries = [];
        (int seen, long next) = (0, 1);
        foreach (IGrouping<double, LifeRecord> same in counted.Where(record => !record.IsRunning).GroupBy(record => record.Upper)
            .OrderBy(group => group.Key))
        {
            seen += same.Sum(record => record.Count);
            if (seen >= next && 3L * seen <= records.FailureCount)
            {
                double expected = counted.Sum(record => Hazard(record, same.Key));
                tries.Add((seen, same.Key, expected, IncompleteGamma.P(seen, expected)));
                next = 2L * seen;
            }
        }

        if (tries.Count == 0)
        {
            return null;
        }

        (int Seen, double Age, double Expected, double P) worst = tries.MinBy(one => one.P);
        double p = Math.Min(1, worst.P * tries.Count);
        return p >= Check.Level
            ? new Check(NoteKind.EarlyFailures, true, "The first failures come no sooner than the law allows.", p)
            : new Check(
                NoteKind.EarlyFailures,
                false,
                $"{Words.Count(worst.Seen, "unit")} failed by the age of {Words.Number(worst.Age)}, where this law expects "
                + $"{Words.Number(worst.Expected, 2)} (p = {Words.Number(p, 2)}). There may be a weak sub-population, so B10 and other "
                + $"early lives may be far too long. Look for a cause, or fit {WeibullMixture.Name}.",
                p);
    }
}
