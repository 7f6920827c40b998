namespace Wearline.Files;

/// <summary>A second table, with a row for each unit. Its columns count as if they stood beside each of that unit's readings.</summary>
internal static class Register
{
    /// <summary>The entries with the register's columns. Where both tables have a column, that of the readings holds.</summary>
    public static Entries Join(Entries entries, Table readings, Table register, ReadingsFileOptions options)
    {
        Column[] key = Key(register, entries, options);
        int[] rowOfUnit = RowsOf(entries.Names, register, key);
        int[] rows = Array.ConvertAll(entries.Units, unit => unit < 0 ? -1 : rowOfUnit[unit]);
        double[] Spread(double[] cells) => Array.ConvertAll(rows, row => row < 0 ? double.NaN : cells[row]);

        Column[] twice = [.. register.Columns.Except(key).Where(column => readings.Columns.Any(own => own.Header == column.Header))];
        Column[] own = [.. register.Columns.Except([.. key, .. twice])];
        ReadingsFileOptions wanted = Outstanding(entries, readings, options);
        Column[] undated = [.. own.Where(column => ColumnHints.IsRemark(column) && !ColumnHints.IsCalendar(column))];
        History history = History.Find(register, wanted, [.. key, .. twice, .. undated]).Read(entries.TimeKind, null, options);
        var spare = SpareColumns.Read(register, wanted, own.Except([history.InstalledColumn, history.ReplacedColumn]).OfType<Column>());
        UnitFacts found = spare.Facts.Gather(rows);
        UnitFacts facts = entries.Facts;
        return entries with
        {
            Source = entries.Source with
            {
                Unused = [.. entries.Source.Unused, spare.Unused],
                NotStresses = [.. entries.Source.NotStresses, .. spare.NotStresses],
                Notes = [.. entries.Source.Notes, .. Notes(entries, register, rowOfUnit, twice), .. register.Notes],
            },
            Conditions = Both(entries.Conditions, spare.Conditions.ToDictionary(pair => pair.Key, pair => Spread(pair.Value))),
            Costs = Both(entries.Costs, spare.Costs),
            Texts = Both(entries.Texts, spare.Texts.ToDictionary(
                pair => pair.Key, Func<int, string?> (pair) => entry => rows[entry] < 0 ? null : pair.Value(rows[entry]))),
            History = new History
            {
                InstalledColumn = entries.History.InstalledColumn ?? history.InstalledColumn,
                ReplacedColumn = entries.History.ReplacedColumn ?? history.ReplacedColumn,
                Installed = history.Installed is null ? entries.History.Installed : Spread(history.Installed),
                Replaced = history.Replaced is null ? entries.History.Replaced : Spread(history.Replaced),
            },
            Facts = new UnitFacts
            {
                Threshold = facts.Threshold ?? found.Threshold,
                Start = facts.Start ?? found.Start,
                Status = facts.Status ?? found.Status,
                Statuses = facts.Statuses ?? found.Statuses,
                Groups = Both(facts.Groups, found.Groups),
            },
        };
    }

    /// <summary>The options for the table of readings, without the columns that only the register can have.</summary>
    public static ReadingsFileOptions ForReadings(Table readings, ReadingsFileOptions options)
    {
        string? Own(string? name) => name is null or Counters.First or UnmarkedMaintenance.Inferred
            || readings.Matching(name).Length > 0 ? name : FactColumns.None;
        return options with
        {
            Conditions = [.. options.Conditions.Where(name => readings.Matching(name).Length > 0)],
            Installed = Own(options.Installed),
            Replaced = Own(options.Replaced),
        };
    }

    // What the readings did not give must be in the register.
    private static ReadingsFileOptions Outstanding(Entries entries, Table readings, ReadingsFileOptions options) => new()
    {
        Conditions = [.. options.Conditions.Where(name => readings.Matching(name).Length == 0)],
        Installed = entries.History.InstalledColumn is null ? options.Installed : FactColumns.None,
        Replaced = entries.History.ReplacedColumn is null ? options.Replaced : FactColumns.None,
        ThresholdColumn = entries.Facts.Threshold is null ? options.ThresholdColumn : FactColumns.None,
        StartLevelColumn = entries.Facts.Start is null ? options.StartLevelColumn : FactColumns.None,
        Status = entries.Facts.Status is null ? options.Status : FactColumns.None,
        Labels = options.Labels,
        IsThicknessRegister = options.IsThicknessRegister,
        Groups = [.. options.Groups.Where(name => !entries.Facts.Groups.ContainsKey(name))],
    };

    private static Dictionary<TKey, T> Both<TKey, T>(IReadOnlyDictionary<TKey, T> first, IReadOnlyDictionary<TKey, T> second)
        where TKey : notnull => first.Concat(second).DistinctBy(pair => pair.Key).ToDictionary();

    // The columns under the readings' own headers for the unit, or else the one that holds most of their names.
    private static Column[] Key(Table register, Entries entries, ReadingsFileOptions options)
    {
        Column[][] same = [.. entries.Source.Roles.Where(use => use.Role == "unit").Select(use => register.Matching(use.Header))];
        if (same.Length > 0 && same.All(found => found.Length == 1))
        {
            return [.. same.Select(found => found[0])];
        }

        HashSet<string> names = [.. entries.Names];
        int Matches(Column column) => column.Labels().Names.Count(names.Contains);
        Column best = register.Columns.MaxBy(Matches)!;
        return Matches(best) > 0 ? [best] : throw new InputException(
            $"{register.Name} has no column with the names of the units, such as {CellText.Quote(entries.Names[0])}. Add one, headed "
            + $"'{options.Unit ?? entries.Source.UnitLabel}'.");
    }

    private static int[] RowsOf(IReadOnlyList<string> units, Table register, Column[] key)
    {
        (List<string> names, int[] ofRow) = LongLayout.Names(register, key, fillDown: key.Length > 1);
        Dictionary<string, int> rows = [];
        foreach ((int row, int name) in ofRow.Index())
        {
            if (name < 0)
            {
                key.First(column => column.IsMissing(row)).RequireFilled();
            }

            if (!rows.TryAdd(names[name], row))
            {
                throw new InputException(
                    $"{key[^1].Place(row)}: {CellText.Quote(names[name])} is also at {register.Place(rows[names[name]])}. Give each "
                    + "unit one row.");
            }
        }

        return units.Any(rows.ContainsKey) ? [.. units.Select(name => rows.GetValueOrDefault(name, -1))] : throw new InputException(
            $"{register.Name} names none of the units that were read, such as {CellText.Quote(units[0])}. Spell the names alike.");
    }

    private static IEnumerable<Note> Notes(Entries entries, Table register, int[] rowOfUnit, Column[] twice)
    {
        string[] absent = [.. entries.Names.Where((_, unit) => rowOfUnit[unit] < 0)];
        string[] unread = [.. Enumerable.Range(0, register.RowCount).Except(rowOfUnit).Select(register.Place)];
        yield return new Note(
            NoteKind.Register,
            $"{register.Name} describes {rowOfUnit.Length - absent.Length} of the {Words.Count(rowOfUnit.Length, "unit")}."
            + (absent.Length > 0 ? $" It lacks {Words.List(absent)}." : "")
            + (unread.Length > 0 ? $" No readings were found for its {Words.List(unread)}." : ""));
        if (twice.Length > 0)
        {
            yield return new Note(
                NoteKind.ColumnUnused, $"Not used: {Table.Headers(twice)} of {register.Name}, as the readings have their own.");
        }
    }
}
