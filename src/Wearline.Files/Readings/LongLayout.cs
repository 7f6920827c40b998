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
        (List<string> names, int[] units) = Names(table, roles.Unit, fillDown: true);
        History history = roles.History.Read(kind, times, options);
        for (int row = 0; row < values.Length; row++)
        {
            if ((units[row] < 0 || double.IsNaN(times[row]))
                && (!double.IsNaN(values[row]) || history.Replaced?[row] is not (null or double.NaN)))
            {
                throw Unfilled(units[row] < 0 ? roles.Unit.First(column => column.IsMissing(row)) : roles.Time, row);
            }
        }

        RefuseMixedMeasures(roles);
        var source = new ReadingSource
        {
            UnitLabel = roles.Unit.Count == 0
                ? "unit"
                : string.Join(" / ", roles.Unit.Select(column => column.IsNamed ? column.Header : "unit")),
            TimeLabel = roles.Time.IsNamed ? roles.Time.Header : "time",
            ValueLabel = roles.Value.IsNamed ? roles.Value.Header : "level",
            Place = table.Place,
            Layout = Words.Of(Layout.Long),
            Notes = [new Note(NoteKind.Columns, Describe(roles, kind, options))],
            Roles = [.. roles.Unit.Select(column => (column.Header, "unit")), (roles.Time.Header, "time"), (roles.Value.Header, "value")],
        };
        return new Entries(source, names, units, times, values)
        {
            TimeKind = kind,
            ValueCell = roles.Value.Cell,
            TimeCell = roles.Time.Cell,
            BelowLimit = below,
            Conditions = Conditions(table, options, roles.Free),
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

    /// <summary>The named stresses, which must be numbers, and any spare column that is.</summary>
    public static Dictionary<string, double[]> Conditions(Table table, ReadingsFileOptions options, IEnumerable<Column> spare)
    {
        Dictionary<string, double[]> read =
            options.Conditions.Distinct().ToDictionary(name => name, name => table.Named(name, "the stress").Numbers());
        foreach (Column column in spare.Where(column => column.IsNumeric && column.IsNamed))
        {
            try
            {
                read.TryAdd(column.Header, column.Numbers());
            }
            catch (InputException error)
            {
                // Nothing asked for this column, so its faults are no reason to stop; but an analysis would have tried it as a stress.
                table.AddNote(new Note(NoteKind.Columns, $"Column '{column.Header}' was not read. {error.Message}"));
            }
        }

        return read;
    }

    /// <summary>The names that the columns give together, and which of them each row has; -1 where a part is missing.</summary>
    public static (List<string> Names, int[] OfRow) Names(Table table, IReadOnlyList<Column> columns, bool fillDown = false)
    {
        (List<string> names, int[] ofRow) = columns.Count == 0 ? (["1"], new int[table.RowCount]) : Labels(columns[0], fillDown);
        foreach ((List<string> parts, int[] partOfRow) in columns.Skip(1).Select(column => Labels(column, fillDown)))
        {
            OrderedDictionary<(int, int), int> pairs = [];
            for (int row = 0; row < ofRow.Length; row++)
            {
                (int, int) pair = (ofRow[row], partOfRow[row]);
                ofRow[row] = Math.Min(ofRow[row], partOfRow[row]) < 0
                    ? -1
                    : pairs.TryAdd(pair, pairs.Count) ? pairs.Count - 1 : pairs[pair];
            }

            List<string> before = names;
            names = [.. pairs.Keys.Select(pair => $"{before[pair.Item1]} / {parts[pair.Item2]}")];
        }

        return (names, ofRow);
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
        static bool GivesMeasure(Column column) =>
            column.HeaderWords.Any(word => word is "unit" or "units" or "uom") && ColumnHints.IsMeasure(column);
        foreach (Column column in roles.Free.Where(GivesMeasure))
        {
            int first = column.SampleRows[0];
            foreach (int row in column.Rows.Where(row => !column.IsMissing(row) && !column.Bytes(row).SequenceEqual(column.Bytes(first))))
            {
                throw new InputException(
                    $"{column.Place(row)}: this reading is in {column.Text(row)}, and that of {column.Table.Place(first)} in "
                    + $"{column.Text(first)}. Convert them to one unit.");
            }
        }
    }
}
