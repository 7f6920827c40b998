using Wearline.Maintenance;

namespace Wearline.Cli;

/// <summary>The costs of maintenance.</summary>
internal sealed class CostOptionSet : IOptionSet
{
    private readonly Option<double?> preventive = Opt.Number("--preventive-cost", "COST", "The cost of a planned replacement.");
    private readonly Option<double?> failure = Opt.Number("--failure-cost", "COST", "The whole cost of a replacement after a failure.");
    private readonly Option<double?> downtime = Opt.Number("--downtime-cost", "COST", "The cost of each unit of time spent failed.");
    private readonly Option<FailureRegime?> failures = Opt.Choice<FailureRegime>(
        "--failures", "Whether a failure is seen at once (default: hidden with --downtime-cost, else announced).");

    public IEnumerable<object> Symbols => [preventive, failure, downtime, failures];

    public Costs Read(Invocation call) => new()
    {
        Preventive = call.Get(preventive),
        Failure = call.Get(failure),
        Downtime = call.Get(downtime),
        Failures = call.Get(failures),
    };
}
