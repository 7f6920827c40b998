using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>What a thickness register is told beside the options of any readings.</summary>
/// <param name="Minimum">The minimum thickness of every location.</param>
/// <param name="Nominal">The nominal thickness of every location.</param>
/// <param name="Class">The class of all the piping, or the column of classes; null to recognise one, and "none" not to.</param>
internal sealed record ThicknessTerms(double? Minimum, double? Nominal, string? Class);

/// <summary>Thickness registers in, and their reviews out.</summary>
internal static class ThicknessFile
{
    /// <summary>The attribute that holds each location's unit of measure. No header is empty.</summary>
    private const string MeasureKey = "";

    private static readonly string[] Header =
    [
        "unit", "group", "long_term_rate", "short_term_rate", "rate", "basis", "remaining_life", "retirement_date", "next_inspection",
        "flags", "remaining_p05", "remaining_p50", "remaining_p95", "rate_p05", "rate_p50", "rate_p95", "retirement_date_p05",
        "retirement_date_p50", "retirement_date_p95", "pooled_next_inspection", "disagreement", "last_read", "thickness", "minimum",
        "measure", "interval",
    ];

    private static readonly string[] CircuitHeader =
    [
        "name", "unit_count", "worst_unit", "long_term_rate", "short_term_rate", "rate", "remaining_life", "retirement_date",
        "next_inspection", "pooled_rate", "remaining_p05", "remaining_p50", "remaining_p95",
    ];

    public static ThicknessRegister Read(Table table, ReadingsFileOptions options, ThicknessTerms terms)
    {
        int? commonClass = terms.Class is null ? null : ThicknessColumns.ClassOf(terms.Class);
        Column? classes = commonClass is null ? ClassColumn(table, options.RegisterTable, terms.Class) : null;
        options = ThicknessColumns.Complete(table, options) with
        {
            TimeUnit = TimeUnit.Years,
            ThresholdColumn = terms.Minimum is null ? options.ThresholdColumn : FactColumns.None,
            StartLevelColumn = terms.Nominal is null ? options.StartLevelColumn : FactColumns.None,
            IsThicknessRegister = true,
        };

        // The class is read as a group is, and is then none.
        string[] groups = [.. options.Groups];
        Entries entries = ReadingsFile.Gather(table, classes is null ? options : options with { Groups = [.. groups, classes.Header] });
        RefuseImpossible(entries, options.MissingValue);
        string?[] measureOfEntry = Measures(table, entries);
        entries = entries with
        {
            Texts = new(entries.Texts) { [MeasureKey] = entry => measureOfEntry[entry] },
            Facts = entries.Facts with { Groups = entries.Facts.Groups.Where(group => groups.Contains(group.Key)).ToDictionary() },
        };
        Readings readings = ReadingsFile.Finish(entries, options);
        UnitTable units = readings.Table;
        double[]? All(double? level) => level is double given ? [.. Enumerable.Repeat(given, units.Names.Count)] : null;
        readings = readings.With(units with
        {
            Thresholds = All(terms.Minimum) ?? units.Thresholds ?? units.Limits,
            Limits = null,
            Starts = All(terms.Nominal) ?? units.Starts,
        });
        int ClassOf(int row) => commonClass
            ?? (classes is null || units.Attributes[classes.Header].Value[row] is not string text ? null : ThicknessColumns.ClassOf(text))
            ?? InspectionRule.UsualClass;
        bool fromNominal = terms.Nominal is not null || options.StartLevelColumn is not (null or FactColumns.None);
        return new ThicknessRegister(
            readings.WithNotes(Remarks(readings, classes, fromNominal)),
            [.. units.Names.Select((_, row) => ClassOf(row))],
            units.Attributes[MeasureKey].Value,
            fromNominal);
    }

    public static void WriteLocations(ThicknessReview review, Stream stream) =>
        CsvWriter.Write(stream, Header, review.Locations.Count, (csv, row) => Write(csv, review.Locations[row]));

    public static void WriteCircuits(ThicknessReview review, Stream stream) =>
        CsvWriter.Write(stream, CircuitHeader, review.Circuits.Count, (csv, row) => Write(csv, review.Circuits[row]));

    private static void Write(CsvWriter csv, LocationRow row)
    {
        csv.Text(row.Unit).Text(row.Group ?? "").Number(row.LongTermRate).Number(row.ShortTermRate).Number(row.Rate);
        csv.Text(Words.Of(row.Basis)).Number(row.RemainingLife).Date(row.RetirementDate).Date(row.NextInspection);
        csv.Text(string.Join(' ', row.Flags.Select(Words.Of))).Number(row.RemainingP05).Number(row.RemainingP50).Number(row.RemainingP95);
        csv.Number(row.RateP05).Number(row.RateP50).Number(row.RateP95);
        csv.Date(row.RetirementDateP05).Date(row.RetirementDateP50).Date(row.RetirementDateP95).Date(row.PooledNextInspection);
        csv.Text(row.Disagreement is Disagreement kind ? Words.Of(kind) : "").Date(row.LastRead).Number(row.Thickness).Number(row.Minimum);
        csv.Text(row.Measure ?? "").Number(row.Interval);
    }

    private static void Write(CsvWriter csv, CircuitRow row)
    {
        csv.Text(row.Name).Number(row.UnitCount).Text(row.WorstUnit ?? "").Number(row.LongTermRate).Number(row.ShortTermRate);
        csv.Number(row.Rate).Number(row.RemainingLife).Date(row.RetirementDate).Date(row.NextInspection).Number(row.PooledRate);
        csv.Number(row.RemainingP05).Number(row.RemainingP50).Number(row.RemainingP95);
    }

