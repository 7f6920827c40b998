using Wearline.Degradation;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Cli;

/// <summary>The cheapest setting of one kind of policy, which <c>choose</c> builds from the costs.</summary>
internal sealed class PolicyKindCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly Option<Threshold?> threshold = ThresholdOption.Create();
    private readonly CostOptionSet costs = new();
    private readonly Option<double?> interval = Opt.Number("--current-interval", "T", "Also cost the interval in use today.");
    private readonly Option<double?> level =
        Opt.Number("--current-threshold", "M", "The preventive threshold in use today (default: only failed units are replaced).");

    private readonly Option<int?> runs =
        Opt.Whole("--runs", "N", "The lives to simulate where there are no integrals (default 40000).");
    private readonly Func<Costs, bool, MaintenancePolicy> choose;

    public PolicyKindCommand(string name, string description, string example, Func<Costs, bool, MaintenancePolicy> choose)
        : base(name, description, $"wearline policy {name} {example}")
    {
        this.choose = choose;
        Takes([model, threshold, costs, interval, .. name == "inspect" ? [level, runs] : (object[])[]]);
    }

    protected override IResult Run(Invocation call)
    {
        Fit<object> fit = model.Read(call, Confidence(call));
        Costs given = costs.Read(call) with { Runs = call.Get(runs) ?? ConditionBasedReplacement.DefaultRuns };
        MaintenancePolicy policy = choose(given, fit.Model is WearProcess);
        if (call.Has(level) && !(call.Has(interval) && policy is ConditionBasedReplacement))
        {
            throw new InputException("--current-threshold needs --current-interval, and a wear process as the model.");
        }

        Threshold limit = call.Get(threshold) ?? default;
        PolicyAdvice advice = Costs.Advise(policy, fit, limit, call.Get(interval), call.Get(level));
        return new PolicyResult(advice, [.. given.Unused([Name]), .. Caveats.Of(fit, limit)]);
    }
}
