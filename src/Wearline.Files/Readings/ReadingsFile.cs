using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Inspection readings to and from files.</summary>
public static class ReadingsFile
{
    /// <summary>Reads a table of readings. <see cref="Readings.Notes"/> says which columns were used, and what was left out.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous; the message gives the place and the
    /// remedy.</exception>
    public static Readings Load(string path, ReadingsOptions? options = null) =>
        Read(InputFile.Open(path), options ?? new ReadingsOptions());

    /// <summary>Writes CSV with a row for each reading.</summary>
    public static void Save(Readings readings, string path) => StagedFile.Write(path, stream => Write(readings, stream));

    internal static Readings Read(InputFile file, ReadingsOptions options) => Read(TableFile.Read(file, options), options);

    internal static Readings Read(Table table, ReadingsOptions options)
    {
        ReadingRoles roles = ReadingRoles.Choose(table, options);
        (double[] values, bool[]? below) = roles.Value.Numbers(allowLimits: true);
        double[] times = roles.Time.Numbers();
        (List<string> names, int[] unitOfRow) = roles.Unit?.Labels() ?? (["1"], new int[table.RowCount]);
        int[] kept = [.. Enumerable.Range(0, table.RowCount).Where(row => !double.IsNaN(values[row]))];
        foreach (int row in kept.Where(row => double.IsNaN(times[row]) || unitOfRow[row] < 0))
        {
            throw new InputException(
                $"{(unitOfRow[row] < 0 ? roles.Unit! : roles.Time).Place(row)}: the cell is empty. Fill it in, or remove the row.");
        }

        List<Note> notes = [.. table.Notes, roles.Describe()];
        if (kept.Length < table.RowCount)
        {
            IEnumerable<string> places = Enumerable.Range(0, table.RowCount).Where(row => double.IsNaN(values[row])).Select(table.Place);
            notes.Add(new Note(
                "rows-left-out", $"{Words.Count(table.RowCount - kept.Length, "row")} without a value left out: {Words.List(places)}."));
        }

        var source = new ReadingSource
        {
            FileName = table.Name,
            UnitLabel = roles.Unit?.Header ?? "unit",
            TimeLabel = roles.Time.Header,
            ValueLabel = roles.Value.Header,
            Place = table.Place,
            Notes = notes,
        };
        var columns = new ReadingColumns(source, times, values) { BelowLimit = below, Conditions = roles.ReadConditions() };
        if (kept.Length == table.RowCount)
        {
            return Readings.Group(columns, names, unitOfRow);
        }

        int[] present = [.. kept.Select(row => unitOfRow[row]).Distinct()];
        Dictionary<int, int> renumbered = present.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return Readings.Group(
            columns.Gather(kept), [.. present.Select(unit => names[unit])], [.. kept.Select(row => renumbered[unitOfRow[row]])]);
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
}
