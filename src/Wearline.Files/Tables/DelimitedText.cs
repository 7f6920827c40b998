using System.Text;

namespace Wearline.Files;

/// <summary>
/// UTF-8 text split into rows of cells, with the line on which each row begins. Blank lines are passed over.
/// A quote opens a quoted cell only at the cell's start, so an inch mark stays text.
/// </summary>
internal sealed class DelimitedText
{
    private readonly byte[] bytes;
    private readonly List<(int Start, int End)> cells = [];
    private readonly List<(int FirstCell, int Line)> rows = [];
    private int position;
    private int line = 1;

    private DelimitedText(byte[] bytes) => this.bytes = bytes;

    public int RowCount => rows.Count;

    /// <summary>Quoted cells are unescaped in place, so the file's bytes are changed.</summary>
    public static DelimitedText Split(InputFile file, byte separator)
    {
        var text = new DelimitedText(file.Bytes) { position = file.Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0 };
        while (text.position < file.Bytes.Length)
        {
            text.ReadRow(separator, file.Name);
        }

        return text;
    }

    public int Line(int row) => rows[row].Line;

    public int Width(int row) => (row + 1 < rows.Count ? rows[row + 1].FirstCell : cells.Count) - rows[row].FirstCell;

    public ReadOnlySpan<byte> Cell(int row, int column)
    {
        (int start, int end) = cells[rows[row].FirstCell + column];
        return bytes.AsSpan(start..end).Trim(" \t"u8);
    }

    private void ReadRow(byte separator, string name)
    {
        (int firstCell, int firstLine) = (cells.Count, line);
        do
        {
            int start = position;
            int end = position < bytes.Length && bytes[position] == '"' ? Unquote(name) : start;
            for (; position < bytes.Length && bytes[position] != separator && bytes[position] is not ((byte)'\r' or (byte)'\n'); position++)
            {
                bytes[end++] = bytes[position];
            }

            cells.Add((start, end));
        }
        while (position < bytes.Length && bytes[position++] == separator);

        position += position < bytes.Length && bytes[position - 1] == '\r' && bytes[position] == '\n' ? 1 : 0;
        line++;
        rows.Add((firstCell, firstLine));
        if (Width(rows.Count - 1) == 1 && Cell(rows.Count - 1, 0).IsEmpty)
        {
            rows.RemoveAt(rows.Count - 1);
            cells.RemoveAt(firstCell);
        }
    }

    private int Unquote(string name)
    {
        int opened = line;
        for (int end = position++; position < bytes.Length; bytes[end++] = bytes[position++])
        {
            if (bytes[position] == '"' && (++position == bytes.Length || bytes[position] != '"'))
            {
                return end;
            }

            line += bytes[position] == '\n' ? 1 : 0;
        }

        throw new InputException($"{name}, line {opened}: a quote opens a cell and is never closed. Close it, or remove it.");
    }
}
