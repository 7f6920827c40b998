using System.Globalization;
using System.Text;
using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Spells the values of a workbook or a Parquet file as cells, so that they read back exactly.</summary>
internal static class TypedCells
{
    public static void AddValue(this CellGrid grid, object? value, int line)
    {
        if (value is TimeOnly time)
        {
            value = time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        }

        Span<byte> spelt = stackalloc byte[64];
        string? format = value switch
        {
            DateTime moment => moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
            DateOnly => "yyyy-MM-dd",
            DateTimeOffset => "yyyy-MM-dd HH:mm:ss.FFFzzz",
            _ => null,
        };
        if (value is IUtf8SpanFormattable typed && typed.TryFormat(spelt, out int length, format, CultureInfo.InvariantCulture))
        {
            grid.Add(spelt[..length], line, isTyped: true);
            return;
        }

        string text = value is bool truth ? (truth ? "TRUE" : "FALSE") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        grid.Add(Encoding.UTF8.GetBytes(text), line);
    }

    /// <summary>A number that the file shows with a unit, to the 15 digits that a spreadsheet keeps.</summary>
    public static void AddQuantity(this CellGrid grid, double value, string unit, int line) =>
        grid.Add(Encoding.UTF8.GetBytes(value.ToString("G15", CultureInfo.InvariantCulture) + unit), line, isTyped: true);

    /// <summary>A length of time, in the unit that its column's header names, or else in hours.</summary>
    public static void AddDuration(this CellGrid grid, TimeSpan duration, string? header, int line)
    {
        TimeUnit? unit = TimeLabels.UnitOf(header);
        grid.AddQuantity(duration.TotalSeconds / Timeline.SecondsIn(unit ?? TimeUnit.Hours), unit is null ? " h" : "", line);
    }
}
