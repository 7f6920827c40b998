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

    /// <summary>A whole number of up to this many digits is exact in a double, and so is its power of ten.</summary>
    private const int MostExactDigits = 15;

    /// <summary>A mark before exactly this many digits could be a mark of thousands.</summary>
    private const int DigitsInGroup = 3;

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
        int[] units = rows.Units;
        double[][] numbers = rows.Numbers;
        bool[] isDate = Flags(Dates);
        bool[] isRemark = Flags(Remarks);
        Demand(IsMarkKnown || SettlesMark(text));
        List<string> names = [];
        ReadOnlySpan<byte> current = default;
        int at = 0;
        for (int row = firstRow; at < text.Length; row++)
        {
            // A line that begins with # or / may be a comment, which only the general reader can tell.
            Demand(text[at] is not ((byte)'#' or (byte)'/'));
            for (int cell = 0; cell < slots.Length; cell++)
            {
                int slot = slots[cell];
                if (slot >= 0)
                {
                    numbers[slot][row] = isDate[cell] ? Day(Cell(text, ref at)) : Number(text, ref at);
                }
                else
                {
                    ReadOnlySpan<byte> words = Cell(text, ref at);
                    if (cell == unitCell && (row == firstRow || !words.SequenceEqual(current)))
                    {
                        current = words;
                        names.Add(Name(words));
                    }
                    else if (isRemark[cell])
                    {
                        Demand(!History.SaysReplaced(words));
                    }
                }

                if (text[at] == '\r')
                {
                    at++;
                }

                Demand(text[at] == (cell == slots.Length - 1 ? Feed : separator));
                at++;
            }

            Demand(!double.IsNaN(numbers[0][row]));
            units[row] = names.Count - 1;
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
        while (text.IndexOf(decimalMark) is >= 0 and var at)
        {
            text = text[(at + 1)..];
            int digits = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
            if (digits is > 0 and not DigitsInGroup)
            {
                return true;
            }

            hasMark |= digits == DigitsInGroup;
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
            start++;
            end = start + text[start..].IndexOfAny((byte)'"', Feed);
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

    // A few digits with one mark are nearly every cell, and one division gives them exactly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Number(ReadOnlySpan<byte> text, ref int at)
    {
        bool isNegative = text[at] == '-';
        int first = isNegative ? at + 1 : at;
        long digits = 0;
        int point = ReadDigits(text, first, ref digits);
        int end = text[point] == decimalMark ? ReadDigits(text, point + 1, ref digits) : point;
        bool endsCell = text[end] == separator || text[end] is Feed or (byte)'\r';
        if (point == first || end - first > MostExactDigits || !endsCell)
        {
            return Unusual(Cell(text, ref at));
        }

        at = end;
        double size = digits / NumberCell.PowersOfTen[Math.Max(end - point - 1, 0)];
        return isNegative ? -size : size;
    }

    // Appends the digits that stand at a position to a number, and gives the position after them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<byte> text, int at, ref long number)
    {
        for (; (uint)(text[at] - '0') <= 9; at++)
        {
            number = unchecked((10 * number) + (text[at] - '0'));
        }

        return at;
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

        Spelling allowed = decimalMark == '.' ? Spelling.Point | Spelling.DoubtfulPoint : Spelling.Comma | Spelling.DoubtfulComma;
        Demand((number.Spelling & ~allowed) == 0);
        return number.Value;
    }
}
