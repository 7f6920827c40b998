namespace Wearline.Files;

/// <summary>Which column plays which part in a table with a row for each reading. A choice that is in doubt is an error.</summary>
internal sealed class ReadingRoles
{
    /// <summary>A column names units, and does not merely number the rows, if its names have this many rows on average.</summary>
    public const double LeastRowsPerName = 1.5;

    /// <summary>With a row for each unit, a column still names them if one name in a hundred stands twice.</summary>
    private const double LeastDistinctShare = 0.99;

    public static readonly ColumnRole UnitRole = new(OptionId.Unit, "the unit's name");
    public static readonly ColumnRole TimeRole = new(OptionId.Time, "the time of each reading");
    public static readonly ColumnRole ValueRole = new(OptionId.Value, "the level of wear");

    private static readonly string WideHint =
        $"If the table has a column or a row for each unit, give {OptionId.Layout} wide. 'wearline check FILE {OptionId.Table}' shows what "
        + "each column holds.";
    private static readonly string OneUnitHint = $"If all the readings are of one unit, give {OptionId.Unit} none.";

    private readonly Table table;
    private readonly List<Column?> taken = [];

    public ReadingRoles(Table table, ReadingsFileOptions options)
    {
        this.table = table;
        Column[]? unit = GivenUnit(table, options);
        Column? time = options.Time is null ? null : table.Named(options.Time, TimeRole.Option);
        Column? value = options.Value is null ? null : table.Named(options.Value, ValueRole.Option);
        Column[] given = [.. (unit ?? []).Append(time).Append(value).OfType<Column>()];
        if (given.CountBy(column => column).FirstOrDefault(same => same.Value > 1).Key is Column twice)
        {
            throw new InputException($"'{twice.Header}' is named for two of {OptionId.Unit}, {OptionId.Time} and {OptionId.Value}. Each "
                + "needs a column of its own.");
        }

        taken.AddRange([.. given, .. options.Conditions.Select(name => table.Named(name, "the stress"))]);
        var facts = FactColumns.Named(table, options);
        taken.AddRange(facts.Reserved);
        History = History.Find(table, options, [.. taken]);
        taken.AddRange([History.InstalledColumn, History.ReplacedColumn, .. facts.All]);
        if (!table.HasHeader)
        {
            (unit, time, value) = ByPosition(unit, time, value);
            taken.AddRange([.. unit, time, value]);
        }

        bool isUnitGiven = unit is not null;
        unit ??= NamedUnit(table, Free) ?? RefuseEmpty(ColumnHints.IsPlainlyUnits);
        taken.AddRange(unit ?? []);
        taken.Add(Time = time ?? FindTime(table, Free, unit ?? []) ?? throw table.Ambiguous(TimeRole, Free, WideHint));
        taken.Add(TimeOfDay = Time.IsDate && Free.Where(ColumnHints.IsTimeOfDay).ToArray() is [Column clock] ? clock : null);

        // The innermost group may be the unit itself, as in "circuit,location".
        unit ??= facts.Groups.Count > 0 && !ColumnHints.Repeats([.. facts.Groups, Time]) ? [facts.Groups[^1]] : UnnamedUnit(value);
        unit = isUnitGiven ? unit : WithinGroups(unit, facts.Groups, Time);
        taken.AddRange(unit);
        taken.Add(Value = value ?? FindValue(unit));
        Unit = unit;
    }

    /// <summary>The columns that together name the unit; none if the table is of one unit.</summary>
    public IReadOnlyList<Column> Unit { get; }

    public Column Time { get; }

    /// <summary>A column such as 14:05 that completes the dates.</summary>
    public Column? TimeOfDay { get; }

    public Column Value { get; }

    public History History { get; }

    /// <summary>The columns that have no part.</summary>
    public Column[] Free => [.. table.Columns.Where(column => !taken.Contains(column) && column.Kind != CellKind.Missing)];

    public static Column[]? GivenUnit(Table table, ReadingsFileOptions options) => options.Unit switch
    {
        null => null,
        string name when table.Matching(name).Length > 0 => [table.Named(name, UnitRole.Option)],
        "none" => [],
        string names => Array.ConvertAll(names.Split(','), name => table.Named(name, UnitRole.Option)),
    };

    /// <summary>The column whose header says that it names the units, or null.</summary>
    public static Column[]? NamedUnit(Table table, Column[] free, bool rowPerUnit = false)
    {
        Column[] found = Table.FirstFound(
            free,
            ColumnHints.IsPlainlyUnits,
            column => ColumnHints.NamesUnits(column) && column.Kind == CellKind.Text);

        if (found.Length < 2)
        {
            return found.Length == 0 ? null : found;
        }

        // With a row for each reading, an id that never repeats numbers the rows.
        int rows = Math.Min(ColumnHints.RowsForVariety, table.RowCount);
        Column[] repeating = [.. found.Where(column => !rowPerUnit && rows >= LeastRowsPerName * ColumnHints.Variety(column))];
        found = repeating.Length > 0 ? repeating : found;

        // Of a site and a pump, the pump tells the units apart; of a name and a number for one thing, either does.
        double enough = (rowPerUnit ? LeastDistinctShare : 1) * ColumnHints.Variety(found);
        Column[] finest = [.. found.Where(column => ColumnHints.Variety(column) >= enough)];
        return finest.Length > 0
            ? finest[..1]
            : throw table.Ambiguous(UnitRole, found, "If it takes several together, list them with commas.");
    }

