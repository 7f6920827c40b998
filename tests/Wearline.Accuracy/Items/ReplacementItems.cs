using Wearline.Lifetimes;
using Wearline.Maintenance;

namespace Wearline.Accuracy;

internal static class ReplacementItems
{
    [Item("R1", "Partial moments of a lifetime")]
    public static Answers PartialMoments(Case c)
    {
        Lifetime life = Build.Lifetime(c["lifetime"]);
        return new()
        {
            ["mean"] = life.Mean,
            ["partialMean"] = life.PartialMean(c["t"]),
            ["integralS"] = life.MeanUptime(c["t"]),
            ["integralF"] = life.MeanDowntime(c["t"]),
        };
    }

    [Item("R2", "Block replacement with hidden failures")]
    public static Answers Block(Case c) => Costed(c, new BlockReplacement(c["cr"], c["cu"]));

    [Item("R4", "Age replacement")]
    public static Answers Age(Case c) => Costed(c, new AgeReplacement(c["cp"], c["cf"]));

    [Item("R3", "Inspection for hidden failures")]
    public static Answers Inspection(Case c) => Costed(c, new PeriodicInspection(c["ci"], c["cr"], c["cu"]));

    [Item("R5", "Two laws under block replacement")]
    public static Answers TwoBlocks(Case c)
    {
        (double Time, double CostRatio)? reversal = BlockComparison.Reversal(Build.Lifetime(c["slow"]), Build.Lifetime(c["fast"]));
        return Compared(c, new BlockReplacement(c["cr"], c["cu"]))
            .And(new() { ["crossing"] = reversal?.Time, ["crossingLevel"] = reversal?.CostRatio });
    }

    [Item("R6", "Two laws under age replacement")]
    public static Answers TwoAges(Case c) => Compared(c, new AgeReplacement(c["cp"], c["cf"]));

    public static double Interval(PolicyOutcome outcome) => (outcome as Optimum)?.Interval ?? double.PositiveInfinity;

    private static Answers Compared(Case c, IntervalPolicy policy)
    {
        (PolicyOutcome slow, PolicyOutcome fast) = (policy.Optimize(Build.Lifetime(c["slow"])), policy.Optimize(Build.Lifetime(c["fast"])));
        return new()
        {
            ["deltaSlow"] = Interval(slow),
            ["deltaFast"] = Interval(fast),
            ["costSlow"] = slow.CostRate,
            ["costFast"] = fast.CostRate
        };
    }

    private static Answers Costed(Case c, IntervalPolicy policy)
    {
        Lifetime life = Build.Lifetime(c["lifetime"]);
        PolicyOutcome best = policy.Optimize(life);
        return new()
        {
            ["cost"] = () => (object)policy.CostRate(life, c["delta"]),
            ["optimalDelta"] = Interval(best),
            ["optimalCost"] = best.CostRate,
            ["runToFailureCost"] = policy.CostRate(life, double.PositiveInfinity),
        };
    }
}
