using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Inspection readings to and from files.</summary>
public static class ReadingsFile
{
    /// <summary>Reads a table of readings. <see cref="Readings.Notes"/> says which columns were used, and what was left out.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place and the
    /// remedy.</exception>
    public static Readings Load(string path, ReadingsFileOptions? options = null) =>
        LargeFile.Open(path, options ??= new ReadingsFileOptions())?.ReadAll() ?? Read(InputFile.Open(path), options);

    /// <summary>Writes CSV with a row for each reading.</summary>
    public static void Save(Readings readings, string path) => StagedFile.Write(path, stream => Write(readings, stream));

    internal static Readings Read(InputFile file, ReadingsFileOptions options) => Read(TableFile.Read(file, options), options);

    internal static Readings Read(Table table, ReadingsFileOptions options) => Finish(Gather(table, options), options);

    /// <summary>The entries of a table, as its layout gives them.</summary>
    internal static Entries Gather(Table table, ReadingsFileOptions options)
    {
        Table? register = options.RegisterTable ?? (options.Register is string path ? TableFile.Read(InputFile.Open(path), new()) : null);
        ReadingsFileOptions own = register is null ? options : Register.ForReadings(table, options);
        Entries entries = LayoutChoice.Of(table, own) switch
        {
            Layout.UnitColumns => WideLayout.ReadUnitColumns(table, own),
            Layout.UnitRows => WideLayout.ReadUnitRows(table, own),
            _ => LongLayout.Read(table, own),
        };
        entries = register is null ? entries : Register.Join(entries, table, register, options);
        return entries with { Source = Describe(table, entries, options) };
    }

    /// <summary>
    /// Entries as readings. A block of a larger file comes with the <paramref name="scale"/> by which to judge its steps.
    /// </summary>
    internal static Readings Finish(Entries entries, ReadingsFileOptions options, WrongReadings? scale = null)
    {
        entries = WithoutMissing(entries, options.MissingValue);
        entries = options.AsOf is DateOnly last ? AsOfDate.Cut(entries, last) : entries;
        if (entries.TimeKind != TimeKind.Age || (entries.History.Installed ?? entries.History.Replaced) is not null)
        {
            TimeUnit usual = entries.TimeKind == TimeKind.Year ? TimeUnit.Years : TimeUnit.Days;
            entries = Lives.Split(entries, options.TimeUnit ?? usual, scale?.Sign);
        }

        Readings readings = Group(entries, options);
        WrongReadings rules = scale ?? WrongReadings.Of(readings);
        readings = readings.WithNotes(Suspects.Find(readings, entries, rules, isWhole: scale is null));
        readings = UnmarkedMaintenance.Apply(readings, entries, rules, isAsked: options.Replaced == UnmarkedMaintenance.Inferred);
        readings = options.AsOf is DateOnly today ? AsOfDate.WithNows(readings, today) : readings;
        readings = options.StartLevelColumn is null || options.IsThicknessRegister ? readings : readings.WithOwnStarts();
        return options.TimeUnit is TimeUnit unit ? InUnit(readings, unit) : readings;
    }

    internal static void Write(Readings readings, Stream stream)
    {
        ReadingSource source = readings.Source;
        string[] conditions = [.. readings.Columns.Conditions.Keys];
        (int Unit, int Index)[] rows = [.. readings.Units.SelectMany((unit, u) => Enumerable.Range(0, unit.Count).Select(i => (u, i)))];
        CsvWriter.Write(stream, [source.UnitLabel, source.TimeLabel, source.ValueLabel, .. conditions], rows.Length, (csv, row) =>
        {
            (UnitReadings unit, int i) = (readings.Units[rows[row].Unit], rows[row].Index);
            csv.Text(unit.Name).Number(unit.Times[i]).Number(unit.Values[i], unit.IsBelowLimit(i) ? "<"u8 : []);
            Array.ForEach(conditions, name => csv.Number(unit.Condition(name)[i]));
        });
    }

