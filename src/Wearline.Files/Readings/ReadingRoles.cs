namespace Wearline.Files;

/// <summary>Which column of a table plays which part.</summary>
internal sealed record ReadingRoles(Column? Unit, Column Time, Column Value, IReadOnlyDictionary<string, Column> Conditions, Column[] Spare)
{
    private static readonly ColumnRole UnitRole =
        new("--unit", "the unit's name", "unit", "id", "asset", "serial", "specimen", "item", "part");

    private static readonly ColumnRole TimeRole = new(
        "--time", "the time of each reading", "time", "t", "age", "hours", "days", "months", "years",
        "year", "cycle", "cycles", "megacycles", "km");

    private static readonly ColumnRole ValueRole =
        new("--value", "the level of wear", "value", "level", "wear", "reading", "degradation", "damage");

    private static readonly string[] StressWords =
        ["celsius", "kelvin", "temperature", "stress", "load", "grams", "milliamps", "volts", "humidity"];

    public static ReadingRoles Choose(Table table, ReadingsOptions options)
    {
        Dictionary<string,
        Column> conditions = options.Conditions.Distinct().ToDictionary(name => name, name => table.Named(name, "the stress"));
        Column? value = options.Value is null ? null : table.Named(options.Value, ValueRole.Option);
        Column time = table.Require(TimeRole, options.Time, [value, .. conditions.Values]);
        Column? unit = table.Columns.Count == 2 && options.Unit is null
            ? null
            : table.Require(UnitRole, options.Unit, [time, value, .. conditions.Values]);
        Column[] numeric =
            [.. table.Columns.Where(column => column != time && column != unit && !conditions.ContainsValue(column) && column.IsNumeric)];
        Column[] candidates = [.. numeric.Where(column => !column.HeaderWords.Intersect(StressWords).Any())];
        value ??= table.Find(ValueRole, null, [time, unit, .. conditions.Values])
            ?? (numeric.Length == 1 ? numeric[0] : candidates.Length == 1 ? candidates[0] : throw table.Ambiguous(ValueRole, numeric));
        return new ReadingRoles(unit, time, value, conditions, [.. numeric.Where(column => column != value)]);
    }

    public Note Describe() => new(
        "columns",
        $"Read {(Unit is null ? "one unit, with" : $"units from '{Unit.Header}',")} times from '{Time.Header}' and levels from "
        + $"'{Value.Header}'.");

    /// <summary>The named stresses, which must be numbers, and any spare column that is.</summary>
    public Dictionary<string, double[]> ReadConditions()
    {
        Dictionary<string, double[]> read = Conditions.ToDictionary(pair => pair.Key, pair => pair.Value.Numbers());
        foreach (Column column in Spare)
        {
            try
            {
                read.TryAdd(column.Header, column.Numbers());
            }
            catch (InputException)
            {
                // Nothing asked for this column, so its faults are no reason to stop.
            }
        }

        return read;
    }
}
