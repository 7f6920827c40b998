using Wearline.CrossChecks;
using Wearline.Monitoring;

namespace Wearline.Accuracy;

internal static class ChangePointItems
{
    [Item("C1", "Likelihood ratio of a change")]
    public static Answers Ratio(Case c)
    {
        double[] ratios = Array.ConvertAll(LikelihoodScan.Signed(c["x"].Numbers, c["m"].Whole), Math.Abs);
        double[] largest = LikelihoodScan.Largest(c["x"].Numbers, c["m"].Whole);
        return new()
        {
            ["lr"] = ratios,
            ["Z"] = largest[1],
            ["Z_one_sided"] = largest[0],
            ["k_hat"] = LikelihoodScan.Peak(
            ratios, c["m"].Whole)
        };
    }

    [Item("C2", "Splits on the exponential basis")]
    [Item("C3", "Splits on the rank basis")]
    public static Answers Splits(Case c)
    {
        int m = c["m"].Whole;
        (SplitBasis basis, double[] values) =
            SplitBasis.For(c.Item == "C2" ? ChangeBasis.Exponential : ChangeBasis.Rank, c["x"].Numbers, m);
        return new()
        {
            ["k"] = basis.Places,
            ["S"] = basis.Splits(values),
            ["mean"] = basis.Means,
            ["variance"] = basis.Variances,
            ["covariance_first_row"] = basis.Places.Select(j => basis.Covariance(m, j)),
        };
    }

    [Item("C4", "Five global statistics of a change")]
    public static Answers Statistics(Case c)
    {
        (SplitBasis basis, double[] values) = SplitBasis.For(Basis(c), c["x"].Numbers, c["m"].Whole);
        var answers = new Answers { ["k_hat"] = LikelihoodScan.Peak(basis.Profile(values), c["m"].Whole) };
        foreach ((ChangeStatistic statistic, double value) in SplitBasis.Statistics.Zip(basis.Combine(values, c["centred"].IsTrue)))
        {
            answers[Words.Of(statistic)] = value;
        }

        return answers;
    }

    [Item("C5", "Weights of the linear statistic")]
    public static Answers Weights(Case c)
    {
        var basis = new SplitBasis(Basis(c), c["n"].Whole, c["m"].Whole);
        return new() { ["weights"] = basis.Weights, ["variance"] = basis.LinearVariance() };
    }

    [Item("C6", "P-values of a change")]
    public static Answers PValues(Case c)
    {
        var options = new ChangePointOptions
        {
            Basis = Basis(c),
            LeastSegment = c["m"].Whole,
            Centred = c["centred"].IsTrue,
            AssumeExponential = c["null"].Text != "permutation",
            Runs = 50_000,
        };
        Answers answers = [];
        foreach (ChangeTest test in ChangePoint.Of(c["x"].Numbers, options).Tests.Where(test => test.Basis == options.Basis))
        {
            string key = test.Statistic switch
            {
                ChangeStatistic.LikelihoodRatio => "Z_one_sided",
                ChangeStatistic.TwoSidedLikelihoodRatio => "Z",
                _ => Words.Of(test.Statistic),
            };
            answers[key] = c.Whole.Has("se") ? new Simulated(test.PValue, test.SimulationError, c.Whole["se"].Or(key, 0)) : test.PValue;
        }

        return answers;
    }

    [Item("C7", "Null law of one rank split")]
    public static Answers OneSplit(Case c)
    {
        var law = ScoreLaw.Of(RankScore.For(ChartKind.Wilcoxon, c["k"].Whole, c["n"].Whole - c["k"].Whole), LifeShift.None);
        return new() { ["upper_tail"] = c["s"].Numbers.Select(s => law.Tail(s)) };
    }

    private static ChangeBasis Basis(Case c) => c["basis"].Text == "wmw" ? ChangeBasis.Rank : ChangeBasis.Exponential;
}