    /// <summary>Where a name stands for several units, as point 1 of each circuit does, its groups become part of it.</summary>
    public static Column[] WithinGroups(Column[] unit, IReadOnlyList<Column> groups, Column? time = null)
    {
        Column[] outer = [.. groups.TakeWhile(group => !unit.Contains(group))];
        if (unit.Length == 0 || outer.Length == 0)
        {
            return unit;
        }

        // A group that is written on only some of a unit's rows does not tell units apart, but two different groups do.
        (List<string> names, int[] nameOfRow) = LongLayout.Names(unit[0].Table, unit, fillDown: time is not null);
        int[] groupOfRow = LongLayout.Names(unit[0].Table, outer, fillDown: true).OfRow;
        int pairs = nameOfRow.Zip(groupOfRow).Where(pair => pair is ( >= 0, >= 0)).Distinct().Count();
        return pairs > names.Count ? [.. outer, .. unit] : unit;
    }

    /// <summary>The column of ages or, failing that, of dates; or null.</summary>
    public static Column? FindTime(Table table, Column[] free, IReadOnlyList<Column> unit)
    {
        bool IsAge(Column column) => column.IsNumeric && !ColumnHints.IsCalendar(column);
        bool Varies(Column column) => !ColumnHints.IsConstant(column, unit);
        bool IsDate(Column column) => ColumnHints.IsCalendar(column) && !ColumnHints.IsReference(column);
        Column[] found = Table.FirstFound(
            free,
            column => IsAge(column) && ColumnHints.NamesTimes(column) && !ColumnHints.NamesValues(column) && Varies(column),
            column => IsDate(column) && column.IsDate && Varies(column),
            column => IsDate(column) && Varies(column),
            column => IsAge(column) && (ColumnHints.NamesTimes(column) || ColumnHints.MayNameTimes(column)) && Varies(column),
            column => (ColumnHints.NamesTimes(column) && !ColumnHints.IsTimeOfDay(column)) || IsDate(column));

        // Beside a calendar year or a date, "month" and "day" are more likely parts of the date than an age.
        if (found is [Column part] && HeaderText.Name(part.Header) is "month" or "months" or "day" or "week" or "hour" && part.IsNumeric
            && free.Where(column => column != part && IsDate(column)).ToArray() is { Length: > 0 } dates)
        {
            found = [part, .. dates];
        }

        // Where it is unclear which column is the age, none may be, so the dates are offered too.
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw table.Ambiguous(TimeRole, [.. found.Union(free.Where(column => column.IsDate && IsDate(column) && Varies(column)))]);
    }

    private Column[]? RefuseEmpty(Func<Column, bool> needed) =>
        table.Columns.FirstOrDefault(column => column.Kind == CellKind.Missing && needed(column)) is { } empty
        ? throw new InputException(
            $"{table.Name}: {empty.Title} is empty. Fill it in, or name the columns to read with {OptionId.Unit}, {OptionId.Time} and "
            + $"{OptionId.Value}.")
        : null;

    // Without a header, only the usual orders are taken for granted: time and level, or unit, time and level.
    private (Column[] Unit, Column Time, Column Value) ByPosition(Column[]? unit, Column? time, Column? value)
    {
        List<Column> free = [.. Free];
        Column? Take(Func<Column, bool> fits)
        {
            Column? found = free.Find(column => fits(column));
            return found is not null && free.Remove(found) ? found : null;
        }

        bool HasZero(Column column) => column.SampleRows.Any(row => column.Bytes(row) is [(byte)'0']);
        bool IsNumbering(Column column) => column.IsNumeric && column == table.Columns[0] && ColumnHints.Repeats(column)
            && column.SampleRows.All(row => ColumnHints.IsWhole(column, row)) && (!HasZero(column) || HasZero(table.Columns[1]));
        int open = (time is null ? 1 : 0) + (value is null ? 1 : 0);
        unit ??= free.Count == open + 1 && (Take(column => column.Kind == CellKind.Text) ?? Take(IsNumbering)) is Column names
            ? [names]
            : null;
        if (free.Count == open || (open == 0 && unit is not null))
        {
            time ??= Take(column => column.IsDate) ?? Take(column => column.IsNumeric);
            value ??= Take(column => column.IsNumeric);
        }

        // Inspection times are shared between units, and rounder than levels. The reverse suggests another order.
        bool seemsReversed = open == 2 && time is { IsNumeric: true } && value is not null
            && !time.SampleRows.All(row => ColumnHints.IsWhole(time, row)) && value.SampleRows.All(row => ColumnHints.IsWhole(value, row));
        return time is not null && value is not null && !seemsReversed
            ? (unit ?? OneUnit(time, value), time, value)
            : throw new InputException(
                $"{table.Name} has no header row, and the content of its {Words.Count(table.Columns.Count, "column")} does not show what "
                + $"each holds. Give their positions, as in {OptionId.Unit} 1 {OptionId.Time} 2 {OptionId.Value} 3. {WideHint}");
    }

