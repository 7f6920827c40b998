using Wearline.CrossChecks;
using Wearline.Monitoring;

namespace Wearline.Accuracy;

internal static class ControlChartItems
{
    [Item("C8", "Precedence chart: limits")]
    [Item("C9", "Precedence chart: alarm rate")]
    [Item("C10", "Precedence chart: run length")]
    [Item("C12", "Weighted precedence chart: limits")]
    [Item("C13", "Weighted precedence chart: alarm rate")]
    [Item("C14", "Weighted precedence chart: run length")]
    [Item("C15", "Exceedance and combined charts")]
    [Item("C16", "Wilcoxon chart")]
    [Item("C17", "Savage chart")]
    public static Answers Chart(Case c) =>
        c.Has("reference") ? Statistics(c)
        : c.Has("counts") ? new()
        {
            ["probability"] = SampleFormulas.OfPlacements(
            c["m"].Whole, c["n"].Whole, [.. c["counts"].Items.Select(n => n.Whole)], Shift(c))
        }
        : c.Has("rules") ? new Answers { ["alarm_rate"] = WithLimit(c, 1).AlarmRate(Shift(c)) }.And(RunLength(c, WithLimit(c, 1)))
        : c.Has("limit") ? RunLength(c, WithLimit(c, c["limit"]))
        : Limits(c);

    [Item("C11", "Precedence chart: design for a run length")]
    public static Answers Design(Case c)
    {
        RankScore score = Score(c);
        var law = ScoreLaw.Of(score, LifeShift.None);
        ControlChart? chart = ChartDesign.ForRunLength(score, law, c["arl0"], randomised: true, seed: 1);
        return new()
        {
            ["limit"] = chart?.Limit,
            ["rho"] = chart?.BoundaryProbability,
            ["arl_without_randomising"] = chart is null
                ? null
                : new ControlChart(score, law, chart.Limit).RunLength(LifeShift.None).Average,
            ["largest_arl"] = ChartDesign.LongestRun(score, law),
        };
    }

    private static Answers Limits(Case c)
    {
        RankScore score = Score(c);
        ChartLimits LimitsOf(RankScore one) => ScoreLaw.Of(one, LifeShift.None).LimitsFor(c["alpha"]);
        ChartLimits limits = LimitsOf(score);
        var law = ScoreLaw.Of(score, Shift(c));
        return new()
        {
            ["limit"] = limits.Limit,
            ["far"] = limits.Rate,
            ["nearest_limit"] = limits.Nearest,
            ["boundary"] = limits.Boundary,
            ["rho"] = limits.Chance,
            ["pmf"] = law.Masses,
            ["mean"] = law.Mean,
            ["variance"] = law.Variance,
            ["alarm_rate"] = law.Tail(limits.Limit ?? double.PositiveInfinity),
            ["alarm_rate_randomised"] = law.Tail(limits.Limit ?? double.PositiveInfinity, limits.Chance),
            ["b_max"] = () => (object)ChartDesign.HighestPrecedenceRank(score.M, score.N, c["alpha"]),
        };
    }

    private static Answers RunLength(Case c, ControlChart chart)
    {
        var draws = new Lazy<ReferenceDraws>(() => chart.Draws(Shift(c), seed: 1, replicates: 100_000));
        object Average() => draws.Value.Average(chart.BoundaryProbability) is var (value, error) && error is double se
            ? new Simulated(value, se, c.Whole.Has("se") ? c.Whole["se"].Or("arl", 0) : 0)
            : value;
        return new()
        {
            ["arl"] = (Func<object>)Average,
            ["tail_index"] = () => (object)draws.Value.TailIndex,
            ["survival"] = () => (object)c["steps"].Numbers.Select(steps => draws.Value.Survival(chart.BoundaryProbability)(steps).Value),
        };
    }

    private static Answers Statistics(Case c)
    {
        (double[] reference, double[] sample) = (c["reference"].Numbers, c["test"].Numbers);
        double Of(ChartKind kind, int rank = 0) => RankScore.For(kind, reference.Length, sample.Length, rank).Statistic(reference, sample);
        return new()
        {
            ["precedence"] = Of(ChartKind.Precedence, c["b"].Whole),
            ["weighted"] = Of(ChartKind.WeightedPrecedence, c["b"].Whole),
            ["exceedance"] = Of(ChartKind.Exceedance, c["r"].Whole),
            ["wilcoxon"] = Of(ChartKind.Wilcoxon),
            ["savage"] = RankScore.Savage(reference.Length, sample.Length, exact: true).Statistic(reference, sample),
        };
    }

    private static ControlChart WithLimit(Case c, double limit) =>
        new(Score(c), ScoreLaw.Of(Score(c), LifeShift.None), limit, c.Or("rho", 0));

    private static RankScore Score(Case c) => c.Item == "C17" ? RankScore.Savage(c["m"].Whole, c["n"].Whole, exact: true) : RankScore.For(
        c.Item switch
        {
            "C12" or "C13" or "C14" => ChartKind.WeightedPrecedence,
            "C15" => c.Has("rules") ? ChartKind.Combined : ChartKind.Exceedance,
            "C16" => ChartKind.Wilcoxon,
            _ => ChartKind.Precedence,
        },
        c["m"].Whole,
        c["n"].Whole,
        (int)c.Or("b", c.Or("r", 0)),
        c.Has("rules") ? [.. c["rules"].Matrix.Select(rule => new PrecedenceRule((int)rule[0], (int)rule[1]))] : null);

    private static LifeShift Shift(Case c) => c.Or("lehmann", 0) switch
    {
        1 => LifeShift.EarlyFailures(c["gamma"]),
        2 => LifeShift.Hazard(c["gamma"]),
        _ => LifeShift.None,
    };
}
