namespace Wearline.Cli;

internal sealed class StatesCommand : Command
{
    public StatesCommand()
        : base("states", "Condition grades and competing damage mechanisms.")
    {
        Add(new GradeFitCommand());
        Add(new GradeForecastCommand());
        Add(new StepsCommand());
        Add(new DamageCommand());
        Add(new MaintainCommand());
        Add(new IntrinsicCommand());
    }
}
