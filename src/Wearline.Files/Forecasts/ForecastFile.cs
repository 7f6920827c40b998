using Wearline.Prognosis;

namespace Wearline.Files;

/// <summary>A fleet's forecast as CSV, a row a unit. Dated readings add four columns of dates.</summary>
public static class ForecastFile
{
    private static readonly string[] Header =
        ["unit", "time", "level", "failure_probability", "remaining_p05", "remaining_p50", "remaining_p95", "status"];

    private static readonly string[] DateHeader = ["date", "failure_date_p05", "failure_date_p50", "failure_date_p95"];

    private static readonly string[] Statuses = [.. Enum.GetValues<UnitStatus>().Select(Words.Of)];

    /// <summary>Writes the file whole, or not at all.</summary>
    public static void Save(FleetForecast forecast, string path) => StagedFile.Write(path, stream => Write(forecast, stream));

    internal static void Write(FleetForecast forecast, Stream stream)
    {
        bool dated = forecast.Units is [{ Date: not null }, ..];
        CsvWriter.Write(stream, dated ? [.. Header, .. DateHeader] : Header, forecast.Units.Count, (csv, row) =>
        {
            UnitForecast unit = forecast.Units[row];
            csv.Text(unit.Unit).Number(unit.Time).Number(unit.Level).Number(unit.FailureProbability);
            csv.Number(unit.RemainingP05).Number(unit.RemainingP50).Number(unit.RemainingP95).Text(Statuses[(int)unit.Status]);
            if (dated)
            {
                csv.Date(unit.Date).Date(unit.FailureDateP05).Date(unit.FailureDateP50).Date(unit.FailureDateP95);
            }
        });
    }
}