    private Column[] UnnamedUnit(Column? value)
    {
        // The only numeric column left must be the level, unless that was named.
        bool numbersToSpare = Free.Count(column => column.IsNumeric) > (value is null ? 1 : 0);
        bool CouldName(Column column) => (column.Kind == CellKind.Text || (numbersToSpare && IsNumbered(column)))
            && !ColumnHints.IsRemark(column) && !ColumnHints.IsMeasure(column) && ColumnHints.Variety(column) > 1;
        Column[] labels = [.. Free.Where(CouldName)];
        Column[] separating = [.. labels.Where(column => ColumnHints.Repeats(column) && !ColumnHints.Repeats(column, Time))];
        if (separating.Length == 1 && (ColumnHints.Repeats(Time) || (separating[0].Kind == CellKind.Text && !IsOrdered(TimesOf(Time)))))
        {
            return separating;
        }

        Column[] doubtful = separating.Length > 0 && ColumnHints.Repeats(Time)
            ? separating
            : [.. labels.Where(column => column.Kind == CellKind.Text)];
        return doubtful.Length == 0 ? OneUnit(Time, value) : throw table.Ambiguous(UnitRole, doubtful, OneUnitHint);
    }

    private static bool IsNumbered(Column column) => column.IsNumeric && !ColumnHints.IsStress(column) && !ColumnHints.NamesValues(column)
        && column.SampleRows.All(row => ColumnHints.IsWhole(column, row));

    // Beyond doubt if the times run one way without repeating or, shuffled, if the levels then do.
    private Column[] OneUnit(Column time, Column? value)
    {
        double[] times = TimesOf(time);
        if (IsOrdered(times))
        {
            return [];
        }

        value ??= Free.Where(column => column.IsNumeric).ToArray() is [Column only] ? only : null;
        double[] levels = value?.Numbers(allowLimits: true).Values ?? [];
        if (levels.Length > 0)
        {
            Array.Sort(times, levels);
        }

        if (levels.Length > 0 && IsOrdered(times) && IsOrdered(levels))
        {
            return [];
        }

        throw new InputException(
            $"{table.Name} has no column that plainly names the units, and the times in '{time.Header}' repeat or go back, as "
            + $"those of several units would. Add such a column, or name it with {OptionId.Unit}. {OneUnitHint}");
    }

    private double[] TimesOf(Column column) => LongLayout.Times(column, TimeOfDay).Times;

    /// <summary>Whether the numbers that are there all rise, or all fall.</summary>
    public static bool IsOrdered(IEnumerable<double> values)
    {
        double[] known = [.. values.Where(value => !double.IsNaN(value))];
        return known.Zip(known.Skip(1)).All(pair => pair.First < pair.Second)
            || known.Zip(known.Skip(1)).All(pair => pair.First > pair.Second);
    }

    private Column FindValue(Column[] unit)
    {
        Column[] free = Free;
        bool Changes(Column column) => column.IsNumeric && !ColumnHints.IsConstant(column, unit);
        bool IsOther(Column column) => ColumnHints.IsCalendar(column) || ColumnHints.IsCounter(column) || ColumnHints.IsReference(column)
            || ColumnHints.IsPlainlyUnits(column) || ColumnHints.IsFlag(column);
        Column[] found = Table.FirstFound(
            free,
            column => Changes(column) && ColumnHints.NamesValues(column) && !ColumnHints.IsCalendar(column),
            column => column.Kind == CellKind.Text && ColumnHints.NamesValues(column) && !ColumnHints.IsRemark(column)
                && column.SampleRows.Any(row => column.Bytes(row).ContainsAnyInRange((byte)'0', (byte)'9')),
            column => Changes(column) && !IsOther(column) && !ColumnHints.IsStress(column),
            column => Changes(column) && ColumnHints.IsRate(column) && !ColumnHints.IsStress(column),
            _ => free.Length == 1 && !ColumnHints.IsCalendar(free[0]) && !ColumnHints.IsRemark(free[0])
                && table.Columns.All(column => column.Kind != CellKind.Missing) && (Changes(free[0]) || !ColumnHints.IsStress(free[0])),
            column => column.IsNumeric && ColumnHints.NamesValues(column) && !free.Any(Changes));
        found = found.Length == 0 ? RefuseEmpty(_ => true) ?? [] : found;
        return found.Length == 1
            ? found[0]
            : throw table.Ambiguous(
                ValueRole,
                found.Length > 1 ? found : free,
                unit.Length == 0 && found.Length > 1 ? $"If each is a unit, give {OptionId.Layout} unit-columns." : null);
    }
}
