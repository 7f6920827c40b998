using System.Collections.Concurrent;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>The model of all units that work under the same conditions, and the policy that each set of costs gives them.</summary>
internal sealed class UnitKind(IWeightedModels models, PlanOptions options)
{
    private readonly ConcurrentDictionary<Costs, Lazy<Regimen>> regimens = new();
    private readonly ConcurrentDictionary<(FailureRegime, double), Lazy<(InspectedWear, InspectionTable)>> tables = new();

    public IWeightedModels Models => models;

    /// <summary>The life of a new unit.</summary>
    public Fit<Lifetime> Life => models.NewLife;

    public Regimen For(Costs costs) => regimens.GetOrAdd(costs, _ => new(() => Choose(costs))).Value;

    // Replacing all units together never beats replacing each by its age, so that policy is not planned.
    private Regimen Choose(Costs costs)
    {
        bool levels = models.Wear is not null;
        IEnumerable<MaintenancePolicy> policies = options.Policy switch
        {
            PlanPolicy.Age => [costs.Age()],
            PlanPolicy.Inspect => [costs.Inspect(levels)],
            PlanPolicy.Block => costs.Regime == FailureRegime.Hidden ? [costs.Block()] : throw new InputException(
                $"A plan follows the block policy only for hidden failures. Give {OptionId.DowntimeCost}, or use {OptionId.Policy} age, "
                + "which costs less."),
            _ => costs.IsEmpty ? [costs.Age()] : costs.Policies(levels).Where(policy => policy is not AnnouncedBlockReplacement),
        };
        List<(MaintenancePolicy Policy, PolicyOutcome Outcome)> found = [];
        foreach (MaintenancePolicy policy in policies)
        {
            try
            {
                found.Add((policy, Optimize(policy, costs)));
            }
            catch (NotEstimableException) when (found.Count > 0)
            {
                // The unit follows the policy that could be costed.
            }
        }

        (MaintenancePolicy best, PolicyOutcome outcome) = found.MinBy(one => one.Outcome.CostRate);
        return new Regimen(this, best, outcome, Prices.Of(costs), options);
    }

    // The common costs get the full search. Costs of a unit's own share one simulated table, since each search takes a moment.
    private PolicyOutcome Optimize(MaintenancePolicy any, Costs costs)
    {
        if (costs == options.Costs || any is not ConditionBasedReplacement policy || DiscountedLife.Of(Life.Model, 0).IsEndless)
        {
            return any.Optimize(models);
        }

        (InspectedWear wear, InspectionTable table) = tables.GetOrAdd((policy.Failures, policy.DiscountRate), _ => new(() =>
        {
            InspectedWear inspected = policy.Inspect(models.Wear!.Fit.Model, models.Wear.Level, models.Wear.Modes.Model.Sudden);
            return (inspected, new InspectionSimulation(inspected, policy.Seed).Table(policy.Runs / 2));
        })).Value;
        return policy.Judge(wear, table.Best(policy), error: null);
    }
}
