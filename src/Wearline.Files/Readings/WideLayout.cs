using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Reads a table with a column or a row for each unit. A cell without a value is an inspection that did not take place.</summary>
internal static class WideLayout
{
    public static Entries ReadUnitColumns(Table table, ReadingsFileOptions options)
    {
        string? misplaced = options.Unit ?? options.Value ?? options.Installed
            ?? (options.Replaced is UnmarkedMaintenance.Inferred ? null : options.Replaced);
        Refuse(misplaced, $"{OptionId.Unit}, {OptionId.Value}, {OptionId.Installed} and {OptionId.Replaced}", "column");
        Column time = options.Time is not null ? table.Named(options.Time, OptionId.Time)
            : table.HasHeader ? ReadingRoles.FindTime(table, [.. table.Columns], []) ?? table.Columns[0]
            : table.Columns[0];
        if (FactColumns.Named(table, options).All is [Column fact, ..])
        {
            throw new InputException(
                $"With a column for each unit, {fact.Title} cannot describe the units. Put it in a second table, with a row for each "
                + $"unit, and name that with {OptionId.Register}.");
        }

        Column[] stresses = [.. options.Conditions.Select(name => table.Named(name, "the stress"))];
        Column[] others = [.. table.Columns.Except([time, .. stresses])];
        Column[] units = [.. others.Where(IsUnit)];
        (double[] times, TimeKind kind) = LongLayout.Times(time);
        var cells = new WideCells(table, units);
        if (cells.Rows.FirstOrDefault(row => double.IsNaN(times[row]), -1) is >= 0 and var untimed)
        {
            throw LongLayout.Unfilled(time, untimed);
        }

        var spare = SpareColumns.Read(table, options, others.Except(units).Where(ColumnHints.IsStress));
        var source = new ReadingSource
        {
            TimeLabel = time.IsNamed ? time.Header : "time",
            Place = cells.Cell,
            NotStresses = spare.NotStresses,
            Layout = Words.Of(Layout.UnitColumns),
            Notes = [new Note(
                NoteKind.Columns,
                    $"Read times from '{time.Header}', and a unit from each of {Span(units)}.{Unread(others.Except(units))}")],
            Roles = [(time.Header, "time"), .. units.Select(column => (column.Header, "value"))],
        };
        List<string> names = Distinguish(table, [.. units.Select((column, i) => column.IsNamed ? column.Header : Words.Exact(i + 1))]);
        return new Entries(source, new UnitTable(names), cells.Columns, cells.ByRow(times), cells.Values)
        {
            TimeKind = kind,
            ValueCell = cells.Cell,
            TimeCell = entry => time.Cell(cells.Rows[entry]),
            BelowLimit = cells.BelowLimit,
            Conditions = cells.ByRow(spare.Conditions),
        };
    }

    public static Entries ReadUnitRows(Table table, ReadingsFileOptions options)
    {
        Refuse(options.Time, OptionId.Time, "row");
        table = table.HasHeader || table.RowCount < 2 ? table : table.WithFirstRowAsHeader();
        Column[]? unit = ReadingRoles.GivenUnit(table, options);
        TimeHeaders headers = ChooseHeaders(table, options, table.Columns.Except(unit ?? []));
        Column[] others = [.. table.Columns.Except([.. headers.Columns, .. unit ?? []])];
        var facts = FactColumns.Named(table, options);
        unit ??= ReadingRoles.WithinGroups(
            ReadingRoles.NamedUnit(table, [.. others.Except(facts.All)], rowPerUnit: true)
                ?? ReadingRoles.NamedUnit(table, [.. facts.Groups], rowPerUnit: true)
                ?? [.. others.Take(1).Where(first => first == table.Columns[0] && !ColumnHints.Repeats(first))],
            facts.Groups);
        (double[] times, TimeKind kind) = headers.Read();
        History history = History.Find(table, options, [.. headers.Columns, .. unit]).Read(kind, null, options);
        if (options.Installed is Counters.First && kind == TimeKind.Age)
        {
            throw new InputException(
                $"{OptionId.Installed} {Counters.First} needs a row for each reading. Count the headers' ages from 0.");
        }

        others = [.. others.Except([.. unit, history.InstalledColumn, history.ReplacedColumn]).OfType<Column>()];

        var cells = new WideCells(table, headers.Columns);
        var unitTable = new UnitTable(RowNames(table, unit, cells)) { Groups = [.. unit.SkipLast(1).Select(column => column.Header)] };
        var spare = SpareColumns.Read(table, options, others);
        foreach (Column part in unit.Length > 1 ? unit : [])
        {
            spare.Texts.TryAdd(part.Header, row => SpareColumns.TextAt(part, row));
        }

        string[] stem = headers.Stem.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool IsTimeWord(string word) => TimeLabels.UnitOf(word) is not null || TimeLabels.NamesUsage(word);
        string measure = string.Join(' ', stem.Where(word => !IsTimeWord(word) && word is not ("t" or "time" or "at")));
        var source = new ReadingSource
        {
            UnitLabel = unit is [{ IsNamed: true } only] ? only.Header : "unit",
            TimeLabel = stem.FirstOrDefault(IsTimeWord) ?? "time",
            ValueLabel = measure.Length > 1 ? measure : "level",
            Place = cells.Cell,
            Unused = [spare.Unused],
            NotStresses = spare.NotStresses,
            Layout = Words.Of(Layout.UnitRows),
            Notes =
            [
                new Note(
                    NoteKind.Columns,
                    $"Read a unit from each row{(unit.Length > 0 ? $", named in {Table.Headers(unit)}," : ",")} and times from "
                    + $"the headers of {Span(headers.Columns)}.{Unread(others)}"),
            ],
            Roles = [.. unit.Select(column => (column.Header, "unit")), .. headers.Columns.Select(column => (column.Header, "value"))],
        };
        return new Entries(source, unitTable, cells.Rows, Array.ConvertAll(cells.Columns, column => times[column]), cells.Values)
        {
            TimeKind = kind,
            ValueCell = cells.Cell,
            TimeCell = entry => $"the header '{headers.Columns[cells.Columns[entry]].Header}'",
            BelowLimit = cells.BelowLimit,
            Conditions = cells.ByRow(spare.Conditions),
            Costs = spare.Costs,
            Texts = cells.ByRow(spare.Texts),
            Facts = spare.Facts.Gather(cells.Rows),
            History = history.Gather(cells.Rows),
        };
    }

