using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>The units and ages at which levels are asked for, and the levels that are found.</summary>
internal static class LevelsFile
{
    private static readonly ColumnRole UnitRole = GradesFile.UnitRole with { Option = "a header 'unit'" };
    private static readonly ColumnRole TimeRole =
        new("a header 'time'", "the age or date to forecast", [.. GradesFile.TimeRole.Words, "date", "cycle", "cycles"]);

    /// <summary>The rows of a table of units and times, in their order.</summary>
    public static (UnitReadings Unit, double Age)[] ReadTimes(Table table, Readings readings)
    {
        bool isPair = table.Columns.Count == 2;
        Column names = (isPair ? table.Find(UnitRole, null) ?? table.Columns[0] : table.Require(UnitRole, null)).RequireFilled();
        Column times = (isPair ? table.Columns.First(column => column != names) : table.Require(TimeRole, null, names)).RequireFilled();
        if (!isPair)
        {
            table.AddNote(
                new Note(NoteKind.ColumnUnused, $"Not used in {table.Name}: {Table.Headers(table.Columns.Except([names, times]))}."));
        }

        if (times.IsDate && readings.Source.CalendarUnit is null)
        {
            throw new InputException($"{times.Place(0)} is a date, but the readings have ages and no dates. Give ages.");
        }

        double[] values = times.IsDate ? times.Dates() : times.Numbers();
        if (!times.IsDate && TimeLabels.UnitOf(times.Header) is TimeUnit own
            && TimeLabels.UnitOf(readings.Source.TimeLabel) is TimeUnit used
            && own != used)
        {
            values = Array.ConvertAll(values, age => age * Timeline.SecondsIn(own) / Timeline.SecondsIn(used));
            table.AddNote(new Note(NoteKind.Ages, $"The ages in {table.Name} were converted to {Words.Of(used)}."));
        }

        Dictionary<string, UnitReadings> units = readings.Units.ToDictionary(unit => unit.Name);
        (List<string> labels, int[] ofRow) = names.Labels();
        (UnitReadings Unit, double Age) Row(int row) => units.TryGetValue(labels[ofRow[row]], out UnitReadings unit)
            ? (unit, times.IsDate ? AgeOn(unit, values[row]) : values[row])
            : throw new InputException($"{names.Place(row)}: there are no readings of a unit '{labels[ofRow[row]]}'. Correct its name.");
        return [.. names.Rows.Select(Row)];
    }

    /// <summary>The age of a dated unit on the day of that number.</summary>
    public static double AgeOn(UnitReadings unit, double day) =>
        Timeline.Between(unit.Columns.Units.Origins![unit.Row], day, unit.Columns.Source.CalendarUnit!.Value);

    public static void Write(IReadOnlyList<LevelPoint> points, IReadOnlyList<double> quantiles, bool dated, Stream stream)
    {
        string[] header = ["unit", "time", .. quantiles.Select(LevelForecast.ColumnOf)];
        CsvWriter.Write(stream, dated ? [.. header, "date"] : header, points.Count, (csv, row) =>
        {
            csv.Text(points[row].Unit).Number(points[row].Time);
            foreach (double level in points[row].Levels)
            {
                csv.Number(level);
            }

            if (dated)
            {
                csv.Date(points[row].Date);
            }
        });
    }
}
