using System.Globalization;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>Failure records, or the ages of a fleet, from files.</summary>
public static class LifetimesFile
{
    private const int MostCategories = 30;

    /// <summary>Reads a table of lives. <see cref="LifeRecords.Notes"/> says which columns were used, and how.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place and the
    /// remedy.</exception>
    public static LifeRecords Load(string path, LifetimesFileOptions? options = null)
    {
        options ??= new LifetimesFileOptions();
        return Read(TableFile.Read(InputFile.Open(path), options), options);
    }

    internal static LifeRecords Read(Table table, LifetimesFileOptions options)
    {
        if (LifetimeLayouts.Read(table, options) is { } special)
        {
            return special;
        }

        LifetimeRoles roles = LifetimeRoles.Choose(table, options);
        (double[] lower, double[]? upper) = (LowerAges(roles.Lower), roles.Upper is null ? null : Ages(roles.Upper, table.RowCount));
        (double[]? entries, double[]? counts) = (roles.Entry?.Numbers(), roles.Count?.Numbers());
        EventColumn? events =
            roles.Event is null ? null : new EventColumn(roles.Event, options.Event is not null, options.Censored is not null);
        ModeColumn? modes = roles.Mode is null ? null : new ModeColumn(roles.Mode);
        bool endIsAge = HeaderText.Name(roles.Lower.Header) == "lastinspected";
        LifeRecord Record(int row)
        {
            Fate? fate = events?.At(row)
                ?? (upper is not null ? null : modes?.FateAt(row) ?? (options.InService ? Fate.Running : Fate.Failed));
            if (HasPlus(roles.Lower, row))
            {
                fate = events is null || fate == Fate.Running ? Fate.Running : throw new InputException(
                    $"{roles.Lower.Place(row)}: the plus marks a running unit, and the event says that it failed. Correct one.");
            }

            bool runsToEnd = fate == Fate.Running && (endIsAge || lower[row] == 0) && upper?[row] > 0;
            double count = counts?[row] ?? 1;
            return Interval(fate, runsToEnd ? double.NaN : lower[row], upper?[row] ?? double.NaN, roles.Lower.Place(row)) with
            {
                Entry = entries is null || double.IsNaN(entries[row]) ? 0 : entries[row],
                Count = count >= 0 && count == (int)count
                    ? (int)count
                    : throw new InputException(
                        $"{roles.Count!.Place(row)}: '{roles.Count.Text(row)}' is not a whole number of units. Correct it."),
                Mode = options.Mode is null || fate == Fate.Running ? null : modes?.NameAt(row),
                Unit = roles.Unit is null || roles.Unit.IsMissing(row) ? null : roles.Unit.Text(row),
            };
        }

        (Dictionary<string, double[]> covariates, Dictionary<string, string[]> categories) = ReadCovariates(roles.Covariates);
        LifeRecord[] records = [.. Enumerable.Range(0, table.RowCount).Select(Record)];
        Note[] repairs = RepairSigns.Of(records, roles.Spare(table).Prepend(roles.Unit).OfType<Column>()) is Note sign ? [sign] : [];
        return new LifeRecords(records, covariates, row => $"{table.Name}, {table.Place(row)}")
        {
            Notes =
            [
                .. repairs, .. table.Notes, .. roles.Describe(table, options.InService || records.Any(record => record.IsRunning), events),
                .. events is null && upper is null ? modes?.Describe(isNamed: options.Mode is not null) ?? [] : [],
                .. EmptyEntries(table, entries ?? []),
            ],
            Categories = categories,
            FileName = table.Name,
            TimeLabel = roles.TimeLabel,
            UnitLabel = roles.Unit?.Header ?? "row",
        };
    }

    private static IEnumerable<Note> EmptyEntries(Table table, double[] entries)
    {
        string places = Words.List(entries.Index().Where(entry => double.IsNaN(entry.Item)).Select(entry => table.Place(entry.Index)));
        return places.Length == 0
            ? []
            : [new Note(NoteKind.EntryMissing, $"Units without an entry age were taken as observed from new: {places}.")];
    }

    // Textbooks write 340+ for a unit that still ran at that age.
    private static bool HasPlus(Column column, int row) => column.Bytes(row) is [>= (byte)'0' and <= (byte)'9', .., (byte)'+'];

