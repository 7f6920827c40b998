using Wearline.Maintenance;

namespace Wearline.Cli;

/// <summary>The costs of maintenance, and the terms on which policies are costed.</summary>
internal static class CostArguments
{
    public static Costs Costs(this Arguments args) => new()
    {
        Preventive = args.Number("--preventive-cost", "COST", "The cost of a planned replacement."),
        Failure = args.Number("--failure-cost", "COST", "The whole cost of a replacement after a failure."),
        Inspection = args.Number("--inspection-cost", "COST", "The cost of one inspection."),
        Downtime = args.Number("--downtime-cost", "COST", "The cost of each unit of time spent failed."),
        Failures = args.Choice<FailureRegime>(
            "--failures", "Whether a failure is seen at once (default: hidden with --downtime-cost, else announced)."),
        DiscountRate = args.Number("--discount-rate", "R", "The continuous discount rate per unit of time.") ?? 0,
        MaxFailureProbability = args.Number(
            "--max-failure-probability", "P", "Cap the chance that a unit fails before its planned replacement."),
    };
}
