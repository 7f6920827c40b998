namespace Wearline.Files;

/// <summary>
/// Splits UTF-8 text into a grid, with the line on which each row begins (RFC 4180, and what people type).
/// A quote opens a quoted cell only at the cell's start, so an inch mark stays text.
/// </summary>
internal sealed class DelimitedText(ArraySegment<byte> text, Dialect dialect, CellGrid grid)
{
    private const byte Quote = (byte)'"';
    private const byte Return = (byte)'\r';
    private const byte Feed = (byte)'\n';

    private readonly byte[] bytes = text.Array!;
    private readonly int end = text.Offset + text.Count;
    private readonly byte separator = dialect.Separator;
    private readonly byte lineEnd = text.AsSpan().Contains(Feed) ? Feed : Return;
    private int position = text.Offset;
    private int line = 1;

    private Span<byte> Rest => bytes.AsSpan(position, end - position);

    public void Split()
    {
        while (position < end)
        {
            int firstLine = line;
            while (ReadCell())
            {
            }

            grid.EndRow(firstLine);
            position += Rest is [Return, Feed, ..] ? 2 : Rest is [Return, Return, Feed, ..] ? 3 : 1;
            line++;
        }
    }

    // Stops after the separator, and gives true, or at the end of the line.
    private bool ReadCell()
    {
        SkipBlanks();
        if (position == end || bytes[position] != Quote || !ReadQuoted())
        {
            int length = dialect.IsSpaced ? LengthOfWords() : Rest.IndexOfAny(separator, Return, Feed);
            length = length < 0 ? end - position : length;
            grid.Add(bytes.AsSpan(position, length), line);
            position += length;
        }

        SkipBlanks();
        bool more = position < end && bytes[position] is not (Return or Feed);
        position += more && !dialect.IsSpaced ? 1 : 0;
        return more;
    }

    private void SkipBlanks()
    {
        while (position < end && (bytes[position] == ' ' || (bytes[position] == '\t' && separator != '\t')))
        {
            position++;
        }
    }

    // A unit in brackets stays with the word before it, as in "wear (mm)".
    private int LengthOfWords()
    {
        ReadOnlySpan<byte> rest = Rest;
        for (int i = 0; i < rest.Length; i++)
        {
            bool joins = rest[i..] is [(byte)' ', not (byte)' ' and var next, ..] && (dialect.IsAligned || next is (byte)'(' or (byte)'[');
            if (rest[i] is Return or Feed or (byte)'\t' or (byte)' ' && !joins)
            {
                return i;
            }
        }

        return rest.Length;
    }

    // False where text follows the closing quote, as in "Big" pump: the quotes are then part of the cell.
    private bool ReadQuoted()
    {
        Span<byte> rest = Rest[1..];
        int close = ClosingQuote(rest);
        Span<byte> inside = rest[..close];
        ReadOnlySpan<byte> after = rest[(close + 1)..];
        bool endsCell = after.TrimStart((byte)' ') is var next && (next is [] or [Return or Feed, ..] || next[0] == separator)
            || (dialect.IsSpaced && after[0] is (byte)' ' or (byte)'\t');
        int breaks = inside.Count(lineEnd);
        if (breaks > 0 && (!endsCell || SwallowsRows(inside, after)))
        {
            throw new InputException(
                $"{grid.FileName}, line {line}: a quote opens a cell that runs on to line {line + breaks}, taking whole rows with it. "
                + "Close the quote on its own line, or remove it.");
        }

        if (endsCell)
        {
            if (grid.OpenWidth == 0 && inside is [(byte)'#' or (byte)'/', ..])
            {
                grid.QuotedMarks.Add(line);
            }

            grid.Add(Unescape(inside), line);
            (position, line) = (position + close + 2, line + breaks);
        }

        return endsCell;
    }

    private int ClosingQuote(ReadOnlySpan<byte> rest)
    {
        for (int from = 0; rest[from..].IndexOf(Quote) is var offset and >= 0; from += offset + 2)
        {
            if (rest[(from + offset + 1)..] is not [Quote, ..])
            {
                return from + offset;
            }
        }

        throw new InputException($"{grid.FileName}, line {line}: a quote opens a cell and is never closed. Close it, or remove it.");
    }

    // Two stray quotes, such as ditto marks, make valid CSV of two rows. They show in that each line is a whole row by itself.
    private bool SwallowsRows(ReadOnlySpan<byte> inside, ReadOnlySpan<byte> after)
    {
        int separators = grid.RowCount > 0 ? grid.Width(grid.RowCount - 1) - 1 : 0;
        ReadOnlySpan<byte> restOfLine = after.IndexOf(lineEnd) is var stop and >= 0 ? after[..stop] : after;
        return separators > 0 && !dialect.IsSpaced
            && grid.OpenWidth + inside[..inside.IndexOf(lineEnd)].Count(separator) == separators
            && inside[inside.LastIndexOf(lineEnd)..].Count(separator) + restOfLine.Count(separator) == separators
            && LooksLikeRow([.. inside[(inside.LastIndexOf(lineEnd) + 1)..], .. restOfLine]);
    }

    // The last line of a remark may hold commas too, but not figures where the row before has them.
    private bool LooksLikeRow(ReadOnlySpan<byte> text)
    {
        static bool IsFigure(ReadOnlySpan<byte> cell) => CellText.KindOf(cell.Trim(" \r"u8)) is CellKind.Number or CellKind.Date;
        int column = 0;
        foreach (Range cell in text.Split(separator))
        {
            if (IsFigure(text[cell]) && (grid.RowCount == 1 || IsFigure(grid.Cell(grid.RowCount - 1, column))))
            {
                return true;
            }

            column++;
        }

        return false;
    }

    private static Span<byte> Unescape(Span<byte> inside)
    {
        int length = 0;
        for (int i = 0; i < inside.Length; i += inside[i] == Quote ? 2 : 1)
        {
            inside[length++] = inside[i];
        }

        return inside[..length];
    }
}