    private static Column? ClassColumn(Table table, Table? register, string? given)
    {
        if (given is null)
        {
            return ThicknessColumns.ClassColumn(table) ?? (register is null ? null : ThicknessColumns.ClassColumn(register));
        }

        if (given is FactColumns.None)
        {
            return null;
        }

        if (Words.AsNumber(given) is not null)
        {
            throw new InputException($"{OptionId.Class} must be 1, 2, 3, 4 or a column; got {given}.");
        }

        Column column =
            (register?.Matching(given).Length > 0 && table.Matching(given).Length == 0 ? register : table).Named(given, OptionId.Class);
        bool IsWrong(int row) => !column.IsMissing(row) && ThicknessColumns.ClassOf(column.Text(row)) is null;
        if (column.Rows.FirstOrDefault(IsWrong, -1) is >= 0 and var wrong)
        {
            throw new InputException(
                $"{column.Place(wrong)}: {CellText.Quote(column.Text(wrong))} is no class of piping. Write 1, 2, 3 or 4.");
        }

        return column;
    }

    private static void RefuseImpossible(Entries entries, double? missing)
    {
        double[]? minima = entries.Facts.Threshold is string header ? entries.Conditions[header] : null;
        for (int entry = 0; entry < entries.Values.Length; entry++)
        {
            if (entries.BelowLimit?[entry] == true || (entries.Values[entry] <= 0 && entries.Values[entry] != missing))
            {
                throw new InputException(
                    $"{entries.Source.FileName}, {entries.ValueCell(entry)}: a thickness must be a measured value above 0. Correct it, or "
                    + $"empty the cell. If a number stands for 'not taken', give it as {OptionId.Missing}.");
            }

            if (minima?[entry] < 0)
            {
                throw new InputException(
                    $"{entries.Source.FileName}, {entries.Source.Place(entry)}: the minimum in '{entries.Facts.Threshold}' is below 0. "
                    + "Correct it.");
            }
        }
    }

    // From a column of measures, or else from the headers or the cells of the thicknesses. A location keeps one measure throughout.
    private static string?[] Measures(Table table, Entries entries)
    {
        string header = entries.Source.Roles.First(use => use.Role == "value").Header;
        Column values = table.Matching(header).FirstOrDefault() ?? table.Columns[^1];
        string? common = new[] { entries.Facts.Start, entries.Facts.Threshold, header }.SelectMany(title => HeaderText.Words(title ?? ""))
            .LastOrDefault(word => ThicknessRegister.Millimetres(word) is not null)
            ?? (values.SampleRows is [int first, ..] && NumberCell.TryParse(values.Bytes(first), out NumberCell cell) ? cell.Unit : null);
        Func<int, string?>? own = table.Columns.FirstOrDefault(ColumnHints.GivesMeasure) is { } column
            ? entries.Texts.GetValueOrDefault(column.Header)
            : null;
        string?[] measures = [.. entries.Units.Select((_, entry) => own?.Invoke(entry) ?? common)];
        Dictionary<int, int> firstOfUnit = [];
        foreach (int entry in own is null ? [] : Enumerable.Range(0, measures.Length).Where(entry => measures[entry] is not null))
        {
            int other = firstOfUnit.TryAdd(entries.Units[entry], entry) ? entry : firstOfUnit[entries.Units[entry]];
            if (ThicknessRegister.Millimetres(measures[entry]) != ThicknessRegister.Millimetres(measures[other]))
            {
                throw new InputException(
                    $"{table.Name}, {entries.ValueCell(entry)}: this reading is in {measures[entry]}, and that of the same location at "
                    + $"{entries.Source.Place(other)} in {measures[other]}. Convert them to one unit.");
            }
        }

        return measures;
    }

    private static IEnumerable<Note> Remarks(Readings readings, Column? classes, bool fromNominal)
    {
        (string Role, string Meaning)[] parts = [("threshold", "minimum thicknesses"), ("start", "nominal thicknesses")];
        string[] used =
        [
            .. parts.Where(part => readings.Source.HeaderOf(part.Role) is not null)
                .Select(part => $"{part.Meaning} from '{readings.Source.HeaderOf(part.Role)}'"),
            .. readings.Table.Groups.TakeLast(1).Select(header => $"circuits from '{header}'"),
            .. classes is null ? [] : (string[])[$"classes from '{classes.Header}'"],
        ];
        if (used.Length > 0)
        {
            yield return new Note(NoteKind.Columns, $"Read {Words.List(used)}.");
        }

        bool canCount = readings.Units.Any(unit => unit.Start is not null && unit.Times[0] > 0);
        if (canCount && !fromNominal)
        {
            yield return new Note(
                NoteKind.Columns,
                $"Long-term rates count from each location's first reading. To count from the nominal thickness, name it with "
                + $"{OptionId.Nominal}.");
        }
        else if (fromNominal && !canCount)
        {
            yield return new Note(
                NoteKind.OptionUnused,
                $"No location was first read after its installation, so no rate counts from {OptionId.Nominal}. Name the dates of "
                + $"installation with {OptionId.Installed}.");
        }

        if (readings.Columns.Conditions.Keys.Except(readings.Source.NotStresses).ToArray() is [_, ..] idle)
        {
            yield return new Note(NoteKind.ColumnUnused, $"Not used: {Words.List(idle.Select(name => $"column '{name}'"), idle.Length)}.");
        }
    }
}
