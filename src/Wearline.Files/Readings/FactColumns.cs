namespace Wearline.Files;

/// <summary>The columns of one table that give each unit's threshold, start level, status and groups.</summary>
internal sealed record FactColumns(Column? Threshold, Column? Start, Column? Status, IReadOnlyList<Column> Groups)
{
    /// <summary>The word that stands for no column, so that none is recognised either.</summary>
    public const string None = "none";

    /// <summary>Those that can play no other part. A group may also name the unit, and a status may also mark replacements.</summary>
    public Column[] Reserved => [.. new[] { Threshold, Start }.OfType<Column>()];

    public Column[] All => [.. new[] { Threshold, Start, Status }.OfType<Column>(), .. Groups];

    /// <summary>Those that the options name. With a register, one that this table lacks may be in the other.</summary>
    public static FactColumns Named(Table table, ReadingsFileOptions options)
    {
        Column? Find(string? name, string option) =>
            name is null or None || (options.HasRegister && table.Matching(name).Length == 0) ? null : table.Named(name, option);
        return new FactColumns(
            Find(options.ThresholdColumn, options.IsThicknessRegister ? OptionId.Minimum : OptionId.Threshold),
            Find(options.StartLevelColumn, options.IsThicknessRegister ? OptionId.Nominal : OptionId.StartLevel),
            Find(options.Status, OptionId.Status),
            [.. options.Groups.Select(name => Find(name, OptionId.Group)).OfType<Column>().Distinct()]);
    }

    /// <summary>The same, with each unnamed fact taken from the one <paramref name="spare"/> column that is plainly it.</summary>
    public FactColumns WithRecognised(ReadingsFileOptions options, Column[] spare, IReadOnlyList<Column> unit)
    {
        Column? Only(string? given, Func<Column, bool> fits) =>
            given is null && spare.Except(All).Where(fits).ToArray() is [Column only] ? only : null;

        // "Minimum thickness" may also be the least of a grid of readings, but that changes from one inspection to the next.
        bool IsSteady(Column column) => unit.Count == 0 || !ColumnHints.VariesWithinUnit(column, unit);
        bool IsThreshold(Column column) => ColumnHints.IsThreshold(column) && (ColumnHints.IsSurelyThreshold(column) || IsSteady(column));
        return this with
        {
            Threshold = Threshold ?? Only(options.ThresholdColumn, IsThreshold),
            Start = Start ?? Only(options.StartLevelColumn, column => ColumnHints.IsStartLevel(column) && IsSteady(column)),
            Status = Status ?? Only(options.Status, StatusColumn.IsOne),
        };
    }
}
