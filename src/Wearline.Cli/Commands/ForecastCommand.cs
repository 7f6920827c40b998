using System.Globalization;

namespace Wearline.Cli;

internal sealed class ForecastCommand() : WearlineCommand(
    "forecast",
    "The level of every unit at chosen ages or dates, from its own readings.",
    "wearline forecast readings.csv --model model.json --at 5000,6000 --out levels.csv",
    args => new ForecastRequest
    {
        File = args.Table("Inspection readings."),
        Model = args.ModelOption(),
        At = args.Parsed("--at", "WHEN", "Ages, dates as YYYY-MM-DD, or a file with a unit and a time in each row.", When, required: true)
            ?? new ForecastTimes(),
        Quantiles = args.Numbers("--quantiles", "P1,P2", "The shares of futures below each level (default 0.05,0.5,0.95)."),
        AsRead = args.Flag("--as-read", "Give what a gauge would show, with its measurement error."),
        Threshold = args.NumberOrColumn("--threshold", "C", "The level at which a unit has failed; names the units that may reach it."),
        Out = args.Text("--out", "LEVELS.csv", "Write a row for each unit and time."),
        Readings = args.Readings(),
    })
{
    private static ForecastTimes When(string text)
    {
        if (text.Split(',', ':').All(part => Words.AsNumber(part) is not null))
        {
            return new ForecastTimes { Ages = OptionText.Numbers(text, "--at") };
        }

        static DateOnly? Date(string part) =>
            DateOnly.TryParseExact(part.Trim(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
                ? date
                : null;
        DateOnly?[] dates = Array.ConvertAll(text.Split(','), Date);
        return dates.Contains(null) ? new ForecastTimes { File = text } : new ForecastTimes { Dates = [.. dates.OfType<DateOnly>()] };
    }
}
