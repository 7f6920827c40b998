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
            : Turnbull(all);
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

    // Expectation-maximisation on the hazards of the cells between ends, which needs no special case for late entry.
    private static List<SurvivalStep> Turnbull(LifeRecord[] records)
    {
        double[] ends = [.. records.Where(r => !r.IsRunning).Select(r => r.Upper).Distinct().Order()];
        int After(double age) => Array.BinarySearch(ends, age) is var at && at >= 0 ? at + 1 : ~at;
        (int Entry, int First, int End, int Count)[] spans =
        [
            .. records.GroupBy(
                r => (Entry: After(r.Entry), First: After(r.Lower) - (r.IsExact ? 1 : 0), End: r.IsRunning ? -1 : After(r.Upper)),
                (span, same) => (Math.Min(span.Entry, span.First), span.First, span.End, same.Sum(record => record.Count))),
        ];
        double[] survival = Grid.Linear(1, 0.5, ends.Length + 1);
        int sweeps = (int)Math.Clamp(3e8 / (spans.Length + ends.Length), 200, MaxSweeps);
        double change = 1;
        for (int sweep = 0; sweep < sweeps && change > 1e-10; sweep++)
        {
            change = Sweep(spans, survival);
        }

        return change < 1e-4
            ? [.. ends.Index().Where(end => survival[end.Index] - survival[end.Index + 1] > 1e-6)
                .Select(end => new SurvivalStep(end.Item, null, null, new Estimate(survival[end.Index + 1])))]
            : throw new ConvergenceException("Turnbull's estimate", sweeps);
    }

    // Spreads each failure over its cells by their present masses, then takes the product-limit estimate of the result.
    private static double Sweep((int Entry, int First, int End, int Count)[] spans, double[] survival)
    {
        (double[] shares, double[] arrivals) = (new double[survival.Length], new double[survival.Length]);
        foreach ((int entry, int first, int end, int count) in spans)
        {
            arrivals[entry] += count;
            if (end < 0)
            {
                arrivals[first] -= count;
                continue;
            }

            double share = count / (survival[first] - survival[end]);
            (shares[first], shares[end]) = (shares[first] + share, shares[end] - share);
        }

        (double density, double atRisk, double before, double change) = (0, 0, 1, 0);
        for (int cell = 0; cell < survival.Length - 1; cell++)
        {
            (density, atRisk) = (density + shares[cell], atRisk + arrivals[cell]);
            double failures = Math.Max(0, density * (before - survival[cell + 1]));
            before = survival[cell + 1];

            // A curve that reached 0 could say nothing of the units that enter later.
            survival[cell + 1] = survival[cell] * (atRisk > 1e-9 ? Math.Max(1 - (failures / atRisk), 1e-7) : 1);
            (atRisk, change) = (atRisk - failures, Math.Max(change, Math.Abs(survival[cell + 1] - before)));
        }

        return change;
    }
}