    private static void Refuse(string? given, string options, string line)
    {
        if (given is not null)
        {
            throw new InputException(
                $"With a {line} for each unit, {options} cannot be used. Drop '{given}' with its option, or change {OptionId.Layout}.");
        }
    }

    private static bool IsUnit(Column column)
    {
        // Mostly text but with some numbers, it is a unit whose cells are wrong, and they must be reported.
        bool holdsLevels = column.IsNumeric
            || (!ColumnHints.IsRemark(column) && column.SampleRows.Any(row => CellText.KindOf(column.Bytes(row)) == CellKind.Number));
        bool namedOtherwise = ColumnHints.IsStress(column) || ColumnHints.IsReference(column) || ColumnHints.NamesTimes(column)
            || (ColumnHints.IsCounter(column) && column.Header.Length > 1)
            || TableBody.SummaryWords.Contains(HeaderText.Name(column.Header));
        return holdsLevels && (!namedOtherwise || column.Header.Any(char.IsAsciiDigit));
    }

    private static TimeHeaders ChooseHeaders(Table table, ReadingsFileOptions options, IEnumerable<Column> columns)
    {
        TimeHeaders[] all = TimeHeaders.Find(columns);
        TimeHeaders[] sets = options.Value is null
            ? all
            : [.. all.Where(set => set.Has(options.Value))];
        if (sets.Length == 0 || (sets[0].Columns.Length < 2 && !sets[0].ArePlainlyTimes))
        {
            throw new InputException(
                $"{table.Name}: with a row for each unit, the first row must hold the "
                + $"times{(options.Value is null ? "" : $" beside '{options.Value}'")}, as in unit,0,250,500. It holds "
                + $"{Table.Headers(table.Columns, 8)}.");
        }

        // One header such as "years to 80 pct" holds a figure, and is no time of reading.
        static bool IsAside(TimeHeaders set) => set.Columns.Length == 1 && set.Stem.Count(letter => letter == ' ') > 1;
        TimeHeaders? rival = sets.Skip(1).FirstOrDefault(set => 2 * set.Columns.Length > sets[0].Columns.Length
            || (sets[0].Stem.Length > 0 && set.ArePlainlyTimes && !IsAside(set))
                || (TimeLabels.UnitOf(set.Stem) is not null && !IsAside(set)));
        return rival is null ? sets[0] : throw new InputException(
            $"{table.Name}: the times could be in headers such as '{sets[0].Columns[^1].Header}' or such as '{rival.Columns[^1].Header}'. "
            + $"Write all times in one way or, if these are two measures, give {OptionId.Value} the word that marks the one wanted.");
    }

    private static List<string> RowNames(Table table, Column[] unit, WideCells cells)
    {
        if (unit.Length == 0)
        {
            return [.. Enumerable.Range(1, table.RowCount).Select(row => Words.Exact(row))];
        }

        (List<string> names, int[] ofRow) = LongLayout.Names(table, unit, fillDown: unit.Length > 1);
        if (cells.Rows.FirstOrDefault(row => ofRow[row] < 0, -1) is >= 0 and var unnamed)
        {
            throw LongLayout.Unfilled(unit.First(column => column.IsMissing(unnamed)), unnamed);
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
            table.AddNote(
                new Note(NoteKind.SimilarNames, $"Units that share a name with an earlier one were kept apart, as {Words.List(renamed)}."));
        }

        return names;
    }

    private static string Span(Column[] columns) =>
        columns.Length <= 3 ? Table.Headers(columns) : $"the {columns.Length} columns '{columns[0].Header}' to '{columns[^1].Header}'";

    private static string Unread(IEnumerable<Column> columns) =>
        columns.Any() ? $" Not taken as readings: {Table.Headers(columns, 14)}." : "";
}
