using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Workflows;

/// <summary>How a table holds inspection readings. Whatever is left null is recognised from its headers and content.</summary>
public sealed record ReadingsInput
{
    /// <summary>A row a reading, a column a unit or a row a unit.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The column that names the unit, several with commas, or "none". It holds for failure records too.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages or dates. It holds for failure records too.</summary>
    public string? Time { get; init; }

    /// <summary>The column of levels.</summary>
    public string? Value { get; init; }

    /// <summary>The column of installation dates, or "none".</summary>
    public string? Installed { get; init; }

    /// <summary>The column that marks or dates replacements, or "none".</summary>
    public string? Replaced { get; init; }

    /// <summary>The unit of ages; for dates, days by default.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>A level that stands for "not measured", such as -999.</summary>
    public double? Missing { get; init; }

    /// <summary>The level at time 0 of every unit that has no reading then.</summary>
    public double? StartLevel { get; init; }

    /// <summary>Readings below this are taken as known only to be below it.</summary>
    public double? DetectionLimit { get; init; }

    /// <summary>The column of each unit's own threshold, or "none". Without a common threshold, one such as "tmin" is recognised.</summary>
    public string? ThresholdColumn { get; init; }

    /// <summary>The column of each unit's level when it was new, or "none".</summary>
    public string? StartLevelColumn { get; init; }

    /// <summary>A second table, with a row for each unit. Its columns count as if they stood beside the readings.</summary>
    public TableInput? Register { get; init; }

    /// <summary>The columns that group the units, outermost first.</summary>
    public IReadOnlyList<string>? Group { get; init; }

    /// <summary>The column that says whether a unit is running, has failed or was removed; or "none".</summary>
    public string? Status { get; init; }

    /// <summary>The day from which risks and remaining lives count. Later readings are left out.</summary>
    public DateOnly? AsOf { get; init; }

    private IReadOnlyList<string>? Labels { get; init; }

    internal bool IsGiven => this != new ReadingsInput();

    /// <summary>Whether an option was given that only readings can have: any but those that are named here as shared.</summary>
    internal bool ImpliesReadings => (this with { Unit = null, Time = null }).IsGiven;

    /// <summary>The same for a model, whose own groups are read with the units.</summary>
    internal ReadingsInput For(WearProcess process) => this with { Labels = process.GroupColumns };

    /// <summary>The readings of a table, which must have the named stress columns.</summary>
    internal Readings Read(RunFiles files, Table table, IEnumerable<string> conditions) => Adjust(ReadAsWritten(files, table, conditions));

    /// <summary>The readings of a file, by the quick way if it is large and plain. They still need <see cref="Adjust"/>.</summary>
    internal Readings ReadAsWritten(RunFiles files, TableInput table, IEnumerable<string> conditions) =>
        OpenLarge(files, table, conditions)?.ReadAll() ?? ReadAsWritten(files, table.Read(files), conditions);

    /// <summary>Null unless the table is a large, plain file on disk.</summary>
    internal LargeFile? OpenLarge(RunFiles files, TableInput table, IEnumerable<string> conditions)
    {
        if (Register is not null
            || files.DiskHolding(table.Name) is not { } disk
            || LargeFile.Open(table.Name, table.Complete(FileOptions(conditions))) is not { } file)
        {
            return null;
        }

        Work.Begin("reading");
        disk.Protect(table.Name);
        return file;
    }

    /// <summary>Applies the detection limit and the start level.</summary>
    internal Readings Adjust(Readings readings)
    {
        if (DetectionLimit is double limit)
        {
            readings = readings.WithDetectionLimit(limit);
        }

        return StartLevel is double level ? readings.WithStartLevel(level) : readings;
    }

    /// <summary>For a reader of its own, with the register opened.</summary>
    internal ReadingsFileOptions FileOptions(RunFiles files) => FileOptions([]) with { RegisterTable = Register?.Read(files) };

    private Readings ReadAsWritten(RunFiles files, Table table, IEnumerable<string> conditions) =>
        ReadingsFile.Read(table, FileOptions(files) with { Conditions = [.. conditions] });

    private ReadingsFileOptions FileOptions(IEnumerable<string> conditions) => new()
    {
        Layout = Layout,
        Unit = Unit,
        Time = Time,
        Value = Value,
        Conditions = [.. conditions],
        Installed = Installed,
        Replaced = Replaced,
        TimeUnit = TimeUnit,
        MissingValue = Missing,
        ThresholdColumn = ThresholdColumn,
        StartLevelColumn = StartLevelColumn,
        Groups = Group ?? [],
        Labels = Labels ?? [],
        Status = Status,
        AsOf = AsOf,
    };
}
