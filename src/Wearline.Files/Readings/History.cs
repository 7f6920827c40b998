namespace Wearline.Files;

/// <summary>When parts were fitted, as the columns beside the readings tell it. Each array has an item for each entry.</summary>
internal sealed record History
{
    private static readonly ColumnRole InstalledRole = new(OptionId.Installed, "the date of installation");
    private static readonly ColumnRole ReplacedRole = new(OptionId.Replaced, "the mark of a replacement");

    private static readonly WordSet Yes = new("1|1.0|x|y|yes|true|o|oui|vrai|ja|r|✓|new|neuf|neuve");
    private static readonly WordSet No = new("0|0.0|n|no|false|non|faux|nein|none|inspection|inspected|ok");
    private static readonly WordSet Done = new(
        "replaced|replacement|replace|renewed|renewal|new part|part replaced|remplacé|remplacée|remplace|remplacement|ersetzt");

    public Column? InstalledColumn { get; init; }

    public Column? ReplacedColumn { get; init; }

    /// <summary>On the scale of the readings' times; NaN where it is not given.</summary>
    public double[]? Installed { get; init; }

    /// <summary>The time of a replacement that the entry records; NaN where it records none.</summary>
    public double[]? Replaced { get; init; }

    /// <summary>The columns that were named, or else those whose headers say so.</summary>
    public static History Find(Table table, ReadingsFileOptions options, Column?[] taken)
    {
        Column? Choose(ColumnRole role, string? given, Func<Column, bool> fits) => given switch
        {
            null => table.Columns.Except(taken).OfType<Column>().Where(fits).ToArray() is var found && found.Length > 1
                ? throw table.Ambiguous(role, found, $"Give {role.Option} none to use neither.")
                : found.FirstOrDefault(),
            "none" => null,
            _ => table.Named(given, role.Option),
        };
        return new History
        {
            InstalledColumn = Choose(InstalledRole, options.Installed is Counters.First ? "none" : options.Installed,
                ColumnHints.IsInstallation),
            ReplacedColumn = Choose(ReplacedRole, options.Replaced is UnmarkedMaintenance.Inferred ? null : options.Replaced,
                MarksReplacements),
        };
    }

    /// <summary>Reads the columns, an item a row. Without <paramref name="times"/>, a replacement must be given by its date.</summary>
    public History Read(TimeKind kind, double[]? times, ReadingsFileOptions options)
    {
        // An age needs no date of installation. A counter, such as a machine's hour meter, needs its value at that moment.
        Column? installed = kind == TimeKind.Age && options.Installed is null ? null : InstalledColumn;
        bool dated = ReplacedColumn is { } marks && ColumnHints.IsCalendar(marks);
        return this with
        {
            InstalledColumn = installed,
            Installed = installed is null ? null : Moments(installed, kind, InstalledRole),
            Replaced = ReplacedColumn is not { } column ? null
                : dated ? Moments(column, kind, ReplacedRole)
                : [.. column.Rows.Select(row => IsMarked(column, row) ? TimeOfMark(column, row, times) : double.NaN)],
        };
    }

    public History Gather(int[] rows) => this with
    {
        Installed = Installed is null ? null : Array.ConvertAll(rows, row => Installed[row]),
        Replaced = Replaced is null ? null : Array.ConvertAll(rows, row => Replaced[row]),
    };

    public static bool SaysReplaced(ReadOnlySpan<byte> remark) => Done.Contains(remark.TrimEnd((byte)'.'));

    private static bool MarksReplacements(Column column) => ColumnHints.IsReplacement(column)
        || (ColumnHints.IsRemark(column) && column.Rows.Any(row => Done.Contains(column.Bytes(row))));

    private static bool IsMarked(Column column, int row)
    {
        ReadOnlySpan<byte> cell = column.Bytes(row).TrimEnd((byte)'.');
        bool isFreeText = ColumnHints.IsRemark(column) && !column.IsNumeric && !ColumnHints.IsReplacement(column);
        if (Done.Contains(cell) || (!isFreeText && Yes.Contains(cell)))
        {
            return true;
        }

        if (isFreeText || column.IsMissing(row) || No.Contains(cell))
        {
            return false;
        }

        throw new InputException(
            $"{column.Place(row)}: {CellText.Quote(column.Text(row))} does not say whether the unit was replaced. "
            + $"Write yes or no, or give {OptionId.Replaced} none.");
    }

    private static double TimeOfMark(Column column, int row, double[]? times) => times?[row] is double time and not double.NaN
        ? time
        : throw new InputException($"{column.Place(row)}: this replacement has no time. Give it one, or give {OptionId.Replaced} none.");

    private static double[] Moments(Column column, TimeKind kind, ColumnRole role)
    {
        if (kind == TimeKind.Age)
        {
            return !ColumnHints.IsCalendar(column) ? column.Numbers() : throw new InputException(
                $"{column.Table.Name}: '{column.Header}' holds dates, but the readings' times are ages. "
                + $"Name a column of dates with {OptionId.Time}, or give {role.Option} none.");
        }

        // Where one side gives only the year, the other must not seem to fall before it.
        double[] days = column.Dates();
        return (kind, ColumnHints.IsYears(column)) switch
        {
            (TimeKind.Date, true) => Array.ConvertAll(days, Math.Floor),
            (TimeKind.Year, false) =>
                Array.ConvertAll(days, day => Degradation.Timeline.DateOf(day) is { } date ? DateColumn.DayOfYear(date.Year) : day),
            _ => days,
        };
    }
}
