using Wearline.Maintenance;

namespace Wearline.Cli;

/// <summary>The costs of maintenance, and the terms on which policies are costed.</summary>
internal sealed class CostOptionSet : IOptionSet
{
    private readonly Option<double?> preventive = Opt.Number("--preventive-cost", "COST", "The cost of a planned replacement.");
    private readonly Option<double?> failure = Opt.Number("--failure-cost", "COST", "The whole cost of a replacement after a failure.");
    private readonly Option<double?> inspection = Opt.Number("--inspection-cost", "COST", "The cost of one inspection.");
    private readonly Option<double?> downtime = Opt.Number("--downtime-cost", "COST", "The cost of each unit of time spent failed.");
    private readonly Option<FailureRegime?> failures = Opt.Choice<FailureRegime>(
        "--failures", "Whether a failure is seen at once (default: hidden with --downtime-cost, else announced).");

    private readonly Option<double?> discount = Opt.Number("--discount-rate", "R", "The continuous discount rate per unit of time.");
    private readonly Option<double?> cap =
        Opt.Number("--max-failure-probability", "P", "Cap the chance that a unit fails before its planned replacement.");

    private readonly Option<int?> seed = Opt.Seed();

    public IEnumerable<object> Symbols => [preventive, failure, inspection, downtime, failures, discount, cap, seed];

    public Costs Read(Invocation call)
    {
        double? Cost(Option<double?> option) => call.Get(option) is double cost ? Require.NonNegative(cost, option.Name) : null;
        return new Costs
        {
            Preventive = Cost(preventive),
            Failure = Cost(failure),
            Inspection = Cost(inspection),
            Downtime = Cost(downtime),
            Failures = call.Get(failures),
            DiscountRate = Cost(discount) ?? 0,
            MaxFailureProbability = call.Get(cap) is double most ? Require.OpenProbability(most, cap.Name) : null,
            Seed = call.Seed(seed),
        };
    }
}
