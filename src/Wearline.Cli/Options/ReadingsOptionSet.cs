using Wearline.Degradation;

namespace Wearline.Cli;

/// <summary>The options that say how a table holds inspection readings.</summary>
internal sealed class ReadingsOptionSet : IOptionSet
{
    private readonly Option<string?> unit = Opt.Text("--unit", "COLUMN", "The column that names the unit.");
    private readonly Option<string?> value = Opt.Text("--value", "COLUMN", "The column of levels.");
    private readonly Option<double?> startLevel =
        Opt.Number("--start-level", "X", "Give the reading (0, X) to every unit that lacks one at time 0.");
    private readonly Option<double?> detectionLimit =
        Opt.Number("--detection-limit", "Z", "Take readings below Z as known only to be below it.");

    public Option<string?> Time { get; } = Opt.Text("--time", "COLUMN", "The column of ages.");

    public IEnumerable<object> Symbols => [unit, Time, value, startLevel, detectionLimit];

    /// <param name="call">The command's arguments.</param>
    /// <param name="table">The table.</param>
    /// <param name="conditions">The stress columns that must be there.</param>
    /// <param name="usualStart">The start level to apply if none is given.</param>
    public Readings Read(Invocation call, Table table, IEnumerable<string> conditions, double? usualStart = null)
    {
        Readings readings = ReadingsFile.Read(
            table, new ReadingsOptions { Unit = call.Get(unit), Time = call.Get(Time), Value = call.Get(value),
                Conditions = [.. conditions] });
        readings = call.Get(detectionLimit) is double limit ? readings.WithDetectionLimit(limit) : readings;
        return (call.Get(startLevel) ?? usualStart) is double start ? readings.WithStartLevel(start) : readings;
    }
}
