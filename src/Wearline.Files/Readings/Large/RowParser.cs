using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Wearline.Files;

/// <summary>
/// Parses lines that each hold one plain row, in a single pass. Anything else is an <see cref="IrregularFileException"/>.
/// </summary>
/// <param name="separator">Between cells.</param>
/// <param name="decimalMark">A point or a comma.</param>
/// <param name="width">The number of cells in a row.</param>
/// <param name="unitCell">Which of them names the unit.</param>
/// <param name="numberCells">Those to read as numbers, the time first.</param>
internal sealed class RowParser(byte separator, byte decimalMark, int width, int unitCell, int[] numberCells)
{
    private const byte Feed = (byte)'\n';

    private readonly int[] slots = [.. Enumerable.Range(0, width).Select(cell => Array.IndexOf(numberCells, cell))];

    public int NumberCount => numberCells.Length;

    /// <summary>Those of the cells of numbers that hold dates.</summary>
    public int[] Dates { get; init; } = [];

    /// <summary>For dates that do not show their order themselves. Without it they are irregular.</summary>
    public DateOrder? Order { get; init; }

    /// <summary>The cells of remarks, in which a word can mark a replacement.</summary>
    public int[] Remarks { get; init; } = [];

    /// <summary>Whether the decimal mark was given or seen. If not, each text must prove that it is no mark of thousands.</summary>
    public bool IsMarkKnown { get; init; }

    /// <summary>Fills rows from <paramref name="firstRow"/> on, and gives the name of each run. The text ends with a line feed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<string> Parse(ReadOnlySpan<byte> text, RowBlock rows, int firstRow)
    {
        (int[] units, double[][] numbers) = (rows.Units, rows.Numbers);
        (bool[] isDate, bool[] isRemark) = (Flags(Dates), Flags(Remarks));
        Demand(IsMarkKnown || SettlesMark(text));
        List<string> names = [];
        ReadOnlySpan<byte> current = default;
        for (int row = firstRow, at = 0; at < text.Length; units[row++] = names.Count - 1)
        {
            // Comments begin so.
            Demand(text[at] is not ((byte)'#' or (byte)'/'));
            for (int cell = 0; cell < slots.Length; cell++)
            {
                if (slots[cell] is >= 0 and var slot)
                {
                    numbers[slot][row] = isDate[cell] ? Day(Cell(text, ref at)) : Number(text, ref at);
                }
                else if (Cell(text, ref at) is var name && cell == unitCell && (row == firstRow || !name.SequenceEqual(current)))
                {
                    names.Add(Name(current = name));
                }
                else if (isRemark[cell])
                {
                    Demand(!History.SaysReplaced(name));
                }

                at += text[at] == '\r' ? 1 : 0;
                Demand(text[at++] == (cell == slots.Length - 1 ? Feed : separator));
            }

            Demand(!double.IsNaN(numbers[0][row]));
        }

        return names;
    }

    /// <summary>Where the last unit of a text begins, whose rows may go on beyond it; 0 if there is no other.</summary>
    public int StartOfLastUnit(ReadOnlySpan<byte> text)
    {
        static int LineBefore(ReadOnlySpan<byte> text, int end) => text[..(end - 1)].LastIndexOf(Feed) + 1;
        int start = text.LastIndexOf(Feed) + 1;
        ReadOnlySpan<byte> last = start == 0 ? default : UnitAt(text, LineBefore(text, start));
        while (start > 0 && UnitAt(text, LineBefore(text, start)).SequenceEqual(last))
        {
            start = LineBefore(text, start);
        }

        return start;
    }

