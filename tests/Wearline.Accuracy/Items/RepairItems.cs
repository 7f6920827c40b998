using Wearline.CrossChecks;
using Wearline.Files;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Repairs;

namespace Wearline.Accuracy;

internal static class RepairItems
{
    [Item("X1", "Scales of the extended geometric process")]
    public static Answers Scales(Case c) =>
        new() { ["scale"] = Process(c).Scale(c["n"].Whole), ["sum_scales"] = Process(c).ScaleSum(c["n"].Whole) };

    [Item("X2", "Ratio of a geometric process")]
    [Item("X3", "Law of its first gap")]
    [Item("X11", "Geometric process of the Boeing 720 gaps")]
    public static Answers Regression(Case c)
    {
        RepairRecords records = c.Has("gaps")
            ? RepairRecords.From(RepairHistory.FromGaps(c["gaps"].Numbers))
            : RepairsFile.Load(c.File, new RepairsFileOptions { Systems = [c["aircraft"].Text] });
        var found = GapRegression.Of(records, Sequence(c["sequence"]));
        var law = new EmpiricalLaw(found.PseudoGaps);
        var answers = new Answers
        {
            ["a"] = found.A.Value,
            ["sigma"] = found.Sigma,
            ["theta"] = found.Theta,
            ["ci95"] = found.A.Lower is null ? null : new[] { found.A.Lower, found.A.Upper },
            ["ci95_asymptotic"] = found.A.Lower is null ? null : found.AsymptoticInterval(0.95),
            ["p_value"] = found.PValue,
            ["mean_y"] = law.Mean,
            ["pseudo_gaps"] = found.PseudoGaps,
            ["cdf"] = () => (object)c["x"].Numbers.Select(x => law.Cdf(x)),
        };
        return c.Has("cost_replace") ? answers.And(Policies(c, new GeometricProcess(found.A.Value, law, found.Sequence))) : answers;
    }

    [Item("X4", "Whether the mean number of failures is finite")]
    public static Answers Finite(Case c) => new() { ["finite"] = c.Has("t") ? !Process(c).Explodes(c["t"]) : !Process(c).IsExplosive };

    [Item("X5", "Mean number of failures by convolution")]
    public static Answers Convolved(Case c) => new() { ["mean_count"] = Process(c).ConvolveFailures(c["t"]).Mean };

    [Item("X6", "Mean number of failures by simulation")]
    public static Answers Drawn(Case c)
    {
        ExpectedCount count = Process(c).SimulateFailures(c["t"], runs: 400_000);
        return new() { ["mean_count"] = new Simulated(count.Mean, count.SimulationError ?? 0, c.Whole["expected"].Or("mean_count_se", 0)) };
    }

    [Item("X7", "Lower bound on the mean number of failures")]
    public static Answers Bound(Case c) => new() { ["lower_bound"] = Process(c).FailuresBeforeShortGap(c["t"], c["cutoff"]) };

    [Item("X8", "Cost of replacing at a short gap")]
    public static Answers ShortGap(Case c)
    {
        (double repairs, double length) = ShortGapReplacement.Cycle(Process(c), c["s"]);
        return new()
        {
            ["cost_rate"] = new ShortGapReplacement(c["cost_replace"], c["cost_repair"]).CostRate(Process(c), c["s"]),
            ["mean_repairs"] = repairs,
            ["mean_cycle"] = length,
        };
    }

    [Item("X9", "Best threshold on gaps")]
    public static Answers Threshold(Case c) => Policies(c, Process(c));

    [Item("X10", "Replacement at the N-th failure")]
    public static Answers Count(Case c)
    {
        PolicyOutcome best = new FailureCountReplacement(c["cost_replace"], c["cost_repair"]).Optimize(Process(c));
        return new() { ["N"] = (best as Optimum)?.Interval ?? double.PositiveInfinity, ["cost_rate"] = best.CostRate };
    }

    private static Answers Policies(Case c, GeometricProcess process)
    {
        var policy = new ShortGapReplacement(c["cost_replace"], c["cost_repair"]);
        PolicyOutcome best = policy.Optimize(process);
        PolicyOutcome byCount = new FailureCountReplacement(c["cost_replace"], c["cost_repair"]).Optimize(process);
        return new()
        {
            ["s"] = best switch { Optimum found => found.Interval, RunToFailure => double.PositiveInfinity, _ => 0 },
            ["s_above"] = () => (object)policy.BestStep(process).Above,
            ["s_up_to"] = () => (object)policy.BestStep(process).UpTo,
            ["cost_rate"] = best.CostRate,
            ["N"] = (byCount as Optimum)?.Interval,
            ["cost_rate_fixed_count"] = byCount.CostRate,
        };
    }

    private static GeometricProcess Process(Case c) =>
        new(c["a"], c.Has("law") ? Law(c["law"]) : new Exponential(1), Sequence(c["sequence"]));

    private static GapSequence Sequence(Node sequence) =>
        GapSequence.Of(Words.Parse<SequenceKind>(sequence["kind"].Text, "kind"), sequence["gamma"]);

    private static Lifetime Law(Node law) => law["family"].Text switch
    {
        "gamma" => new GammaLifetime(law["shape"], law["scale"]),
        "weibull" => new Weibull(law["shape"], law["scale"]),
        "empirical" => new EmpiricalLaw(law["values"].Numbers),
        string other => throw new KeyNotFoundException($"Unknown law {other}."),
    };
}
