using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>
/// Replace a system at a fixed age, and repair every failure until then. For a power-law process this is the minimal-repair policy of
/// Barlow and Hunter (1960); for a virtual age process the failures are simulated.
/// </summary>
public sealed class PeriodicReplacement(double replacementCost, double repairCost) : RepairPolicy(replacementCost, repairCost)
{
    private const int Paths = 2000;
    private const double MostFailures = 300;

    /// <summary>The same seed gives the same simulation.</summary>
    public long Seed { get; init; } = 1;

    internal override string Name => "periodic";

    /// <summary>The long-run cost per unit of time.</summary>
    public double CostRate(RepairModel model, double age) => CostOf(Require.Positive(age, "The age"), model.ExpectedFailures(age));

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(RepairModel model) => model switch
    {
        GeometricProcess => throw new InputException("For a geometric process, replace by the count of failures or at a short gap."),
        RenewalProcess or VirtualAgeProcess { AgeKept: 0 } => Renewing(model),
        _ when RepairCost == 0 => new NeverReplace(0, "Repairs are free."),
        VirtualAgeProcess { AgeKept: 1, Law: Weibull law } => Optimize(new PowerLawProcess(law.Shape, law.Scale)),
        PowerLawProcess { Shape: <= 1 } power =>
            new NeverReplace(power.Shape < 1 ? 0 : RepairCost / power.Scale, "Failures do not come faster with age."),
        PowerLawProcess power when power.Scale * Math.Pow(ReplacementCost / (RepairCost * (power.Shape - 1)), 1 / power.Shape) is var age =>
            At(model, age, CostRate(model, age)),
        _ => Search(model),
    };

    internal override (double Setting, double CostRate)[] Curve(RepairModel model, double best)
    {
        double[] ages = Grid.Linear(best / 4, 2.5 * best, 60);
        return [.. ages.Zip(Counts(model, ages), (age, count) => (age, CostOf(age, count)))];
    }

    private ExpectedCount[] Counts(RepairModel model, double[] ages) => model is PowerLawProcess
        ? Array.ConvertAll(ages, model.ExpectedFailures)
        : FailureSimulation.Counts(model, [RepairHistory.FromAges([])], ages, Paths, Seed);

    private double CostOf(double age, ExpectedCount count) => (ReplacementCost + (RepairCost * count.Mean)) / age;

    // The span grows until the cost has clearly risen again, by more than its simulation error.
    private PolicyOutcome Search(RepairModel model)
    {
        double first = model.TimeToFirstFailure.Quantile(Math.Min(0.1, 0.01 * ReplacementCost / RepairCost));
        for (double span = 4 * model.TimeToFirstFailure.Mean; ; span *= 3)
        {
            double[] ages = Grid.Logarithmic(first, span, 300);
            ExpectedCount[] counts = Counts(model, ages);
            double[] costs = [.. ages.Zip(counts, CostOf)];
            double Error(int i) => RepairCost * (counts[i].SimulationError ?? 0) / ages[i];
            int best = Array.IndexOf(costs, costs.Min());
            bool risen = costs[^1] - costs[best] > 4 * (Error(best) + Error(ages.Length - 1));
            if (risen || counts[^1].Mean > MostFailures || span > 1e9 * model.TimeToFirstFailure.Mean)
            {
                string reach = $"{Words.Number(span, 2)}, or {Words.Number(counts[^1].Mean, 2)} failures";
                return risen
                    ? At(model, ages[best], costs[best], Error(best))
                    : new NeverReplace(costs[^1], $"No age up to {reach}, is clearly cheaper than going on.");
            }
        }
    }
}
