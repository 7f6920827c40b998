using System.Buffers;
using System.Globalization;
using System.Text;

namespace Wearline.Files;

/// <summary>Writes CSV as UTF-8 with round-trip numbers. Text that a spreadsheet would run as a formula is marked as text.</summary>
internal sealed class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly ArrayBufferWriter<byte> buffer = new(1 << 12);
    private bool inRow;

    /// <summary>Writes a header and <paramref name="count"/> rows, which are formatted in parallel.</summary>
    public static void Write(Stream stream, IEnumerable<string> header, int count, Action<CsvWriter, int> writeRow)
    {
        const int Batch = 1 << 17;
        var top = new CsvWriter();
        header.Aggregate(top, (writer, name) => writer.Text(name)).EndRow();
        stream.Write(top.buffer.WrittenSpan);
        for (int done = 0; done < count; done += Batch)
        {
            CsvWriter[] parts = Numerics.Chunks.MapRanges(Math.Min(Batch, count - done), 4096, (first, end) =>
            {
                var part = new CsvWriter();
                for (int row = first; row < end; row++)
                {
                    writeRow(part, done + row);
                    part.EndRow();
                }

                return part;
            });
            Array.ForEach(parts, part => stream.Write(part.buffer.WrittenSpan));
        }
    }

    public CsvWriter Text(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            text = "'" + text;
        }

        StartCell();
        Encoding.UTF8.GetBytes(
            text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text, buffer);
        return this;
    }

    /// <summary>An ISO date, or an empty cell.</summary>
    public CsvWriter Date(DateOnly? date) => Text(date is DateOnly day ? Degradation.Timeline.IsoDate(day) : "");

    /// <summary>Infinity is "inf", and NaN an empty cell.</summary>
    public CsvWriter Number(double value, ReadOnlySpan<byte> prefix = default)
    {
        StartCell();
        buffer.Write(prefix);
        if (double.IsFinite(value))
        {
            value.TryFormat(buffer.GetSpan(32), out int length, default, CultureInfo.InvariantCulture);
            buffer.Advance(length);
        }
        else
        {
            buffer.Write(value > 0 ? "inf"u8 : value < 0 ? "-inf"u8 : []);
        }

        return this;
    }

    private void StartCell()
    {
        buffer.Write(inRow ? ","u8 : []);
        inRow = true;
    }

    private void EndRow()
    {
        buffer.Write("\n"u8);
        inRow = false;
    }
}
