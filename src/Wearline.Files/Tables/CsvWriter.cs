using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace Wearline.Files;

/// <summary>Writes CSV as UTF-8 with round-trip numbers. Text that a spreadsheet would run as a formula is marked as text.</summary>
internal sealed partial class CsvWriter(int capacity = 1 << 12)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly List<int> textColumns = [];
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(capacity);
    private int length;
    private int cellsInRow;

    /// <summary>Writes a header and <paramref name="count"/> rows, which are formatted in parallel.</summary>
    public static void Write(Stream stream, IEnumerable<string> header, int count, Action<CsvWriter, int> writeRow)
    {
        const int Batch = 1 << 17;
        var top = new CsvWriter();
        header.Aggregate(top, (writer, name) => writer.Text(name)).EndRow();
        top.textColumns.Clear();
        top.MoveTo(stream);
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
            Array.ForEach(parts, part => part.MoveTo(stream));
        }
    }

    /// <summary>The number that <see cref="Number"/> wrote as this text.</summary>
    public static double NumberOf(string text) =>
        text switch { "" => double.NaN, "inf" => double.PositiveInfinity, _ => double.Parse(text, CultureInfo.InvariantCulture) };

    /// <summary>A text without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public static string Unmarked(string text)
    {
        text = text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
        return text.Contains('\'', StringComparison.Ordinal) ? InnerMark().Replace(text, "") : text;
    }

    public CsvWriter Text(string text)
    {
        if (text.Length > 0 && !textColumns.Contains(cellsInRow))
        {
            textColumns.Add(cellsInRow);
        }

        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            text = "'" + text;
        }

        if (text.AsSpan().ContainsAny(NeedQuotes))
        {
            text = $"\"{InnerFormula().Replace(text, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        }

        Span<byte> cell = StartCell(3 * text.Length);
        length += Encoding.UTF8.GetBytes(text, cell);
        return this;
    }

    /// <summary>An ISO date, or an empty cell.</summary>
    public CsvWriter Date(DateOnly? date)
    {
        Span<byte> cell = StartCell("yyyy-MM-dd".Length);
        length += date is DateOnly day && day.TryFormat(cell, out int written, "O", CultureInfo.InvariantCulture) ? written : 0;
        return this;
    }

    /// <summary>Infinity is "inf", and NaN an empty cell.</summary>
    public CsvWriter Number(double value, ReadOnlySpan<byte> prefix = default)
    {
        Span<byte> cell = StartCell(prefix.Length + ShortestDecimal.MaxLength);
        prefix.CopyTo(cell);
        cell = cell[prefix.Length..];
        length += prefix.Length + (double.IsFinite(value) ? ShortestDecimal.Write(value, cell)
            : double.IsNaN(value) ? 0
            : Encoding.UTF8.GetBytes(Words.Exact(value), cell));
        return this;
    }

    public void EndRow()
    {
        buffer[length++] = (byte)'\n';
        cellsInRow = 0;
    }

    /// <summary>Writes the rows, and gives up their memory.</summary>
    public void MoveTo(Stream stream)
    {
        (stream as WorkbookOutput)?.KeepAsText(textColumns);
        stream.Write(buffer, 0, length);
        ArrayPool<byte>.Shared.Return(buffer);
        (buffer, length) = ([], 0);
    }

    // A spreadsheet that splits on semicolons or tabs ignores quotes that open in mid-cell, and starts a new cell here.
    [GeneratedRegex("""(?<=[;\t\r\n])(?=[ "]*[=+\-@])""")]
    private static partial Regex InnerFormula();

    [GeneratedRegex("""(?<=[;\t\r\n])'(?=[ "]*[=+\-@])""")]
    private static partial Regex InnerMark();

    // Room for the cell, the comma before it and the end of the row.
    private Span<byte> StartCell(int size)
    {
        if (length + size + 2 > buffer.Length)
        {
            Array.Resize(ref buffer, (int)BitOperations.RoundUpToPowerOf2((uint)(2 * (length + size + 8))));
        }

        buffer[length] = (byte)',';
        length += cellsInRow > 0 ? 1 : 0;
        cellsInRow++;
        return buffer.AsSpan(length);
    }
}
