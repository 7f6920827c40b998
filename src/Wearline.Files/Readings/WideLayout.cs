using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Reads a table with a column or a row for each unit. A cell without a value is an inspection that did not take place.</summary>
internal static class WideLayout
{
    public static Entries ReadUnitColumns(Table table, ReadingsOptions options)
    {
        Refuse(options.Unit ?? options.Value ?? options.Installed ?? options.Replaced, "--unit, --value, --installed and --replaced", "column");
        Column time = options.Time is not null ? table.Named(options.Time, "--time")
            : table.HasHeader ? ReadingRoles.FindTime(table, [.. table.Columns], []) ?? table.Columns[0]
            : table.Columns[0];
        Column[] stresses = [.. options.Conditions.Select(name => table.Named(name, "the stress"))];
        Column[] others = [.. table.Columns.Except([time, .. stresses])];
        Column[] units = [.. others.Where(IsUnit)];
        (double[] times, TimeKind kind) = LongLayout.Times(time);
        var cells = new Cells(table, units);
        foreach (int row in cells.Rows.Where(row => double.IsNaN(times[row])))
        {
            throw LongLayout.Unfilled(time, row);
        }

        var source = new ReadingSource
        {
            TimeLabel = time.IsNamed ? time.Header : "time",
            Place = cells.Cell,
            Layout = Words.Of(Layout.UnitColumns),
            Notes = [new Note("columns", $"Read times from '{time.Header}', and a unit from each of {Span(units)}.{Unread(others.Except(units))}")],
            Roles = [(time.Header, "time"), .. units.Select(column => (column.Header, "value"))],
        };
        List<string> names = Distinguish(table, [.. units.Select((column, i) => column.IsNamed ? column.Header : Words.Exact(i + 1))]);
        return new Entries(source, names, cells.Columns, cells.ByRow(times), cells.Values)
        {
            TimeKind = kind,
            ValueCell = cells.Cell,
            TimeCell = entry => time.Cell(cells.Rows[entry]),
            BelowLimit = cells.BelowLimit,
            Conditions = cells.ByRow(LongLayout.Conditions(table, options, others.Except(units).Where(ColumnHints.IsStress))),
        };
    }

    public static Entries ReadUnitRows(Table table, ReadingsOptions options)
    {
        Refuse(options.Time, "--time", "row");
        table = table.HasHeader || table.RowCount < 2 ? table : table.WithFirstRowAsHeader();
        Column[]? unit = ReadingRoles.GivenUnit(table, options);
        TimeHeaders headers = ChooseHeaders(table, options, table.Columns.Except(unit ?? []));
        Column[] others = [.. table.Columns.Except([.. headers.Columns, .. unit ?? []])];
        unit ??= ReadingRoles.NamedUnit(table, others, rowPerUnit: true) ?? [.. others.Take(1).Where(first => first == table.Columns[0] && !ColumnHints.Repeats(first))];
        (double[] times, TimeKind kind) = headers.Read();
        History history = History.Find(table, options, [.. headers.Columns, .. unit]).Read(kind, null, options);
        others = [.. others.Except([.. unit, history.InstalledColumn, history.ReplacedColumn]).OfType<Column>()];

        var cells = new Cells(table, headers.Columns);
        string[] stem = headers.Stem.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool IsTimeWord(string word) => TimeLabels.UnitOf(word) is not null || TimeLabels.NamesUsage(word);
        var source = new ReadingSource
        {
            UnitLabel = unit is [{ IsNamed: true } only] ? only.Header : "unit",
            TimeLabel = stem.FirstOrDefault(IsTimeWord) ?? "time",
            ValueLabel = string.Join(' ', stem.Where(word => !IsTimeWord(word) && word is not ("t" or "time" or "at"))) is { Length: > 1 } words ? words : "level",
            Place = cells.Cell,
            Layout = Words.Of(Layout.UnitRows),
            Notes =
            [
                new Note(
                    "columns",
                    $"Read a unit from each row{(unit.Length > 0 ? $", named in {Table.Headers(unit)}," : ",")} and times from the headers of "
                    + $"{Span(headers.Columns)}.{Unread(others)}"),
            ],
            Roles = [.. unit.Select(column => (column.Header, "unit")), .. headers.Columns.Select(column => (column.Header, "value"))],
        };
        return new Entries(source, RowNames(table, unit, cells), cells.Rows, Array.ConvertAll(cells.Columns, column => times[column]), cells.Values)
        {
            TimeKind = kind,
            ValueCell = cells.Cell,
            TimeCell = entry => $"the header '{headers.Columns[cells.Columns[entry]].Header}'",
            BelowLimit = cells.BelowLimit,
            Conditions = cells.ByRow(LongLayout.Conditions(table, options, others)),
            History = history.Gather(cells.Rows),
        };
    }

    private static void Refuse(string? given, string options, string line)
    {
        if (given is not null)
        {
            throw new InputException($"With a {line} for each unit, {options} cannot be used. Drop '{given}' with its option, or change --layout.");
        }
    }

    // A column of text with digits in it is a unit whose cells are wrong, and must be reported.
    private static bool IsUnit(Column column) =>
        (column.IsNumeric || (column.Kind == CellKind.Text && !ColumnHints.IsRemark(column) && column.SampleRows.Any(row => CellText.KindOf(column.Bytes(row)) == CellKind.Number)))
        && !TableBody.SummaryWords.Contains(HeaderText.Name(column.Header))
        && (column.Header.Any(char.IsAsciiDigit) || !(ColumnHints.IsStress(column) || ColumnHints.IsReference(column) || ColumnHints.NamesTimes(column)
            || (ColumnHints.IsCounter(column) && column.Header.Length > 1)));

