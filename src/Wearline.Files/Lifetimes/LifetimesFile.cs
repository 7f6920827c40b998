using System.Globalization;
using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>Which columns hold the failure records. One that is not named is recognised from the headers.</summary>
public sealed record LifetimesFileOptions : TableOptions
{
    /// <summary>The column that names the unit.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of ages, at failure or when last seen working.</summary>
    public string? Time { get; init; }

    /// <summary>The column that says whether a unit failed: 1 or 0, or words such as failed, running, left and right.</summary>
    public string? Event { get; init; }

    /// <summary>The column of ages at which observation began.</summary>
    public string? Entry { get; init; }

    /// <summary>The column of the number of units in each row.</summary>
    public string? Count { get; init; }

    /// <summary>The column of the last ages known to be before the failure.</summary>
    public string? Lower { get; init; }

    /// <summary>The column of the first ages known to be after it; empty for a unit that still works.</summary>
    public string? Upper { get; init; }

    /// <summary>The columns to read as covariates. A column of words gives a covariate COLUMN_WORD, 0 or 1, for each word.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Whether a table without an event column lists units in service. Otherwise all of its units have failed.</summary>
    public bool InService { get; init; }
}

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
        LifetimeRoles roles = LifetimeRoles.Choose(table, options);
        (double[] lower, double[]? upper) = (roles.Lower.Numbers(), roles.Upper is null ? null : Ages(roles.Upper, table.RowCount));
        (double[]? entries, double[]? counts) = (roles.Entry?.Numbers(), roles.Count?.Numbers());
        EventColumn? events = roles.Event is null ? null : new EventColumn(roles.Event, named: options.Event is not null);
        LifeRecord Record(int row)
        {
            Fate? fate = events?.At(row) ?? (upper is not null ? null : options.InService ? Fate.Running : Fate.Failed);
            double count = counts?[row] ?? 1;
            return Interval(fate, lower[row], upper?[row] ?? double.NaN, roles.Lower.Place(row)) with
            {
                Entry = entries is null || double.IsNaN(entries[row]) ? 0 : entries[row],
                Count = count >= 0 && count == (int)count
                    ? (int)count
                    : throw new InputException(
                        $"{roles.Count!.Place(row)}: '{roles.Count.Text(row)}' is not a whole number of units. Correct it."),
                Unit = roles.Unit is null || roles.Unit.IsMissing(row) ? null : roles.Unit.Text(row),
            };
        }

        (Dictionary<string, double[]> covariates, Dictionary<string, string[]> categories) = ReadCovariates(roles.Covariates);
        LifeRecord[] records = [.. Enumerable.Range(0, table.RowCount).Select(Record)];
        Note[] repairs = RepairSigns.Of(records, roles.Spare(table).Prepend(roles.Unit).OfType<Column>()) is Note sign ? [sign] : [];
        return new LifeRecords(records, covariates, row => $"{table.Name}, {table.Place(row)}")
        {
            Notes =
                [.. repairs, .. table.Notes, .. roles.Describe(table, options.InService, events), .. EmptyEntries(table, entries ?? [])],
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

    private static (Dictionary<string, double[]>, Dictionary<string, string[]>) ReadCovariates(IReadOnlyDictionary<string, Column> columns)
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
