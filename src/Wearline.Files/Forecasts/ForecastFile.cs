using System.Globalization;
using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>A fleet's forecast as CSV, a row a unit. Dated readings add four columns of dates, and an as-of date two more.</summary>
public static class ForecastFile
{
    private static readonly string[] Columns =
        ["unit", "time", "level", "failure_probability", "remaining_p05", "remaining_p50", "remaining_p95", "status"];

    private static readonly string[] DateColumns = ["date", "failure_date_p05", "failure_date_p50", "failure_date_p95"];

    private static readonly string[] AsOfColumns = ["failed_by_now", "last_read"];

    private static readonly string[] Statuses = [.. Enum.GetValues<UnitStatus>().Select(Words.Of)];

    /// <summary>Writes the file whole, or not at all.</summary>
    public static void Save(FleetForecast forecast, string path) => StagedFile.Write(path, stream => Write(forecast, stream));

    internal static void Write(FleetForecast forecast, Stream stream) => CsvWriter.Write(
        stream,
        Header(forecast.Units is [{ Date: not null }, ..], forecast.FailedByNow is not null),
        forecast.Units.Count,
        (csv, row) => Write(csv, forecast.Units[row]));

    internal static string[] Header(bool dated, bool asOf) => [.. Columns, .. dated ? DateColumns : [], .. asOf ? AsOfColumns : []];

    internal static void Write(CsvWriter csv, in UnitForecast unit)
    {
        csv.Text(unit.Unit).Number(unit.Time).Number(unit.Level).Number(unit.FailureProbability);
        csv.Number(unit.RemainingP05).Number(unit.RemainingP50).Number(unit.RemainingP95).Text(Statuses[(int)unit.Status]);
        if (unit.Date is not null)
        {
            csv.Date(unit.Date).Date(unit.FailureDateP05).Date(unit.FailureDateP50).Date(unit.FailureDateP95);
        }

        if (unit.FailedByNow is double byNow)
        {
            csv.Number(byNow).Date(unit.LastRead);
        }
    }

    /// <summary>A row that <see cref="Write(CsvWriter, in UnitForecast)"/> made, read back.</summary>
    internal static UnitForecast Parse(string row, int columns)
    {
        // Only the name can hold a comma.
        string[] parts = row.Split(',');
        string[] cells = parts[^(columns - 1)..];
        string name = string.Join(',', parts[..^cells.Length]);
        name = name is ['"', .. string inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;
        double Number(int cell) => CsvWriter.NumberOf(cells[cell]);
        DateOnly? Date(int cell) =>
            cell < cells.Length && cells[cell].Length > 0 ? DateOnly.Parse(cells[cell], CultureInfo.InvariantCulture) : null;
        name = CsvWriter.Unmarked(name);
        return new UnitForecast(
            name, Number(0), Number(1), Number(2), Number(3), Number(4), Number(5), (UnitStatus)Statuses.IndexOf(cells[6]))
        {
            Date = Date(7),
            FailureDateP05 = Date(8),
            FailureDateP50 = Date(9),
            FailureDateP95 = Date(10),
            FailedByNow = cells.Length > 11 ? Number(11) : null,
            LastRead = Date(12),
        };
    }
}
