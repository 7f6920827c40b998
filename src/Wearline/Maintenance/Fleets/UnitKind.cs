using System.Collections.Concurrent;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>The model of all units that work under the same conditions, and the policy that each set of costs gives them.</summary>
internal sealed class UnitKind(IWeightedModels models, PlanOptions options)
{
    /// <summary>Where a failure costs this many replacements, too few are simulated for the adaptive rule to be surely best.</summary>
    private const double RareFailures = 50;

    /// <summary>Units whose own costs have ratios within this step share an adaptive rule. The cost is flat over it.</summary>
    private const double CostStep = 1.25;

    private readonly ConcurrentDictionary<Costs, Lazy<Regimen>> regimens = new();
    private readonly ConcurrentDictionary<(FailureRegime, double), Lazy<(WearPaths, Lazy<InspectionTable>)>> tables = new();
    private readonly ConcurrentDictionary<(FailureRegime, double), Lazy<SampledLives>> samples = new();
    private readonly ConcurrentDictionary<Costs, Lazy<AdaptiveSolution>> solutions = new();

    public IWeightedModels Models => models;

    public PlanOptions Options => options;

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
            PlanPolicy.Adaptive => [costs.Adaptive(levels)],
            PlanPolicy.Block => costs.Regime == FailureRegime.Hidden ? [costs.Block()] : throw new InputException(
                $"A plan follows the block policy only for hidden failures. Give {OptionId.DowntimeCost}, or use {OptionId.Policy} age, "
                + "which costs less."),
            _ => costs.IsEmpty ? [costs.Age()] : costs.Policies(levels).Where(policy => policy is not AnnouncedBlockReplacement),
        };
        List<(MaintenancePolicy Policy, PolicyOutcome Outcome)> found = [];
        foreach (MaintenancePolicy policy in policies.OrderBy(policy => policy is ConditionBasedReplacement))
        {
            try
            {
                found.Add((policy, Optimize(policy, costs)));
            }
            catch (NotEstimableException) when (found.Count > 0)
            {
                // The unit follows the policy that could be costed.
                continue;
            }

            // The other policies are special cases of the adaptive one.
            if (found[^1] is (AdaptiveReplacement, Optimum) && !(costs.Failure > RareFailures * costs.Preventive))
            {
                return Build(policy, found[^1].Outcome, costs);
            }
        }

        (MaintenancePolicy best, PolicyOutcome outcome) = found.MinBy(one => one.Outcome.CostRate);
        return Build(best, outcome, costs);
    }

    private Regimen Build(MaintenancePolicy policy, PolicyOutcome outcome, Costs costs)
    {
        Prices prices = Prices.Of(costs);
        if (policy is AdaptiveReplacement adaptive && outcome is Optimum)
        {
            return new ReadingRegimen(this, policy, outcome, prices, Sample(adaptive).Paths, Solve(adaptive, costs).Rule);
        }

        if (policy is ConditionBasedReplacement inspect && outcome is Optimum { PreventiveThreshold: double level } best)
        {
            WearPaths paths = Inspected(inspect).Paths;
            if (paths.Wear.MarginAt(level) is var margin and > 0)
            {
                return new ReadingRegimen(this, policy, outcome, prices, paths, new FixedRule(best.Interval, margin));
            }
        }

        return new TimedRegimen(this, policy, outcome, prices);
    }

    // The common costs get the full search. Costs of a unit's own share simulations, since each search takes a moment.
    private PolicyOutcome Optimize(MaintenancePolicy any, Costs costs)
    {
        if (any is AdaptiveReplacement adaptive)
        {
            AdaptiveSolution solution = Solve(adaptive, costs);
            var stakes = new Stakes(Prices.Of(costs), default, default, default);
            return solution.Outcome is Optimum best ? best with { CostRate = stakes.Cost(solution.Cycle) / solution.Cycle.Length }
                : costs == options.Costs ? solution.Outcome
                : solution.Outcome with { CostRate = ((ConditionBasedReplacement)costs.Inspect(true)).Never(Sample(adaptive).Paths.Wear) };
        }

        if (costs == options.Costs || any is not ConditionBasedReplacement policy || DiscountedLife.Of(Life.Model, 0).IsEndless)
        {
            return any.Optimize(models);
        }

        (WearPaths paths, Lazy<InspectionTable> table) = Inspected(policy);
        return policy.Judge(paths.Wear, table.Value.Best(policy), error: null);
    }

    private (WearPaths Paths, Lazy<InspectionTable> Table) Inspected(ConditionBasedReplacement policy) =>
        tables.GetOrAdd((policy.Failures, policy.DiscountRate), _ => new(() =>
        {
            InspectedWear wear = policy.Inspect(models.Wear!.Fit.Model, models.Wear.Level, models.Wear.Modes.Model.Sudden);
            return (new WearPaths(wear), new(() => new InspectionSimulation(wear, policy.Seed).Table(policy.Runs / 2)));
        })).Value;

    private SampledLives Sample(AdaptiveReplacement policy) =>
        samples.GetOrAdd((policy.Failures, policy.DiscountRate), _ => new(() => policy.Sample(models.Wear!))).Value;

    // The rule depends only on the ratios of the costs.
    private AdaptiveSolution Solve(AdaptiveReplacement policy, Costs costs)
    {
        if (costs != options.Costs && costs.Preventive is > 0 and double unit)
        {
            double? Ratio(double? cost, double scale) =>
                cost > 0 ? Math.Pow(CostStep, Math.Round(Math.Log(cost.Value * scale / unit, CostStep))) / scale : cost;
            costs = costs with
            {
                Preventive = 1,
                Failure = Ratio(costs.Failure, 1),
                Inspection = Ratio(costs.Inspection, 1),
                Downtime = Ratio(costs.Downtime, Sample(policy).Paths.Wear.Median),
            };
        }

        return solutions.GetOrAdd(costs, key => new(() => key.Adaptive(readsLevels: true).Solve(Sample(policy)))).Value;
    }
}
