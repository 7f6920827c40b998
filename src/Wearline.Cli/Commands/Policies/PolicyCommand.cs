namespace Wearline.Cli;

internal sealed class PolicyCommand : Command
{
    public const string Process = "'gamma-process(shape_rate=2, scale=0.5)' --threshold 10";
    private const string Law = "'weibull(shape=2.5, scale=1000)'";

    public PolicyCommand()
        : base("policy", "The cheapest maintenance policy of a kind.")
    {
        Add(new PolicyKindCommand(
            "age", "Replace at failure or at a set age.", $"{Law} --preventive-cost 1 --failure-cost 5", (costs, _) => costs.Age()));
        Add(new PolicyKindCommand(
            "block",
            "Replace all units at a fixed period.",
            $"{Law} --preventive-cost 1 --downtime-cost 0.02",
            (costs, _) => costs.Block()));
        Add(new PolicyKindCommand(
            "inspect",
            "Inspect at a fixed period, and replace by the level read or the failure found.",
            $"{Process} --inspection-cost 1 --preventive-cost 10 --failure-cost 50 --downtime-cost 25",
            (costs, readsLevels) => costs.Inspect(readsLevels)));
        Add(new PolicyDateCommand());
    }
}