    private static TimeHeaders ChooseHeaders(Table table, ReadingsOptions options, IEnumerable<Column> columns)
    {
        TimeHeaders[] all = TimeHeaders.Find(columns);
        TimeHeaders[] sets = options.Value is null ? all : [.. all.Where(set => $" {set.Stem} ".Contains($" {HeaderText.Fold(options.Value).Trim()} ", StringComparison.Ordinal))];
        if (sets.Length == 0 || (sets[0].Columns.Length < 2 && !sets[0].ArePlainlyTimes))
        {
            throw new InputException(
                $"{table.Name}: with a row for each unit, the first row must hold the times{(options.Value is null ? "" : $" beside '{options.Value}'")}, "
                + $"as in unit,0,250,500. It holds {Table.Headers(table.Columns, 8)}.");
        }

        TimeHeaders? rival = sets.Skip(1).FirstOrDefault(set => 2 * set.Columns.Length > sets[0].Columns.Length
            || (sets[0].Stem.Length > 0 && set.ArePlainlyTimes) || TimeLabels.UnitOf(set.Stem) is not null);
        return rival is null ? sets[0] : throw new InputException(
            $"{table.Name}: the times could be in headers such as '{sets[0].Columns[^1].Header}' or such as '{rival.Columns[^1].Header}'. "
            + "Write all times in one way or, if these are two measures, give --value the word that marks the one wanted.");
    }

    private static List<string> RowNames(Table table, Column[] unit, Cells cells)
    {
        if (unit.Length == 0)
        {
            return [.. Enumerable.Range(1, table.RowCount).Select(row => Words.Exact(row))];
        }

        (List<string> names, int[] ofRow) = LongLayout.Names(table, unit);
        foreach (int row in cells.Rows.Where(row => ofRow[row] < 0))
        {
            throw LongLayout.Unfilled(unit.First(column => column.IsMissing(row)), row);
        }

        return Distinguish(table, [.. ofRow.Select((name, row) => name < 0 ? table.Place(row) : names[name])]);
    }

    // Two rows, or two columns, are two units even under one name.
    private static List<string> Distinguish(Table table, List<string> names)
    {
        HashSet<string> used = [.. names];
        Dictionary<string, int> seen = [];
        List<string> renamed = [];
        for (int i = 0; i < names.Count; i++)
        {
            string name = names[i];
            if (!seen.TryAdd(name, 1))
            {
                do
                {
                    names[i] = $"{name} ({++seen[name]})";
                }
                while (!used.Add(names[i]));

                renamed.Add(CellText.Quote(names[i]));
            }
        }

        if (renamed.Count > 0)
        {
            table.AddNote(new Note("similar-names", $"Units that share a name with an earlier one were kept apart, as {Words.List(renamed)}."));
        }

        return names;
    }

    private static string Span(Column[] columns) =>
        columns.Length <= 3 ? Table.Headers(columns) : $"the {columns.Length} columns '{columns[0].Header}' to '{columns[^1].Header}'";

    private static string Unread(IEnumerable<Column> columns) => columns.Any() ? $" Not taken as readings: {Table.Headers(columns, 14)}." : "";

    /// <summary>The cells of some columns that hold a value, column by column.</summary>
    private sealed class Cells
    {
        private readonly Column[] columns;

        public Cells(Table table, Column[] columns)
        {
            this.columns = columns.Length > 0 ? columns : throw new InputException($"{table.Name} has no column of readings beside the times.");
            List<(int Row, int Column, double Value, bool Below)> cells = [];
            foreach ((int index, Column column) in columns.Index())
            {
                (double[] values, bool[]? below) = column.Numbers(allowLimits: true);
                cells.AddRange(column.Rows.Where(row => !double.IsNaN(values[row])).Select(row => (row, index, values[row], below?[row] ?? false)));
            }

            (Rows, Columns, Values) = ([.. cells.Select(cell => cell.Row)], [.. cells.Select(cell => cell.Column)], [.. cells.Select(cell => cell.Value)]);
            BelowLimit = cells.Exists(cell => cell.Below) ? [.. cells.Select(cell => cell.Below)] : null;
            if (((long)table.RowCount * columns.Length) - cells.Count is var empty and > 0)
            {
                IEnumerable<string> first = columns.SelectMany(column => column.Rows.Where(row => CellText.IsMissingFigure(column.Bytes(row))).Select(column.Cell)).Take(3);
                table.AddNote(new Note("rows-left-out", $"{Words.Count(empty, "cell holds", "cells hold")} no value: {string.Join("; ", first)}{(empty > 3 ? "; and more" : "")}."));
            }
        }

        public int[] Rows { get; }

        public int[] Columns { get; }

        public double[] Values { get; }

        public bool[]? BelowLimit { get; }

        public string Cell(int entry) => columns[Columns[entry]].Cell(Rows[entry]);

        public double[] ByRow(double[] values) => Array.ConvertAll(Rows, row => values[row]);

        public Dictionary<string, double[]> ByRow(Dictionary<string, double[]> named) => named.ToDictionary(pair => pair.Key, pair => ByRow(pair.Value));
    }
}
