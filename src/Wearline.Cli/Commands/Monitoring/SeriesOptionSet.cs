using Wearline.Degradation;

namespace Wearline.Cli;

/// <summary>A series of lives, how to read it, and which way it is watched.</summary>
internal sealed class SeriesOptionSet : IOptionSet
{
    private readonly TableOptionSet table = new("Complete lives in time order, or the ages or dates of failures.");
    private readonly Option<string?> value = Opt.Text("--value", "COLUMN", "The column of lives, or of gaps between failures.");
    private readonly Option<string?> time = Opt.Text("--time", "COLUMN", "In its place, ages or dates of failures, whose gaps are taken.");
    private readonly Option<string?> unit = Opt.Text("--unit", "COLUMN", "The column that names the system.");
    private readonly Option<string?> system = Opt.Text("--system", "NAME", "The system to read, where there are several.");
    private readonly Option<Direction?> direction =
        Opt.Choice<Direction>("--direction", "Watch for a rise, or for shorter lives (the default).");

    public IEnumerable<object> Symbols => [.. table.Symbols, value, time, unit, system, direction];

    public Table Table(Invocation call) => table.Read(call);

    public Direction Watched(Invocation call) => call.Get(direction) ?? Direction.Down;

    public SeriesFileOptions Columns(Invocation call) =>
        new() { Value = call.Get(value), Time = call.Get(time), Unit = call.Get(unit), System = call.Get(system) };
}
