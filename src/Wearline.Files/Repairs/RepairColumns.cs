namespace Wearline.Files;

/// <summary>The columns of a log of failures.</summary>
/// <param name="System">Names each row's system; without it there is one.</param>
/// <param name="Time">Gaps, ages or dates.</param>
/// <param name="HoldsGaps">Whether they are gaps.</param>
/// <param name="Event">Tells failures from ends of observation.</param>
/// <param name="Order">Puts gaps in time order: their numbers or dates.</param>
internal sealed record RepairColumns(Column? System, Column Time, bool HoldsGaps, Column? Event, Column? Order)
{
    public static readonly ColumnRole SystemRole = new(
        OptionId.Unit,
            "the system's name", [.. LifetimeRoles.UnitRole.Words, "system", "machine", "engine", "aircraft", "vehicle", "pump"]);

    public static readonly ColumnRole EventRole =
        new(OptionId.Event, "whether each row is a failure", "event", "status", "failed", "censored", "censoring");

    public static readonly ColumnRole StartRole =
        new(OptionId.Start, "the date on which each system was new", "start", "installed", "commissioned");

    public static readonly ColumnRole EntryRole = new(
        OptionId.Entry, "when each log began", "entry", "entered", "logstart", "logbegan", "observedfrom", "observationstart");

    public static readonly ColumnRole GapRole =
        new(OptionId.Gap, "the time since the failure before", "gap", "gaps", "interval", "tbf", "between", "interarrival");

    private static readonly ColumnRole TimeRole = new(
        OptionId.Time, "the age or date of each failure", [.. GradesFile.TimeRole.Words, "date", "kilohours", "odometer"]);

    private static readonly string[] OrderWords = ["failure", "order", "rank", "number", "no", "n", "index"];

    /// <summary>Whether the times are dates, or years of the calendar.</summary>
    public bool HoldsDates => !HoldsGaps && IsCalendar(Time);

    public static bool IsCalendar(Column column) => column.IsDate || (column.IsNumeric && (column.HeaderWords.Contains("date")
        || (column.HeaderWords.Contains("year") && column.Numbers().All(year => double.IsNaN(year) || DateColumn.IsYear(year)))));

    /// <summary>The column that numbers or dates the rows, if there is just one.</summary>
    public static Column? FindOrder(Table table, params Column?[] taken) => Table.FirstFound(
        [.. table.Columns.Where(column => !taken.Contains(column))],
        column => column.IsNumeric && OrderWords.Contains(HeaderText.Name(column.Header)),
        column => IsCalendar(column) && !column.HeaderWords.Intersect(StartRole.Words).Any()) is [Column only] ? only : null;

    public static RepairColumns Of(Table table, RepairsFileOptions options, Column? start, Column? entry)
    {
        if (options is { Gap: not null, Time: not null })
        {
            throw new InputException($"Give either {OptionId.Gap} or {OptionId.Time}: one follows from the other.");
        }

        Column? gap = options.Time is null ? table.Find(GapRole, options.Gap, start, entry) : null;
        Column? time = options.Time is null ? gap : table.Named(options.Time, TimeRole.Option);
        Column? fate = table.Find(EventRole, options.Event, time, start, entry);
        Column? system = table.Find(SystemRole, options.Unit, [time, fate, start, entry, .. table.Columns.Where(NamesTime)]);
        Column[] rest = [.. table.Columns.Where(
            column => (column.IsNumeric || column.IsDate) && column != system && column != fate && column != start && column != entry)];
        time ??= table.Find(TimeRole, null, system, fate, start, entry)
            ?? (rest is [Column only] ? only : throw table.Ambiguous(TimeRole, rest, $"For gaps between failures, use {OptionId.Gap}."));
        Column? order = gap is null ? null : FindOrder(table, time, system, fate, start, entry);
        return new RepairColumns(system, time, gap is not null, fate, order);
    }

    /// <summary>Rows in the order of a column of numbers or dates, which keeps the file's order among equals.</summary>
    public static Func<IEnumerable<int>, int[]> Sorter(Column? order)
    {
        double[]? keys = order is null ? null : order.RequireFilled().IsDate ? order.Dates() : order.Numbers();
        return rows => [.. keys is null ? rows : rows.OrderBy(row => keys[row])];
    }

    /// <summary>The rows of each system, or of those that are wanted.</summary>
    public static (string Name, int[] Rows)[] Systems(Table table, Column? system, IReadOnlyList<string> wanted)
    {
        if (system is null)
        {
            return wanted.Count == 0
                ? [("the system", [.. Enumerable.Range(0, table.RowCount)])]
                : throw new InputException(
                    $"{OptionId.System} needs the column that names the systems of {table.Name}. Give it with {OptionId.Unit}.");
        }

        (List<string> names, int[] ofRow) = system.RequireFilled().Labels();
        return wanted.Except(names).FirstOrDefault() is string unknown
            ? throw new InputException($"{table.Name} has no system '{unknown}' in {system.Title}. It has {Words.List(names, 15)}.")
            : [.. system.Rows.GroupBy(row => names[ofRow[row]]).Where(rows => wanted.Count == 0 || wanted.Contains(rows.Key))
                .Select(rows => (rows.Key, rows.ToArray()))];
    }

    public static string Unused(Table table, params Column?[] used) =>
        table.Columns.Except(used).OfType<Column>().ToArray() is { Length: > 0 } rest ? $" Not used: {Table.Headers(rest)}." : "";

    // "Engine hours" is no system's name.
    private static bool NamesTime(Column column) => column.HeaderWords.Intersect(TimeRole.Words).Any();
}
