using System.Collections.Concurrent;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>The model of all units that work under the same conditions, and the policy that each set of costs gives them.</summary>
internal sealed class UnitKind
{
    private readonly PlanOptions options;
    private readonly ConcurrentDictionary<Costs, Lazy<Regimen>> regimens = new();
    private readonly ConcurrentDictionary<(FailureRegime, double), Lazy<(InspectedWear, InspectionTable)>> tables = new();

    public UnitKind(Fit<object> fit, double? threshold, PlanOptions options)
    {
        (Fit, Threshold, this.options) = (fit, threshold, options);
        Life = ModelLife.New(fit, threshold);
    }

    public Fit<object> Fit { get; }

    public double? Threshold { get; }

    /// <summary>The life of a new unit. Its plausible laws are in the order of those of <see cref="Fit"/>.</summary>
    public Fit<Lifetime> Life { get; }

    public Regimen For(Costs costs) => regimens.GetOrAdd(costs, _ => new(() => Choose(costs))).Value;

    // Replacing all units together never beats replacing each by its age, so that policy is not planned.
    private Regimen Choose(Costs costs)
    {
        bool levels = Fit.Model is WearProcess;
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
                found.Add((policy, (policy as IntervalPolicy)?.Optimize(Life.Model) ?? Inspect((ConditionBasedReplacement)policy, costs)));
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
    private PolicyOutcome Inspect(ConditionBasedReplacement policy, Costs costs)
    {
        var process = (WearProcess)Fit.Model;
        if (costs == options.Costs || DiscountedLife.Of(Life.Model, 0).IsEndless)
        {
            return policy.Optimize(process, Threshold!.Value);
        }

        (InspectedWear wear, InspectionTable table) = tables.GetOrAdd((policy.Failures, policy.DiscountRate), _ => new(() =>
        {
            InspectedWear inspected = policy.Inspect(process, Threshold!.Value);
            return (inspected, new InspectionSimulation(inspected, policy.Seed).Table(policy.Runs / 2));
        })).Value;
        return policy.Judge(wear, table.Best(policy), error: null);
    }
}
