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

    private static Answers Costed(Case c, IntervalPolicy policy)
    {
        Lifetime life = Build.Lifetime(c["lifetime"]);
        PolicyOutcome best = policy.Optimize(life);
        return new()
        {
            ["cost"] = () => (object)policy.CostRate(life, c["delta"]),
            ["optimalDelta"] = (best as Optimum)?.Interval ?? double.PositiveInfinity,
            ["optimalCost"] = best.CostRate,
            ["runToFailureCost"] = policy.CostRate(life, double.PositiveInfinity),
        };
    }
}