    private static ReadingSource Describe(Table table, Entries entries, ReadingsFileOptions options)
    {
        (Column? Column, string Role)[] dated =
            [(entries.History.InstalledColumn, "installed"), (entries.History.ReplacedColumn, "replaced")];
        return entries.Source with
        {
            FileName = table.Name,
            Format = table.Format,
            LeftOut = table.LeftOut,
            IsStatusGiven = options.Status is not null || entries.Facts.Status is not null,
            IsTimeUnitGiven = options.TimeUnit is not null,
            Notes = [.. entries.Source.Notes, .. table.Notes],
            Roles =
            [
                .. entries.Source.Roles,
                .. dated.Where(one => one.Column is not null).Select(one => (one.Column!.Header, one.Role)),
                .. entries.Facts.Roles,
                .. entries.Conditions.Keys.Except([entries.Facts.Threshold, entries.Facts.Start]).Select(name => (name!, "condition")),
            ],
        };
    }

    private static Entries WithoutMissing(Entries entries, double? code)
    {
        if (code is null && !entries.Values.AsSpan().Contains(double.NaN))
        {
            return entries;
        }

        List<LeftOut> leftOut = [];
        for (int entry = 0; entry < entries.Values.Length; entry++)
        {
            bool isCode = entries.Values[entry] == code && entries.BelowLimit?[entry] != true;
            bool isEvent = entries.History.Replaced?[entry] is not (null or double.NaN)
                || entries.Facts.Statuses?[entry] is ServiceStatus.Failed or ServiceStatus.Removed;
            if (isCode || (double.IsNaN(entries.Values[entry]) && !isEvent))
            {
                leftOut.Add(
                    new LeftOut(entries.Source.Place(entry), isCode ? $"{Words.Exact(code!.Value)} stands for missing" : "no value"));
                entries.Values[entry] = double.NaN;
            }
        }

        ReadingSource source = entries.Source;
        IEnumerable<Note> notes = LeftOut.Summarise(leftOut, source.Layout == Words.Of(Layout.Long) ? "row" : "cell");
        return entries with { Source = source with { LeftOut = [.. source.LeftOut, .. leftOut], Notes = [.. source.Notes, .. notes] } };
    }

    private static Readings InUnit(Readings readings, TimeUnit unit)
    {
        ReadingSource source = readings.Source;
        if (TimeLabels.UnitOf(source.TimeLabel) is not null)
        {
            return readings.In(unit);
        }

        return TimeLabels.NamesUsage(source.TimeLabel)
            ? throw new InputException(
                $"{source.FileName}: '{source.TimeLabel}' cannot be turned into {Words.Of(unit)}. Drop {OptionId.TimeUnit}, or name "
                + $"another column with {OptionId.Time}.")
            : readings.Over(readings.Columns with { Source = source with { TimeLabel = Words.Of(unit) } });
    }

    private static Readings Group(Entries entries, ReadingsFileOptions options)
    {
        List<Note> notes = [.. entries.Source.Notes];
        UnitTable table = UnitFacts.TableOf(entries, options, notes);
        var columns = new ReadingColumns(entries.Source with { Notes = notes }, table, entries.Times, entries.Values)
        {
            BelowLimit = entries.BelowLimit,
            Conditions = entries.Conditions,
        };
        int[] units = entries.Units;
        if (units.AsSpan().Contains(-1) || entries.Values.AsSpan().Contains(double.NaN))
        {
            int[] kept = [.. Enumerable.Range(0, units.Length).Where(entry => units[entry] >= 0 && !double.IsNaN(entries.Values[entry]))];
            (columns, units) = (columns.Gather(kept), Array.ConvertAll(kept, entry => entries.Units[entry]));
        }

        Readings readings = Readings.Group(columns, units);
        if (readings.Units.Count == table.Names.Count)
        {
            return readings;
        }

        HashSet<int> read = [.. readings.Units.Select(unit => unit.Row)];
        string[] unread = [.. table.Names.Where((_, row) => !read.Contains(row))];
        string count = Words.Count(unread.Length, "unit has", "units have");
        return readings.WithNotes([new Note(NoteKind.RowsLeftOut, $"{count} no reading: {Words.List(unread)}.")]);
    }
}
