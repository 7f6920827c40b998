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

    /// <summary>The ages at which a reliability is wanted; null for the usual ones.</summary>
    public static double[]? Ages(Invocation call, Option<double[]?> at) =>
        call.Get(at)?.Select(time => Require.NonNegative(time, "Each time of --at")).ToArray();
}
