namespace Wearline.Cli;

internal sealed class RepairsCommand : Command
{
    public RepairsCommand()
        : base("repairs", "Systems that are repaired: trend, failures to come, and when to replace. Start with 'repairs analyze'.")
    {
        Add(new RepairAnalyzeCommand());
        Add(new RepairFitCommand());
        Add(new GeometricCommand());
        Add(new FailureCountCommand());
        Add(new RepairPolicyCommand());
    }
}
