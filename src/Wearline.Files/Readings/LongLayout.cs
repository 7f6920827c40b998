using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Reads a table with a row for each reading.</summary>
internal static class LongLayout
{
    public static Entries Read(Table table, ReadingsFileOptions options)
    {
        var roles = new ReadingRoles(table, options);
        (double[] values, bool[]? below) = roles.Value.Numbers(allowLimits: true);
        (double[] times, TimeKind kind) = Times(roles.Time, roles.TimeOfDay);
        (List<string> Names, int[] OfRow)[] parts = [.. roles.Unit.Select(column => Labels(column, fillDown: true))];
        (List<string> names, int[] units) = Joined(table, parts);
        if (kind == TimeKind.Age && roles.History.ReplacedColumn is null)
        {
            Counters.Unwrap(roles, units, times, values);
        }

        History history = roles.History.Read(kind, times, options);
        if (kind == TimeKind.Age && Counters.Zeros(roles, units, times, values, options) is { } zeros)
        {
            history = history with { Installed = zeros };
        }

        for (int row = 0; row < values.Length; row++)
        {
            if ((units[row] < 0 || double.IsNaN(times[row]))
                && (!double.IsNaN(values[row]) || history.Replaced?[row] is not (null or double.NaN)))
            {
                throw Unfilled(units[row] < 0 ? roles.Unit.First(column => column.IsMissing(row)) : roles.Time, row);
            }
        }

        if (!options.IsThicknessRegister)
        {
            RefuseMixedMeasures(roles);
        }

        var spare = SpareColumns.Read(table, options, roles.Free, roles);

        // Where several columns name a unit, as a line and a point on it do, each is an attribute and all but the last are groups.
        string[] groups = [.. roles.Unit.SkipLast(1).Select(column => column.Header)];
        foreach ((Column part, (List<string> labels, int[] ofRow)) in roles.Unit.Zip(parts).Where(_ => parts.Length > 1))
        {
            spare.Texts[part.Header] = row => ofRow[row] < 0 ? null : labels[ofRow[row]];
        }

        var source = new ReadingSource
        {
            UnitLabel = roles.Unit.Count == 0
                ? "unit"
                : string.Join(" / ", roles.Unit.Select(column => column.IsNamed ? column.Header : "unit")),
            TimeLabel = roles.Time.IsNamed ? roles.Time.Header : "time",
            ValueLabel = roles.Value.IsNamed ? roles.Value.Header : "level",
            Place = table.Place,
            Layout = Words.Of(Layout.Long),
            Unused = [spare.Unused],
            NotStresses = spare.NotStresses,
            Notes = [new Note(NoteKind.Columns, Describe(roles, kind, options))],
            Roles = [.. roles.Unit.Select(column => (column.Header, "unit")), (roles.Time.Header, "time"), (roles.Value.Header, "value")],
        };
        return new Entries(source, new UnitTable(names) { Groups = groups }, units, times, values)
        {
            TimeKind = kind,
            ValueCell = roles.Value.Cell,
            TimeCell = roles.Time.Cell,
            BelowLimit = below,
            Conditions = spare.Conditions,
            Costs = spare.Costs,
            Texts = spare.Texts,
            Facts = spare.Facts,
            History = history,
        };
    }

    public static (double[] Times, TimeKind Kind) Times(Column column, Column? timeOfDay = null)
    {
        if (!ColumnHints.IsCalendar(column) && !(column.Kind == CellKind.Text && column.HeaderWords.Contains("date")))
        {
            return (column.Numbers(), TimeKind.Age);
        }

        double[] days = column.Dates();
        foreach (int row in timeOfDay?.Rows.Where(row => !timeOfDay.IsMissing(row)) ?? [])
        {
            days[row] = Math.Floor(days[row]) + (DateCell.TimeOfDay(timeOfDay!.Bytes(row))
                ?? throw new InputException($"{timeOfDay.Place(row)}: this is not a time of day such as 14:05. Correct it."));
        }

        return (days, ColumnHints.IsYears(column) ? TimeKind.Year : TimeKind.Date);
    }

