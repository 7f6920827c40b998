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

    internal bool IsGiven => this != new ReadingsInput();

    /// <summary>Whether an option was given that only readings can have: any but those that are named here as shared.</summary>
    internal bool ImpliesReadings => (this with { Unit = null, Time = null }).IsGiven;

    /// <summary>The readings of a table, which must have the named stress columns.</summary>
    internal Readings Read(Table table, IEnumerable<string> conditions) => Adjust(ReadingsFile.Read(table, FileOptions(conditions)));

    /// <summary>The readings of a file, by the quick way if it is large and plain. They still need <see cref="Adjust"/>.</summary>
    internal Readings ReadAsWritten(RunFiles files, TableInput table, IEnumerable<string> conditions) =>
        OpenLarge(files, table, conditions)?.ReadAll() ?? ReadingsFile.Read(table.Read(files), FileOptions(conditions));

    /// <summary>Null unless the table is a large, plain file on disk.</summary>
    internal LargeFile? OpenLarge(RunFiles files, TableInput table, IEnumerable<string> conditions)
    {
        if (files.DiskHolding(table.Name) is not { } disk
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
    };
}
