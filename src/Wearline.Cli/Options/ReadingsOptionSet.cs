using Wearline.Degradation;

namespace Wearline.Cli;

/// <summary>The options that say how a table holds inspection readings.</summary>
internal sealed class ReadingsOptionSet : IOptionSet
{
    private readonly Option<Layout?> layout =
        Opt.Choice<Layout>("--layout", "A row a reading, a column a unit or a row a unit; wide works out which of the last two.");
    private readonly Option<string?> unit = Opt.Text("--unit", "COLUMN", "The column that names the unit, several with commas, or none.");
    private readonly Option<string?> value = Opt.Text("--value", "COLUMN", "The column of levels.");
    private readonly Option<string?> installed = Opt.Text("--installed", "COLUMN", "The column of installation dates, or none.");
    private readonly Option<string?> replaced = Opt.Text("--replaced", "COLUMN", "The column that marks or dates replacements, or none.");
    private readonly Option<TimeUnit?> timeUnit = Opt.Choice<TimeUnit>("--time-unit", "The unit of ages (default for dates: days).");
    private readonly Option<double?> missing = Opt.Number("--missing", "X", "A level that stands for 'not measured', such as -999.");
    private readonly Option<double?> startLevel =
        Opt.Number("--start-level", "X", "Give the reading (0, X) to every unit that lacks one at time 0.");
    private readonly Option<double?> detectionLimit =
        Opt.Number("--detection-limit", "Z", "Take readings below Z as known only to be below it.");

    public Option<string?> Time { get; } = Opt.Text("--time", "COLUMN", "The column of ages or dates.");

    public Option<string?> Unit => unit;

    public IEnumerable<object> Symbols => [layout, unit, Time, value, installed, replaced, timeUnit, missing, startLevel, detectionLimit];

    /// <summary>Whether an option was given that only readings can have.</summary>
    public bool IsGiven(Invocation call) => Symbols.Except([unit, Time]).Cast<Option>().Any(call.Has);

    /// <summary>
    /// The readings of a table, which must have the named stress columns, for a new fit or for a saved <paramref name="model"/>.
    /// </summary>
    public Readings Read(Invocation call, Table table, IEnumerable<string> conditions, Evidence? model = null) =>
        Adjust(call, ReadingsFile.Read(table, Options(call, conditions)), model);

    /// <summary>
    /// The readings of the command's file, by the quick way if it is large and plain. They still need <see cref="Adjust"/>.
    /// </summary>
    public Readings ReadAsWritten(Invocation call, TableOptionSet table, IEnumerable<string> conditions) =>
        OpenLarge(call, table, conditions)?.ReadAll() ?? ReadingsFile.Read(table.Read(call), Options(call, conditions));

    public LargeFile? OpenLarge(Invocation call, TableOptionSet table, IEnumerable<string> conditions)
    {
        string path = table.Path(call);
        LargeFile? file = Invocation.IsFile(path) ? LargeFile.Open(path, table.Complete(call, Options(call, conditions))) : null;
        if (file is not null)
        {
            call.Protect(path);
        }

        return file;
    }

    /// <summary>
    /// Applies the detection limit and the start level. A model's own start level and unit of time hold unless others are given.
    /// </summary>
    public Readings Adjust(Invocation call, Readings readings, Evidence? model = null)
    {
        readings = TimeLabels.UnitOf(model?.TimeLabel) is TimeUnit fitted && !call.Has(timeUnit) ? readings.In(fitted) : readings;
        readings = call.Get(detectionLimit) is double limit ? readings.WithDetectionLimit(limit) : readings;
        return (call.Get(startLevel) ?? model?.Context["start_level"] as double?) is double start
            ? readings.WithStartLevel(start)
            : readings;
    }

    private ReadingsFileOptions Options(Invocation call, IEnumerable<string> conditions) => new()
    {
        Layout = call.Get(layout),
        Unit = call.Get(unit),
        Time = call.Get(Time),
        Value = call.Get(value),
        Conditions = [.. conditions],
        Installed = call.Get(installed),
        Replaced = call.Get(replaced),
        TimeUnit = call.Get(timeUnit),
        MissingValue = call.Get(missing),
    };
}
