namespace Wearline.Repairs;

/// <summary>A step of the mean cumulative function: the failures that a system has had by an age, on average and without a model.</summary>
/// <param name="Age">An age at which some system failed.</param>
/// <param name="Observed">The systems that were under observation then.</param>
/// <param name="Failures">Nelson's estimate, with the robust interval of Lawless and Nadeau (1995) where there are several systems.</param>
public sealed record MeanCumulative(double Age, int Observed, Estimate Failures)
{
    /// <summary>All its steps, in order of age. Where logs began late, it counts from the earliest entry.</summary>
    public static IReadOnlyList<MeanCumulative> Of(RepairRecords records, double confidence = 0.95)
    {
        int count = records.Systems.Count;
        double critical = Significance.CriticalValue(Require.Confidence(confidence), Math.Max(1, count - 1));
        var leaving = new Queue<int>(Enumerable.Range(0, count).OrderBy(i => records.Systems[i].End));

        var entering = new Queue<int>(Enumerable.Range(0, count).OrderBy(i => records.Systems[i].Entry));

        // The variance is the sum over systems of (own - common)^2, where both stop growing when a system leaves.
        double[] own = new double[count];
        (double mean, double common, double ownSum, double ownSquares, double left) = (0, 0, 0, 0, 0);
        List<MeanCumulative> steps = [];
        foreach (IGrouping<double, int> failed in records.Systems.SelectMany((system, i) => system.Ages.Select(age => (age, i)))
            .GroupBy(failure => failure.age, failure => failure.i).OrderBy(group => group.Key))
        {
            // A system is observed after its entry, and at it only if it failed just then.
            bool HasEntered(RepairHistory system) => system.Entry < failed.Key || (system.Entry == failed.Key
                && (system.Entry == 0 || failed.Any(index => records.Systems[index].Entry == failed.Key)));
            while (entering.Count > 0 && HasEntered(records.Systems[entering.Peek()]))
            {
                own[entering.Dequeue()] = common;
                (ownSum, ownSquares) = (ownSum + common, ownSquares + (common * common));
            }

            while (records.Systems[leaving.Peek()].End < failed.Key)
            {
                double score = own[leaving.Dequeue()];
                (left, ownSum, ownSquares) = (left + ((score - common) * (score - common)), ownSum - score, ownSquares - (score * score));
            }

            int observed = leaving.Count - entering.Count;
            double share = 1.0 / observed;
            foreach (int system in failed)
            {
                ownSquares += share * ((2 * own[system]) + share);
                own[system] += share;
                (mean, common, ownSum) = (mean + share, common + (share * share), ownSum + share);
            }

            double variance = Math.Max(0, left + ownSquares - (2 * common * ownSum) + (observed * common * common));
            steps.Add(new(
                failed.Key,
                observed,
                observed > 1
                    ? DeltaMethod.Interval(mean, Math.Sqrt(variance) / mean, critical, Domain.Positive)
                    : new Estimate(mean)));
        }

        return steps;
    }
}