    /// <summary>Refuses a file whose last line may be a total or a mean. The text is without its last line feed.</summary>
    public void CheckEnd(ReadOnlySpan<byte> text)
    {
        string last = Encoding.UTF8.GetString(text[(text.LastIndexOf(Feed) + 1)..]);
        Demand(last.Split((char)separator).All(cell => TableBody.SummaryWords.Find(HeaderText.Key(cell)) is null));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Demand(bool holds)
    {
        if (!holds)
        {
            Refuse();
        }
    }

    private static void Refuse() => throw new IrregularFileException();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string Name(ReadOnlySpan<byte> cell)
    {
        Demand(!CellText.IsMissing(cell) && cell[0] is not ((byte)'\'' or (byte)'#'));
        foreach (byte letter in cell)
        {
            if (letter is < (byte)' ' or > (byte)'~')
            {
                Demand(Utf8.IsValid(cell));
                return HeaderText.AsName(Encoding.UTF8.GetString(cell));
            }
        }

        return Encoding.Latin1.GetString(cell);
    }

    private bool[] Flags(int[] cells) => [.. Enumerable.Range(0, width).Select(cells.Contains)];

    // True if there is no mark, or one that is not followed by exactly three digits.
    private bool SettlesMark(ReadOnlySpan<byte> text)
    {
        bool hasMark = false;
        for (int at; (at = text.IndexOf(decimalMark)) >= 0;)
        {
            text = text[(at + 1)..];
            int digits = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
            if (digits is > 0 and not 3)
            {
                return true;
            }

            hasMark |= digits == 3;
        }

        return !hasMark;
    }

    private ReadOnlySpan<byte> UnitAt(ReadOnlySpan<byte> text, int at)
    {
        for (int cell = 0; cell < unitCell; cell++)
        {
            Cell(text, ref at);
            Demand(text[at++] == separator);
        }

        return Cell(text, ref at);
    }

    // Leaves the position on whatever follows the cell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> text, scoped ref int at)
    {
        int start = at;
        int end = start;
        if (text[start] == '"')
        {
            end = ++start + text[start..].IndexOfAny((byte)'"', Feed);
            Demand(text[end] == '"');
            at = end + 1;
        }
        else
        {
            while (text[end] != separator && text[end] is not (Feed or (byte)'\r'))
            {
                end++;
            }

            at = end;
        }

        ReadOnlySpan<byte> cell = text[start..end];
        return cell is [<= (byte)' ', ..] or [.., <= (byte)' '] ? Trimmed(cell) : cell;
    }

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> cell)
    {
        Demand(!cell.Contains((byte)'"'));
        return cell.Trim(" \t"u8);
    }

    // Up to 15 digits with one mark are nearly every cell, and one division gives them exactly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Number(ReadOnlySpan<byte> text, ref int at)
    {
        int first = at + (text[at] == '-' ? 1 : 0);
        (int end, long digits) = (first, 0);
        for (; (uint)(text[end] - '0') <= 9; end++)
        {
            digits = unchecked((10 * digits) + (text[end] - '0'));
        }

        int point = end;
        for (end += text[end] == decimalMark ? 1 : 0; (uint)(text[end] - '0') <= 9; end++)
        {
            digits = unchecked((10 * digits) + (text[end] - '0'));
        }

        if (point == first || end - first > 15 || (text[end] != separator && text[end] is not (Feed or (byte)'\r')))
        {
            return Unusual(Cell(text, ref at));
        }

        double size = digits / NumberCell.PowersOfTen[Math.Max(end - point - 1, 0)];
        (size, at) = (first > at ? -size : size, end);
        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Day(ReadOnlySpan<byte> cell)
    {
        if (!DateCell.TryParse(cell, out DateCell date))
        {
            Demand(CellText.IsMissingFigure(cell));
            return double.NaN;
        }

        double? day = (date.Order ?? Order) is DateOrder order && !date.HasShortYear ? date.Day(order) : null;
        return day ?? throw new IrregularFileException();
    }

    private double Unusual(ReadOnlySpan<byte> cell)
    {
        if (!NumberCell.TryParse(cell, out NumberCell number))
        {
            Demand(CellText.IsMissingFigure(cell));
            return double.NaN;
        }

        Demand((number.Spelling & ~(decimalMark == '.'
            ? Spelling.Point | Spelling.DoubtfulPoint
            : Spelling.Comma | Spelling.DoubtfulComma)) == 0);
        return number.Value;
    }
}
