using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class PerturbedCommand : Command
{
    private const string Process = "'perturbed-gamma-process(shape_rate=2, scale=0.5, volatility=0.6)' --threshold 5";

    public PerturbedCommand()
        : base("perturbed", "Wear that jumps and also falls back: last passages, overshoot, and tests for it.")
    {
        Add(Test());
        Add(Passage());
        Add(Overshoot());
        Add(Scale());
        Add(Replace());
    }

    private static PassagesInput Passages(Arguments args) =>
        new(args.Model(), args.Number("--threshold", "C", "The level at which a unit has failed."));

    private static double? DiscountRate(Arguments args) =>
        args.Number("--discount-rate", "R", "The continuous discount rate for each unit of the model's time.");

    private static WearlineCommand Test() => new(
        "test",
        "Test whether a pure gamma or a pure Wiener process would do.",
        "wearline perturbed test readings.csv",
        args => new PerturbationTestRequest
        {
            File = args.Table("Inspection readings."),
            Readings = args.PlainReadings(),
            Direction = args.WearDirection(),
        });

    private static WearlineCommand Passage() => new(
        "passage",
        "The law of the first or last passage of a threshold, plain or reflected.",
        $"wearline perturbed passage {Process} --kind last --at 4,6",
        args => new PassageRequest
        {
            Process = Passages(args),
            Kind = args.Choice<PassageKind>(
                "--kind", "Which crossing (default last). Reflected wear is never let below that of a new unit."),
            At = args.LifeTimes(),
            Quantiles = args.Quantiles("passed"),
            DiscountRate = DiscountRate(args),
        });

    private static WearlineCommand Overshoot() => new(
        "overshoot",
        "Whether failure comes gradually or by a jump, how far it overshoots, and what that costs.",
        $"wearline perturbed overshoot {Process} --sizes 0.5,1 --penalty 10,40",
        args => new OvershootRequest
        {
            Process = Passages(args),
            Sizes = args.Numbers(
                "--sizes", "Z1,Z2", "Give the chance that the failing jump ends, or starts, further than this from the threshold.") ?? [],
            Penalty = args.Numbers(
                "--penalty", "A,B,C", "Give the mean of a cost A + B z + C z^2 + ... that is paid at failure, z being the overshoot."),
            DiscountRate = DiscountRate(args) ?? 0,
        });

    private static WearlineCommand Scale() => new(
        "scale",
        "The Lundberg root, and the scale functions at the threshold.",
        $"wearline perturbed scale {Process} --discount-rate 0.3",
        args => new ScaleRequest { Process = Passages(args), DiscountRate = DiscountRate(args) ?? 0 });

    private static WearlineCommand Replace() => new(
        "replace",
        "The best replacement level under continuous monitoring, beside the last-passage benchmark.",
        $"wearline perturbed replace {Process} --preventive-cost 1 --failure-cost 10",
        args => new LevelReplacementRequest
        {
            Process = Passages(args),
            PreventiveCost = args.RequiredNumber("--preventive-cost", "COST", "The cost of a planned replacement."),
            FailureCost = args.RequiredNumber("--failure-cost", "COST", "The whole cost of a replacement after a failure."),
            PreventiveThreshold = args.Number("--preventive-threshold", "M", "Cost this level, instead of finding the best."),
        });
}