    public static InputException Unfilled(Column column, int row) =>
        new($"{column.Place(row)}: {column.WhyMissing(row)}, but the row has a reading. Fill it in, or remove the row.");

    /// <summary>The names that the columns give together, and which of them each row has; -1 where a part is missing.</summary>
    public static (List<string> Names, int[] OfRow) Names(Table table, IReadOnlyList<Column> columns, bool fillDown = false) =>
        Joined(table, [.. columns.Select(column => Labels(column, fillDown))]);

    private static (List<string> Names, int[] OfRow) Joined(Table table, (List<string> Names, int[] OfRow)[] parts) =>
        parts.Length == 0 ? (["1"], new int[table.RowCount]) : parts.Aggregate(Joined);

    private static (List<string> Names, int[] OfRow) Joined(
        (List<string> Names, int[] OfRow) outer, (List<string> Names, int[] OfRow) inner)
    {
        OrderedDictionary<(int Outer, int Inner), int> pairs = [];
        int[] ofRow = new int[outer.OfRow.Length];
        for (int row = 0; row < ofRow.Length; row++)
        {
            if (outer.OfRow[row] < 0 || inner.OfRow[row] < 0)
            {
                ofRow[row] = -1;
            }
            else
            {
                pairs.TryAdd((outer.OfRow[row], inner.OfRow[row]), pairs.Count, out ofRow[row]);
            }
        }

        return ([.. pairs.Keys.Select(pair => $"{outer.Names[pair.Outer]} / {inner.Names[pair.Inner]}")], ofRow);
    }

    private static string Describe(ReadingRoles roles, TimeKind kind, ReadingsFileOptions options)
    {
        string units = roles.Unit.Count == 0 ? "one unit, with" : $"units from {Table.Headers(roles.Unit)},";
        string times = Table.Headers(new[] { roles.Time, roles.TimeOfDay }.OfType<Column>());
        string aside = roles.Free.FirstOrDefault(column => column.IsDate && !ColumnHints.IsReference(column)) switch
        {
            { } dates when kind == TimeKind.Age && options.Time is null =>
                $" That age was preferred to the dates in '{dates.Header}'; {OptionId.Time} chooses.",
            { } dates when kind != TimeKind.Age && roles.History.InstalledColumn is null && options.Installed is null =>
                $" The dates in '{dates.Header}' were not used; if ages count from them, name them with {OptionId.Installed}.",
            _ => "",
        };
        return $"Read {units} times from {times} and levels from '{roles.Value.Header}'.{aside}";
    }

    // People write a name once, at the top of its block of rows. That is so only if no name stands twice, and blanks are common.
    private static (List<string> Names, int[] OfRow) Labels(Column column, bool fillDown)
    {
        (List<string> names, int[] ofRow) = column.Labels();
        int blanks = ofRow.AsSpan().Count(-1);
        if (fillDown && ofRow[0] >= 0 && blanks == ofRow.Length - names.Count && 2 * blanks >= names.Count
            && column.Rows.All(row => ofRow[row] >= 0 || column.Bytes(row).IsEmpty))
        {
            for (int row = 1; row < ofRow.Length; row++)
            {
                ofRow[row] = ofRow[row] < 0 ? ofRow[row - 1] : ofRow[row];
            }

            column.Table.AddNote(new Note(NoteKind.Columns,
                $"{Words.Count(blanks, "row")} with an empty '{column.Header}' took the name above."));
        }

        return (names, ofRow);
    }

    private static void RefuseMixedMeasures(ReadingRoles roles)
    {
        foreach (Column column in roles.Free.Where(ColumnHints.GivesMeasure))
        {
            int first = column.SampleRows[0];
            bool Differs(int row) => !column.IsMissing(row) && !column.Bytes(row).SequenceEqual(column.Bytes(first));
            if (column.Rows.FirstOrDefault(Differs, -1) is >= 0 and var other)
            {
                throw new InputException(
                    $"{column.Place(other)}: this reading is in {column.Text(other)}, and that of {column.Table.Place(first)} in "
                    + $"{column.Text(first)}. Convert them to one unit.");
            }
        }
    }
}
