using System.Collections;
using System.Text;

namespace Wearline.Files;

/// <summary>
/// Every row of a file that is not blank, as trimmed UTF-8 cells laid end to end. All formats are read into this.
/// A cell costs its text and four bytes, and no object.
/// </summary>
/// <param name="fileName">The name that messages use.</param>
/// <param name="format">Such as "UTF-8 text, separated by commas".</param>
/// <param name="buffer">Where the cells go. It may be the text that they are cut from, since they never overtake it.</param>
/// <param name="expectedRows">A guess, which saves copying.</param>
internal sealed class CellGrid(string fileName, string format, byte[] buffer, int expectedRows = 0)
{
    private static readonly byte[][] WideBlanks =
        [[0xC2, 0xA0], [0xE2, 0x80, 0xAF], [0xE2, 0x80, 0x8B], [0xE3, 0x80, 0x80], [0xEF, 0xBB, 0xBF]];

    private byte[] bytes = buffer;
    private int[] cellStarts = new int[64];
    private int[] rowStarts = new int[64];
    private int[] lines = new int[64];
    private BitArray? typed;
    private int cellCount;

    public string FileName => fileName;

    public string Format => format;

    /// <summary>Null unless the file is text.</summary>
    public Dialect? Dialect { get; init; }

    /// <summary>Null unless the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether the format itself makes the first row the header, and all others data.</summary>
    public bool HasSchema { get; init; }

    public int RowCount { get; private set; }

    /// <summary>The lines whose first cell opens like a comment, but in quotes.</summary>
    public HashSet<int> QuotedMarks { get; } = [];

    /// <summary>The file and, for a workbook, the sheet.</summary>
    public string Origin => Sheet is null ? fileName : $"{fileName}, sheet '{Sheet}'";

    /// <summary>The cells added since the last row ended.</summary>
    public int OpenWidth => cellCount - rowStarts[RowCount];

    public int Width(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>A cell; empty past the end of its row.</summary>
    public ReadOnlySpan<byte> Cell(int row, int column)
    {
        int cell = rowStarts[row] + column;
        return cell < rowStarts[row + 1] ? bytes.AsSpan(cellStarts[cell], cellStarts[cell + 1] - cellStarts[cell]) : [];
    }

    public string Text(int row, int column) => Encoding.UTF8.GetString(Cell(row, column));

    /// <summary>Whether the file stored the cell as a number or a date, so that its spelling here is ours and leaves no doubt.</summary>
    public bool IsTyped(int row, int column) =>
        typed is not null && column < Width(row) && rowStarts[row] + column is var cell && cell < typed.Length && typed[cell];

    public int Line(int row) => lines[row];

    /// <summary>Whether a row's first cell was plainly written as a cell, so that with figures beside it, it is no comment.</summary>
    public bool OpensWithName(int row) => (Dialect is null || QuotedMarks.Contains(lines[row]))
        && Enumerable.Range(1, Width(row) - 1).Any(column => CellText.KindOf(Cell(row, column)) is CellKind.Number or CellKind.Date);

    /// <summary>"line 12" in text, else "row 12".</summary>
    public string Place(int row) => $"{(Dialect is null ? "row" : "line")} {lines[row]}";

    /// <summary>A workbook's name for a column: A, B, ..., AA.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public void Add(ReadOnlySpan<byte> text, int line, bool isTyped = false)
    {
        if (text.Length > 0 && (text[0] is <= 0x20 or >= 0x80 || text[^1] is <= 0x20 or >= 0x80))
        {
            text = Trim(text);
        }

        int start = cellStarts[cellCount];
        if (text.Length > Limits.CellBytes || OpenWidth >= Limits.Columns || cellCount + 2 > cellStarts.Length
            || text.Length > bytes.Length - start)
        {
            MakeRoom(text.Length, line);
        }

        if (isTyped || typed is not null)
        {
            typed ??= new BitArray(0);
            typed.Length = Math.Max(typed.Length, cellStarts.Length);
            typed[cellCount] = isTyped;
        }

        text.CopyTo(bytes.AsSpan(start));
        cellStarts[++cellCount] = start + text.Length;
    }

    /// <summary>Ends a row, or forgets it if all its cells are empty.</summary>
    public void EndRow(int line)
    {
        if (cellStarts[cellCount] == cellStarts[rowStarts[RowCount]])
        {
            cellCount = rowStarts[RowCount];
            return;
        }

        if (RowCount + 2 > rowStarts.Length)
        {
            int size = Grown(rowStarts.Length, expectedRows);
            Array.Resize(ref rowStarts, size);
            Array.Resize(ref lines, size);
        }

        lines[RowCount] = line;
        rowStarts[++RowCount] = cellCount;
    }

    // The guess is trusted only once some thousand rows bear it out, and only so far, since blank lines inflate it.
    private static int Grown(int size, long expected) =>
        (int)Math.Min(Limits.Cells + 2, size >= 4096 && expected + 2 > size ? Math.Min(expected + 2, 64L * size) : 2L * size);

    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        for (int before = -1; before != text.Length;)
        {
            before = text.Length;
            text = text.Trim(" \t\r\n\0\x1A"u8);
            foreach (byte[] blank in WideBlanks)
            {
                text = text.StartsWith(blank) ? text[blank.Length..] : text.EndsWith(blank) ? text[..^blank.Length] : text;
            }
        }

        return text;
    }

    private void MakeRoom(int length, int line)
    {
        string place = $"{Origin}, {(Dialect is null ? "row" : "line")} {line}";
        long needed = (long)cellStarts[cellCount] + length;
        InputException? refusal =
            length > Limits.CellBytes
                ? Limits.Exceeded(place, "a cell", Limits.CellBytes, "bytes", "Check that this is a table, and its quotes.")
            : OpenWidth >= Limits.Columns
                ? Limits.Exceeded(place, "the row", Limits.Columns, "columns", "Give each reading a row of its own.")
            : cellCount >= Limits.Cells ? Limits.Exceeded(place, "the table", Limits.Cells, "cells", "Split the file.")
            : needed > Limits.FileBytes ? Limits.Exceeded(place, "the text of the cells", Limits.FileBytes, "bytes", "Split the file.")
            : null;
        if (refusal is not null)
        {
            throw refusal;
        }

        if (cellCount + 2 > cellStarts.Length)
        {
            Array.Resize(ref cellStarts, Grown(cellStarts.Length, (long)expectedRows * (RowCount > 0 ? Width(RowCount - 1) : 0)));
        }

        if (needed > bytes.Length)
        {
            Array.Resize(ref bytes, (int)Math.Min(Limits.FileBytes, 2 * needed));
        }
    }
}
