using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Sorts the rows under a header into data and the rest, and refuses rows whose cells could be under the wrong column.</summary>
internal sealed class TableBody(CellGrid grid, TableShape shape, int header, string[] names)
{
    public const string HeaderAgain = "the header again";

    public static readonly WordSet SummaryWords = new(
        "total|totals|grandtotal|totalgeneral|totaux|sum|somme|summe|mean|average|avg|moyenne|mittelwert|median|mediane|min|max|minimum|"
        + "maximum|std|stdev|stddev|sd|ecarttype");

    private readonly List<LeftOut> leftOut = [];
    private readonly int namedWidth = Array.FindLastIndex(names, name => name.Length > 0) + 1;
    private readonly bool commas = grid.Dialect?.Separator == ',';

    public IReadOnlyList<LeftOut> LeftOut => leftOut;

    /// <summary>The number of columns, once the rows have been sorted.</summary>
    public int Width { get; private set; } = names.Length;

    public void LeaveOutTitles(int end)
    {
        for (int row = 0; row < end; row++)
        {
            leftOut.Add(new LeftOut(grid.Place(row), "above the table"));
        }
    }

    public int[] Rows(int first)
    {
        int end = EndOfData(first);
        int[] rows = new int[Math.Max(0, end - first)];
        int count = 0;
        List<int> uneven = [];
        int expected = header >= 0 || first >= end ? names.Length : grid.Width(first);
        for (int row = first; row < end; row++)
        {
            if (ReasonToSkip(row) is string reason)
            {
                leftOut.Add(new LeftOut(grid.Place(row), reason));
                continue;
            }

            rows[count++] = row;
            Width = Math.Max(Width, grid.Width(row));
            if (grid.Dialect is not null && (grid.Width(row) != expected || namedWidth < names.Length) && IsUneven(row, expected))
            {
                uneven.Add(row);
            }
        }

        CheckUneven(uneven, expected, count);
        for (int row = end; row < grid.RowCount; row++)
        {
            leftOut.Add(new LeftOut(grid.Place(row), Summary(row) is null ? "below the table" : "a summary of other rows"));
        }

        Array.Resize(ref rows, count);
        return rows;
    }

    // Footnotes, and rows such as Total or Mean. A word that heads two rows is a unit's name, however it looks.
    private int EndOfData(int first)
    {
        int end = grid.RowCount;
        while (end > first + 1 && (Summary(end - 1) is string word ? Summary(end - 2) != word : IsFootnote(end - 1)))
        {
            end--;
        }

        return end;
    }

    private string? Summary(int row) => Filled(row).First() is var column && grid.Cell(row, column).Length < 20
        && Enumerable.Range(0, grid.Width(row)).Any(shape.HoldsFigures)
        ? SummaryWords.Find(HeaderText.Key(grid.Text(row, column)))
        : null;

    // Words alone in the first cell, which are neither a unit's name nor a row with other separators.
    private bool IsFootnote(int row)
    {
        ReadOnlySpan<byte> text = grid.Cell(row, 0);
        bool lacksFigures = Filled(row).ToArray() is [0] && Enumerable.Range(1, Math.Max(1, names.Length)).Any(shape.HoldsFigures);
        bool couldBeName = (!shape.HoldsFigures(0) && !text.Contains((byte)' ')) || text.SequenceEqual(grid.Cell(row - 1, 0));
        bool couldBeRow = text.Count((byte)';') + text.Count((byte)'\t') > 1;
        return text.StartsWith("```"u8) || (lacksFigures && CellText.KindOf(text) == CellKind.Text && !couldBeName && !couldBeRow);
    }

    private IEnumerable<int> Filled(int row) => Enumerable.Range(0, grid.Width(row)).Where(column => !grid.Cell(row, column).IsEmpty);

    private string? ReasonToSkip(int row)
    {
        ReadOnlySpan<byte> first = grid.Cell(row, 0);
        return first switch
        {
            [(byte)'#', ..] or [(byte)'/', (byte)'/', ..] when IsComment(row) && (shape.HoldsFigures(0) || !grid.OpensWithName(row)) =>
                "a comment",
            [] or [(byte)'-' or (byte)'=' or (byte)':' or (byte)'+', (byte)'-' or (byte)'=', ..] when IsRule(row) => "a ruled line",
            _ when header >= 0 && first.SequenceEqual(grid.Cell(header, 0)) && RepeatsHeader(row) => HeaderAgain,
            _ => null,
        };
    }

    // "#12" names a unit, and "#N/A" or "#REF!" is a cell.
    private bool IsComment(int row) => grid.Cell(row, 0) is var first && !CellText.IsMissing(first) && first[^1] != '!'
        && (first is [_] or [(byte)'/', ..] or [_, (byte)' ', ..] || shape.HoldsFigures(0) || !HasFigure(row));

    private bool HasFigure(int row) =>
        Filled(row).Any(column => CellText.KindOf(grid.Cell(row, column)) is CellKind.Number or CellKind.Date);

    private bool IsRule(int row)
    {
        for (int column = 0; column < grid.Width(row); column++)
        {
            if (grid.Cell(row, column) is var cell && (cell.Length == 1 || cell.ContainsAnyExcept("-=:+"u8)))
            {
                return false;
            }
        }

        return true;
    }

    private bool RepeatsHeader(int row)
    {
        for (int column = 1; column < grid.Width(header); column++)
        {
            if (!grid.Cell(row, column).SequenceEqual(grid.Cell(header, column)))
            {
                return false;
            }
        }

        return true;
    }

    // Too long, or short of a figure. Digits under no name are the mark of an unquoted decimal comma.
    private bool IsUneven(int row, int expected)
    {
        int width = grid.Width(row);
        if (commas && namedWidth > 0 && grid.Cell(row, namedWidth) is { IsEmpty: false } next
            && !next.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return true;
        }

        for (int column = Math.Min(width, expected); column < Math.Max(width, expected); column++)
        {
            if (width > expected ? !grid.Cell(row, column).IsEmpty : shape.HoldsFigures(column) || grid.Dialect!.IsSpaced && header < 0)
            {
                return true;
            }
        }

        return false;
    }

    // In a wide table, units that were read less often have shorter rows. Elsewhere a short row may have lost any of its cells.
    private void CheckUneven(List<int> uneven, int expected, int count)
    {
        bool mayBeShort = (header < 0 ? expected > 4 : HasFigure(header))
            || (uneven.Count > 2 && 5 * uneven.Count > count && !grid.Dialect!.IsSpaced);
        foreach (int row in uneven.Where(row => grid.Width(row) >= expected || !mayBeShort))
        {
            bool isShort = grid.Width(row) < expected;
            string remedy = isShort ? "Complete the row; write NA for a missing value."
                : commas ? "If a comma is a decimal or thousands mark, or part of a name, put the cell in quotes."
                : $"Correct the row, or name the right separator with {OptionId.Separator}.";
            throw new InputException(
                $"{grid.Origin}, {grid.Place(row)}: {Words.Count(isShort ? grid.Width(row) : Filled(row).Last() + 1, "cell")} where "
                + $"{(header < 0 ? $"the first row has {expected}" : $"the header has {(isShort ? expected : namedWidth)}")}. {remedy}");
        }
    }
}
