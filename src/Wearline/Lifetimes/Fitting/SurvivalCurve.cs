namespace Wearline.Lifetimes;

/// <summary>A step of a survival curve.</summary>
/// <param name="Time">The age by which the step has been taken.</param>
/// <param name="AtRisk">The units under observation just before; null where failures are known only by intervals.</param>
/// <param name="Failures">The failures at that age; null likewise.</param>
/// <param name="Survival">The share that lasts beyond it.</param>
public sealed record SurvivalStep(double Time, int? AtRisk, int? Failures, Estimate Survival);

/// <summary>The survival that failure records show, without any law.</summary>
public static class SurvivalCurve
{
    private const int MaxSweeps = 20_000;

    /// <summary>
    /// The Kaplan-Meier estimate with late entry, and Greenwood's intervals on the log-log scale. Where some failures are known only
    /// by intervals it is Turnbull's estimate, without intervals. Under late entry both are given survival to the first entry.
    /// </summary>
    public static IReadOnlyList<SurvivalStep> Of(LifeRecords records, double confidence = 0.95)
    {
        LifeRecord[] all = [.. records.Records.Where(record => record.Count > 0)];
        return all.All(record => record.IsExact || record.IsRunning)
            ? KaplanMeier(all, Significance.CriticalValue(Require.Confidence(confidence)))
            : ByIntervals(all);
    }

    // A unit is at risk after its entry, up to and including its last age.
    private static List<SurvivalStep> KaplanMeier(LifeRecord[] records, double critical)
    {
        (double Age, int Count)[] moves =
        [
            .. records.SelectMany(r => new[] { (r.Entry == r.Upper ? Math.BitDecrement(r.Entry) : r.Entry, r.Count), (r.Lower, -r.Count) })
                .OrderBy(move => move.Item1),
        ];
        List<SurvivalStep> steps = [];
        (int next, int atRisk, double survival, double greenwood) = (0, 0, 1, 0);
        foreach (IGrouping<double, LifeRecord> same in records.Where(r => r.IsExact).GroupBy(r => r.Lower).OrderBy(group => group.Key))
        {
            for (; next < moves.Length && moves[next].Age < same.Key; next++)
            {
                atRisk += moves[next].Count;
            }

            int failures = same.Sum(record => record.Count);
            survival *= 1 - ((double)failures / atRisk);
            greenwood += failures / (atRisk * (double)(atRisk - failures));
            double reach = Math.Exp(critical * Math.Sqrt(greenwood) / -Math.Log(survival));
            steps.Add(new SurvivalStep(same.Key, atRisk, failures, survival > 0
                ? new Estimate(survival, survival * Math.Sqrt(greenwood), Math.Pow(survival, reach), Math.Pow(survival, 1 / reach))
                : new Estimate(0)));
        }

        return steps;
    }

    // A curve to plot needs few digits, so a large fleet gets fewer sweeps.
    private static List<SurvivalStep> ByIntervals(LifeRecord[] records)
    {
        var estimate = new Turnbull(records);
        estimate.Converge(wanted: 1e-10, allowed: 1e-4, (int)Math.Clamp(3e8 / estimate.Size, 200, MaxSweeps));
        return [.. estimate.Steps.Where(step => step.Before - step.After > 1e-6)
            .Select(step => new SurvivalStep(step.Time, null, null, new Estimate(step.After)))];
    }
}
