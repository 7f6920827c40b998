namespace Wearline.Files;

/// <summary>Works out how a table holds its readings. A wide layout is chosen unasked only where nothing else fits.</summary>
internal static class LayoutChoice
{
    public static Layout Of(Table table, ReadingsFileOptions options) => options.Layout switch
    {
        Layout.Wide => Wide(table, options),
        Layout.Warranty => throw new InputException(
            $"A warranty chart holds failure records, not readings. Fit a life distribution such as weibull, or drop {OptionId.Layout}."),
        Layout given => given,
        null when options is { Value: string word, Time: null } && table.Matching(word).Length == 0
            && TimeHeaders.Find(table.Columns).Any(set => set.Columns.Length >= 2 && set.Has(word)) => Layout.UnitRows,
        null when !table.HasHeader || options.Value is not null => Layout.Long,
        null when options.Time is null && SeemsUnitRows(table, options) => Layout.UnitRows,
        null when options.Unit is null && SeemsUnitColumns(table) => Layout.UnitColumns,
        null => Layout.Long,
    };

    /// <summary>
    /// Whether a table is plainly a register of readings, though it has dates and statuses as failure records do: its units come back,
    /// with levels that change, on dates of inspection or beside a limit.
    /// </summary>
    public static bool IsRegister(Table table)
    {
        Column? unit = table.Columns.Where(ColumnHints.IsPlainlyUnits).MaxBy(column => ColumnHints.Variety(column));
        if (unit is null
            || ReadingRoles.LeastRowsPerName * ColumnHints.Variety(unit) > Math.Min(ColumnHints.RowsForVariety, table.RowCount))
        {
            return false;
        }

        bool IsLevel(Column column) => column.IsNumeric && ColumnHints.NamesValues(column) && !ColumnHints.IsStress(column);
        bool IsVisit(Column column) => column.IsDate && !ColumnHints.IsInstallation(column) && !column.Rows.Any(column.IsMissing);
        return table.Columns.Any(column => IsLevel(column) && ColumnHints.VariesWithinUnit(column, [unit]))
            && table.Columns.Any(column => IsVisit(column) || ColumnHints.IsThreshold(column));
    }

    private static bool SeemsUnitRows(Table table, ReadingsFileOptions options) =>
        TimeHeaders.Find(table.Columns) is [{ ArePlainlyTimes: true } times, ..]
        && times.Columns.Length >= (times.AreDates || options.IsThicknessRegister ? 2 : 3)
        && table.Columns.Except(times.Columns).ToArray() is var others
        && (options.Unit is not null || others.Any(ColumnHints.IsPlainlyUnits) || others is [{ Kind: CellKind.Text }])
        && !others.Any(column => ColumnHints.NamesTimes(column) && !ColumnHints.IsInstallation(column) && others.Length <= 3)
        && times.AreOrdered();

    // A column of times that do not repeat, and beside it only columns such as n1, n2, n3.
    private static bool SeemsUnitColumns(Table table) =>
        TimeHeaders.Find(table.Columns) is [{ Columns.Length: >= 2 } units, ..]
            && table.Columns.Except(units.Columns).Where(column => !IsAside(column)).ToArray() is [Column time]
        && (ColumnHints.NamesTimes(time) || ColumnHints.MayNameTimes(time) || time.IsDate)
        && time.Kind != CellKind.Text && !ColumnHints.Repeats(time)
        && !units.Columns.Any(column => ColumnHints.NamesValues(column) || ColumnHints.IsStress(column)) && !units.Figures.Contains("0");

    private static bool IsAside(Column column) => column.Kind is CellKind.Text or CellKind.Missing && !ColumnHints.NamesUnits(column);

    private static Layout Wide(Table table, ReadingsFileOptions options)
    {
        if (options.Time is not null || options.Unit is not null)
        {
            return options.Time is not null ? Layout.UnitColumns : Layout.UnitRows;
        }

        Table headed = table.HasHeader || table.RowCount < 2 ? table : table.WithFirstRowAsHeader();
        TimeHeaders? across = TimeHeaders.Find(headed.Columns).FirstOrDefault();
        bool timesAcross = across is { Columns.Length: >= 2 } && across.AreOrdered();
        Column first = table.Columns[0];
        bool timesDown = first.Kind is CellKind.Number or CellKind.Date && ReadingRoles.IsOrdered(LongLayout.Times(first).Times);
        bool namedTimes = (ColumnHints.NamesTimes(first) || ColumnHints.MayNameTimes(first) || first.IsDate) && first.Kind != CellKind.Text;
        return (timesAcross, timesDown) switch
        {
            (false, _) when timesDown || table.Columns.Any(column => column.IsDate || ColumnHints.NamesTimes(column)) => Layout.UnitColumns,
            (true, _) when namedTimes && across!.Figures[0] != "0" => Layout.UnitColumns,
            (true, false) => Layout.UnitRows,
            (true, true) when ColumnHints.IsPlainlyUnits(first) => Layout.UnitRows,
            _ => throw new InputException(
                $"{table.Name}: are the times in the first column or the first row? "
                + $"{(timesAcross ? "They both run" : "Neither runs")} in order. Give {OptionId.Layout} unit-columns if each column is a "
                + "unit, or "
                + $"{OptionId.Layout} unit-rows if each row is."),
        };
    }
}
