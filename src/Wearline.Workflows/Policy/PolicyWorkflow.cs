using Wearline.Degradation;
using Wearline.Maintenance;
using Wearline.Models;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Builds a policy from the costs, and finds its best setting for a model.</summary>
internal sealed class PolicyWorkflow(PolicyRequest request, RunFiles files)
{
    public IResult Run()
    {
        Fit<IDescribed> fit = request.Model.Read(files, request.Confidence);
        Costs given = Checked.Costs(request.Costs, request.Seed) with { Runs = request.Runs ?? ConditionBasedReplacement.DefaultRuns };
        Costs costs = given.In(fit.Evidence.TimeLabel);
        MaintenancePolicy policy = request.Kind switch
        {
            PolicyKind.Age => costs.Age(),
            PolicyKind.Block => costs.Block(),
            PolicyKind.Inspect => costs.Inspect(readsLevels: fit.Model is WearProcess),
            PolicyKind.Adaptive => costs.Adaptive(readsLevels: fit.Model is WearProcess),
            _ => throw new InputException($"There is no kind of policy numbered {(int)request.Kind}."),
        };
        bool readsLevels = policy is ConditionBasedReplacement or AdaptiveReplacement;
        if (request.CurrentThreshold is not null && (request.CurrentInterval is null || !readsLevels))
        {
            throw new InputException($"{OptionId.CurrentThreshold} needs {OptionId.CurrentInterval}, and a wear process as the model.");
        }

        Threshold threshold = request.Threshold.Value;
        Work.Begin("finding the best policy");
        PolicyAdvice advice = policy.Advise(WeightedModels.Of(fit, threshold), request.CurrentInterval, request.CurrentThreshold);
        Note[] onCosts = [.. given.Doubts(fit.Evidence.TimeLabel, advice.Life), .. costs.Unused([Words.Of(request.Kind)])];
        return new PolicyResult(advice, [.. onCosts, .. Caveats.Of(fit, threshold), .. UnusedBy(policy)]);
    }

    private Note[] UnusedBy(MaintenancePolicy policy) =>
    [
        .. Unused.If(
            request.Runs is not null && policy is not (ConditionBasedReplacement or AdaptiveReplacement),
            $"Nothing is simulated here, so {OptionId.Runs} plays no part."),
        .. Unused.If(
            policy is PeriodicInspection && request.Costs is { Preventive: not null, Failure: not null },
            $"With no level to read, only failed units are replaced, so {OptionId.PreventiveCost} plays no part."),
    ];
}
