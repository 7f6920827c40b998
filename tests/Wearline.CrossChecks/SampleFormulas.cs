using Wearline.Lifetimes;
using Wearline.Monitoring;
using Wearline.Populations;

namespace Wearline.CrossChecks;

/// <summary>Published figures of rank statistics and samples, formed from what the product computes.</summary>
internal static class SampleFormulas
{
    /// <summary>The probability that the lives fall into the first gaps of the reference in exactly these numbers.</summary>
    public static double OfPlacements(int m, int n, int[] counts, LifeShift shift)
    {
        // Each new life scores 1 where the counts put it, so the sum is n on just those paths.
        int[] cells = [.. counts.SelectMany((count, cell) => Enumerable.Repeat(cell, count))];
        double Fits(int i, int j) => (j <= cells.Length ? i == cells[j - 1] : i >= counts.Length) ? 1 : 0;
        return cells.Length > n ? 0 : ScoreLaw.Of(new RankScore(ChartKind.Combined, m, n, null, Fits), shift).Tail(n);
    }

    /// <summary>The variance of the linear statistic. The covariance times the weights is this multiple of the means.</summary>
    public static double LinearVariance(this SplitBasis basis) =>
        basis.Places.Zip(basis.Weights, (j, weight) => basis.Covariance(basis.Places[0], j) * weight).Sum() / basis.Means[0];

    public static double VarianceOfSeen(this SpeciesModel model, int draws)
    {
        double mean = model.ExpectedNew(draws);
        return model.SpeciesSeen(draws).Select((chance, seen) => chance * (seen - mean) * (seen - mean)).Sum();
    }

    public static double TurnbullLogLikelihood(IEnumerable<LifeRecord> records) =>
        IntervalWilcoxon.PooledSurvival(IntervalWilcoxon.Singly(records)).Sum(survival => Math.Log(survival.Before - survival.After));
}
