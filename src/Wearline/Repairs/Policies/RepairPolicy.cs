using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>Repairing for ever is cheaper than any replacement.</summary>
/// <param name="CostRate">The cost per unit of time that this tends to.</param>
/// <param name="Reason">Why, in plain words.</param>
public sealed record NeverReplace(double CostRate, string Reason) : PolicyOutcome(CostRate);

/// <summary>
/// A rule for when to stop repairing a system and replace it by a new one. Savings are counted against running to failure, which here
/// as elsewhere means a replacement at every failure.
/// </summary>
public abstract class RepairPolicy
{
    private protected RepairPolicy(double replacementCost, double repairCost) => (ReplacementCost, RepairCost) =
        (Require.Positive(replacementCost, "The replacement cost"), Require.NonNegative(repairCost, "The repair cost"));

    /// <summary>The cost of a new system.</summary>
    public double ReplacementCost { get; }

    /// <summary>The cost of a failure that is repaired.</summary>
    public double RepairCost { get; }

    internal abstract string Name { get; }

    /// <summary>The cheapest setting: an <see cref="Optimum"/>, <see cref="RunToFailure"/> or <see cref="NeverReplace"/>.</summary>
    /// <exception cref="InputException">The policy does not apply to this model.</exception>
    public abstract PolicyOutcome Optimize(RepairModel model);

    /// <summary>Settings around the best, with their cost rates.</summary>
    internal abstract (double Setting, double CostRate)[] Curve(RepairModel model, double best);

    internal double ReplacingAlways(RepairModel model) => ReplacementCost / model.TimeToFirstFailure.Mean;

    private protected Optimum At(RepairModel model, double setting, double costRate, double? simulationError = null) =>
        new(setting, costRate, 1 - (costRate / ReplacingAlways(model))) { SimulationError = simulationError };

    private protected GeometricProcess Geometric(RepairModel model) =>
        model as GeometricProcess ?? throw new InputException($"The {Name} policy needs a geometric process, not a {model.Spec.Name}.");

    /// <summary>The outcome for a system that repairs leave as good as new.</summary>
    private protected PolicyOutcome Renewing(RepairModel model) => RepairCost > ReplacementCost
        ? new RunToFailure(ReplacingAlways(model), "A repair costs more than a new system.")
        : new NeverReplace(RepairCost / model.TimeToFirstFailure.Mean, "A repaired system is as good as a new one.");

    /// <summary>The outcome for a geometric process where no search is needed.</summary>
    private protected PolicyOutcome? Evident(GeometricProcess process) =>
        process.A > 1 ? new NeverReplace(0, "Gaps grow with each repair, so an old system is better than a new one.")
        : process.A == 1 ? Renewing(process)
        : RepairCost == 0
            ? new NeverReplace(ReplacingAlways(process) / process.TotalScale(), "Repairs are free, so later is always cheaper.")
        : null;
}
