namespace Wearline.Cli;

internal sealed class SystemCommand : Command
{
    public SystemCommand()
        : base("system", "Redundant systems of identical parts.")
    {
        Add(new SystemLifeCommand());
        Add(new AvailabilityCommand());
        Add(new RedundancyCommand());
    }
}
