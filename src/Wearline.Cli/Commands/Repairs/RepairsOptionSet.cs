using Wearline.Degradation;
using Wearline.Repairs;

namespace Wearline.Cli;

/// <summary>A log of failures, and how to read it.</summary>
internal sealed class RepairsOptionSet : IOptionSet
{
    private readonly TableOptionSet table = new("A row for each failure, with its gap, age or date.");
    private readonly Option<string?> unit = Opt.Text("--unit", "COLUMN", "The column that names the system.");
    private readonly Option<string?> time = Opt.Text("--time", "COLUMN", "The column of ages or dates.");
    private readonly Option<string?> gap = Opt.Text("--gap", "COLUMN", "In its place, the column of gaps between failures.");
    private readonly Option<string?> fate = Opt.Text("--event", "COLUMN", "1 for a failure, 0 for the end of observation.");
    private readonly Option<string?> start = Opt.Text("--start", "DATE|COLUMN", "For dates, when each system was new.");
    private readonly Option<string?> end = Opt.Text("--end", "AGE|DATE", "The end of observation (default: the last row).");
    private readonly Option<string[]> systems = Opt.List("--system", "A,B", "Read only these systems.");
    private readonly Option<TimeUnit?> timeUnit = Opt.Choice<TimeUnit>("--time-unit", "For dates, the unit of ages (default days).");
    private readonly Option<double?> resolution =
        Opt.Number("--resolution", "R", "A gap of 0 means shorter than this (default: the shortest other gap).");

    public IEnumerable<object> Symbols => [.. table.Symbols, unit, time, gap, fate, start, end, systems, timeUnit, resolution];

    public RepairRecords Read(Invocation call)
    {
        var columns = new RepairsFileOptions
        {
            Unit = call.Get(unit),
            Time = call.Get(time),
            Gap = call.Get(gap),
            Event = call.Get(fate),
            Start = call.Get(start),
            End = call.Get(end),
            Systems = call.Get(systems) ?? [],
            TimeUnit = call.Get(timeUnit),
        };
        return new RepairLog(table.Read(call), columns).Records with { Resolution = call.Get(resolution) };
    }
}
