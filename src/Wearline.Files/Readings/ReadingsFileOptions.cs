using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>How a table holds its readings.</summary>
public enum Layout
{
    /// <summary>A row for each reading.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "It is the usual name of this layout.")]
    Long,

    /// <summary>A column of times, and a column for each unit.</summary>
    UnitColumns,

    /// <summary>A row for each unit, with the times in the first row.</summary>
    UnitRows,

    /// <summary>Whichever of <see cref="UnitColumns"/> and <see cref="UnitRows"/> fits.</summary>
    Wide,

    /// <summary>No readings, but a warranty chart: a row for each shipment, and a column for each period of returns.</summary>
    Warranty,
}

/// <summary>Which columns hold the readings. Whatever is left null is recognised from the headers and the content.</summary>
public sealed record ReadingsFileOptions : TableOptions
{
    /// <summary>How the table holds its readings.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The column that names the unit; several with commas between them; or "none" if all readings are of one unit.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages or dates.</summary>
    public string? Time { get; init; }

    /// <summary>The column of levels. With a row for each unit, the word that its headers share, as in wear_0 and wear_250.</summary>
    public string? Value { get; init; }

    /// <summary>Columns that must be read as stresses. Other numeric columns are read too, where they can be.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>
    /// The column of installation dates, from which ages count; "first" to count from each unit's first reading; or "none".
    /// </summary>
    public string? Installed { get; init; }

    /// <summary>The column of replacements, which split a unit into lives; "inferred" to find them; or "none".</summary>
    public string? Replaced { get; init; }

    /// <summary>The unit of the ages. Dates give days by default, and ages whose header names another unit are converted.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>A level that stands for "not measured", such as 0 or -999.</summary>
    public double? MissingValue { get; init; }

    /// <summary>
    /// The column of each unit's own threshold, or "none". A column that is named holds even where a common threshold is given.
    /// One that is recognised, such as "tmin", holds only where none is.
    /// </summary>
    public string? ThresholdColumn { get; init; }

    /// <summary>The column of each unit's level when it was new, such as "nominal"; or "none".</summary>
    public string? StartLevelColumn { get; init; }

    /// <summary>The column that says whether a unit is running, has failed or was removed; or "none".</summary>
    public string? Status { get; init; }

    /// <summary>The columns that group the units, outermost first.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The path of a second table, with a row for each unit. Its columns count as if they stood beside the readings.</summary>
    public string? Register { get; init; }

    /// <summary>For dated readings, the day from which risks and remaining lives count. Later readings are left out.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The columns by which a model knows units. Any that the table has are kept as text, and count as used.</summary>
    internal IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The register, where the caller has opened it.</summary>
    internal Table? RegisterTable { get; init; }

    /// <summary>
    /// Whether they are read for a thickness review, which has its own words for limits and starts, adds no start to the readings,
    /// and lets locations differ in their unit of measure.
    /// </summary>
    internal bool IsThicknessRegister { get; init; }

    internal bool HasRegister => Register is not null || RegisterTable is not null;
}