    private static double[] LowerAges(Column column) => column.Rows.Any(row => HasPlus(column, row))
        ? column.RequireFilled().Table
            .HeaderFigures(column.Rows.Select(row => (column.Text(row).TrimEnd('+'), column.IsTyped(row)))).Numbers()
        : column.Numbers();

    // An upper age may be written as infinite.
    private static double[] Ages(Column column, int rows)
    {
        bool IsEndless(int row) => column.Text(row).Trim().ToLowerInvariant() is "inf" or "+inf" or "infinity" or "∞";
        double Age(int row) => column.IsMissing(row) || IsEndless(row) ? double.NaN
            : double.TryParse(column.Text(row), NumberStyles.Float, CultureInfo.InvariantCulture, out double age) ? age
            : throw new InputException($"{column.Place(row)}: '{column.Text(row)}' is not a number. Leave it empty for a running unit.");
        return Enumerable.Range(0, rows).Any(IsEndless) ? [.. Enumerable.Range(0, rows).Select(Age)] : column.Numbers();
    }

    private static LifeRecord Interval(Fate? fate, double lower, double upper, string place)
    {
        bool one = double.IsNaN(lower) || double.IsNaN(upper) || lower == upper;
        double age = double.IsNaN(upper) ? lower : upper;
        return fate switch
        {
            _ when double.IsNaN(age) => throw new InputException($"{place}: the age is missing. Fill it in, or remove the row."),
            null => new LifeRecord(double.IsNaN(lower) ? 0 : lower, double.IsNaN(upper) ? double.PositiveInfinity : upper),
            Fate.Running when one => LifeRecord.Running(age),
            Fate.Failed when double.IsNaN(upper) => LifeRecord.Failed(age),
            Fate.FailedBefore when one || lower == 0 => new LifeRecord(0, age),
            Fate.Failed or Fate.FailedBetween when !double.IsNaN(upper) => new LifeRecord(double.IsNaN(lower) ? 0 : lower, upper),
            _ => throw new InputException(
                $"{place}: the event and the ages disagree. A running or left-censored unit has one age, and a failure in an interval has "
                + $"two, in the columns of {OptionId.Lower} and {OptionId.Upper}."),
        };
    }

    internal static (Dictionary<string, double[]>, Dictionary<string, string[]>) ReadCovariates(IReadOnlyDictionary<string, Column> columns)
    {
        Dictionary<string, double[]> values = new(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string[]> categories = [];
        foreach ((string name, Column column) in columns)
        {
            if (column.IsNumeric)
            {
                values[name] = column.Numbers();
                continue;
            }

            (List<string> spellings, int[] ofRow) = column.Labels();
            string[] marks = [.. spellings.Select(word => $"{column.Header}_{word.ToLowerInvariant()}")];
            string[] distinct = [.. marks.Distinct().Order(StringComparer.Ordinal)];
            bool fitted = columns.Keys.Contains(column.Header, StringComparer.OrdinalIgnoreCase) || !IsMark(name, column);
            RefuseStrangeWords(column, distinct, fitted ? null : columns.Keys);
            categories[name] = distinct.Length > 1 ? distinct[1..] : distinct;
            foreach (string mark in fitted ? distinct : [name])
            {
                bool Is(int label) => marks[label].Equals(mark, StringComparison.OrdinalIgnoreCase);
                values[mark] = Array.ConvertAll(ofRow, label => label < 0 ? double.NaN : Is(label) ? 1.0 : 0);
            }
        }

        return (values, categories);
    }

    private static bool IsMark(string name, Column column) => name.StartsWith($"{column.Header}_", StringComparison.OrdinalIgnoreCase);

    // A saved model names every word of a category but the reference, so a second unnamed word is one that it was not fitted to.
    private static void RefuseStrangeWords(Column column, string[] marks, IEnumerable<string>? known)
    {
        if (marks.Length > MostCategories)
        {
            throw new InputException($"'{column.Header}' holds {marks.Length} different words, too many for a covariate. Group them.");
        }

        if (known is not null && marks.Except(known, StringComparer.OrdinalIgnoreCase).ToArray() is [_, _, ..] strange)
        {
            string words = Words.List(strange.Select(mark => $"'{mark[(column.Header.Length + 1)..]}'"));
            throw new InputException($"'{column.Header}' holds {words}, and the model knows at most one of these. Correct the others.");
        }
    }
}
