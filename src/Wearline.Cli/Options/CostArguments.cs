using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Cli;

/// <summary>The costs of maintenance, and the terms on which policies are costed.</summary>
internal static class CostArguments
{
    public static Costs Costs(this Arguments args)
    {
        double? preventive = args.Number("--preventive-cost", "COST", "The cost of a planned replacement.");
        double? failure = args.Number("--failure-cost", "COST", "The whole cost of a replacement after a failure.");
        double? inspection = args.Number("--inspection-cost", "COST", "The cost of one inspection.");
        Rate? downtime = args.Parsed(
            "--downtime-cost",
            "COST",
            "The cost of each unit of time spent failed, or with its own unit: 500/day.",
            text => Rate.Parse(text, "--downtime-cost", mayBePercent: false));
        FailureRegime? failures = args.Choice<FailureRegime>(
            "--failures", "Whether a failure is seen at once (default: hidden with --downtime-cost, else announced).");
        Rate? discount = args.Parsed(
            "--discount-rate",
            "R",
            "The continuous discount rate per unit of time, or with its own unit: 8%/year.",
            text => Rate.Parse(text, "--discount-rate", mayBePercent: true));
        return new Costs
        {
            Preventive = preventive,
            Failure = failure,
            Inspection = inspection,
            Downtime = downtime?.Value,
            DowntimePer = downtime?.Per,
            Failures = failures,
            DiscountRate = discount?.Value ?? 0,
            DiscountRatePer = discount?.Per,
            MaxFailureProbability = args.Number(
                "--max-failure-probability", "P", "Cap the chance that a unit fails before its planned replacement or next action."),
        };
    }

    /// <summary>An amount per unit of time, which is the model's unless one is stated.</summary>
    private sealed record Rate(double Value, TimeUnit? Per)
    {
        public static Rate Parse(string text, string name, bool mayBePercent)
        {
            int slash = text.LastIndexOf('/');
            bool statesUnit = slash >= 0 && text[(slash + 1)..].Any(char.IsLetter);
            TimeUnit? per = !statesUnit ? null : TimeLabels.UnitOf(text[(slash + 1)..]) ?? throw new InputException(
                $"{name} can be per second, minute, hour, day, week, month or year; got '{text}'. A plain number is per unit of the "
                + "model's time.");
            string amount = (statesUnit ? text[..slash] : text).Trim();
            return mayBePercent && amount.EndsWith('%')
                ? new Rate(OptionText.Number(amount[..^1].Trim(), name) / 100, per)
                : new Rate(OptionText.Number(amount, name), per);
        }
    }
}
