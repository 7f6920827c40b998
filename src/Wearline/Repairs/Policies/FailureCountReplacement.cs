using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>Replace a geometric process at its N-th failure, and repair those before (Lam, 1988). No rule on gaps is cheaper.</summary>
public sealed class FailureCountReplacement(double replacementCost, double repairCost) : RepairPolicy(replacementCost, repairCost)
{
    private const int MostFailures = 1_000_000;

    internal override string Name => "failure-count";

    /// <summary>The long-run cost per unit of time.</summary>
    public double CostRate(GeometricProcess process, int count) =>
        CostOf(process, count, process.ScaleSum(Require.AtLeast(count, 1, "The number of failures")));

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(RepairModel model)
    {
        GeometricProcess process = Geometric(model);
        if (Evident(process) is { } outcome)
        {
            return outcome;
        }

        // One more repair pays while it buys time more cheaply than the average so far.
        double scales = 0;
        for (int count = 1; count <= MostFailures; count++)
        {
            scales += process.Scale(count);
            double rate = CostOf(process, count, scales);
            if (RepairCost >= rate * process.Law.Mean * process.Scale(count + 1))
            {
                return At(model, count, rate);
            }
        }

        return new NeverReplace(
            CostOf(process, MostFailures, scales), "Gaps shrink so slowly that the cost is still falling after a million repairs.");
    }

    internal override (double Setting, double CostRate)[] Curve(RepairModel model, double best) =>
        [.. Grid.Linear(Math.Ceiling(best / 4), (3 * best) + 2, 60).Select(Math.Floor).Distinct()
            .Select(count => (count, CostRate(Geometric(model), (int)count)))];

    private double CostOf(GeometricProcess process, int count, double scales) =>
        (ReplacementCost + ((count - 1) * RepairCost)) / (process.Law.Mean * scales);
}
