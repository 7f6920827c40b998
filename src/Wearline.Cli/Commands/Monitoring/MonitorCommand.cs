namespace Wearline.Cli;

internal sealed class MonitorCommand : Command
{
    public MonitorCommand()
        : base("monitor", "Early warning that lives are getting shorter. Start with 'monitor changepoint'.")
    {
        Add(new ChangePointCommand());
        Add(new ChartCommand());
        Add(new ChartDesignCommand());
    }
}
