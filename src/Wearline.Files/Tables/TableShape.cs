namespace Wearline.Files;

/// <summary>
/// Finds the header among the first rows of a grid. The lower half of those rows shows which columns hold numbers or dates;
/// the header is the row above the data that best contradicts that.
/// </summary>
internal sealed class TableShape
{
    private const int SampleRows = 400;
    private const int MostRemarks = 10_000;
    private const int SampleCells = 400_000;

    private static readonly WordSet CornerWords = new("unit|id|unitid|asset|assetid|serial|specimen|item|part|name|tag|component");

    private readonly CellGrid grid;
    private readonly CellKind[][] rows;
    private readonly CellKind[] columns;
    private readonly int usualFilled;

    public TableShape(CellGrid grid)
    {
        this.grid = grid;
        List<CellKind[]> sample = [];
        int width = 0;
        int preamble = 0;
        while (preamble < Math.Min(grid.RowCount, MostRemarks) && IsRemark(preamble))
        {
            preamble++;
        }

        for (int row = 0; row < Math.Min(grid.RowCount, preamble + SampleRows) && row * width < SampleCells; row++)
        {
            var kinds = new CellKind[grid.Width(row)];
            for (int column = 0; column < kinds.Length; column++)
            {
                kinds[column] = CellText.KindOf(grid.Cell(row, column));
            }

            sample.Add(kinds);
            width = Math.Max(width, kinds.Length);
        }

        rows = [.. sample];
        int[] lower = LowerRows();
        columns = new CellKind[width];
        for (int column = 0; column < width; column++)
        {
            columns[column] = UsualKind(lower, column);
        }

        int[] filled = Array.ConvertAll(lower, row => Tally(row).Filled);
        Array.Sort(filled);
        usualFilled = filled[(filled.Length - 1) / 2];
    }

    public bool HoldsFigures(int column) => column < columns.Length && columns[column] is CellKind.Number or CellKind.Date;

    /// <summary>The header, the row of units under it, and the first row of data. The first two are -1 if there are none.</summary>
    public (int Header, int Units, int FirstData) Find()
    {
        if (!Array.Exists(columns, kind => kind is CellKind.Number or CellKind.Date))
        {
            int first = Enumerable.Range(0, rows.Length).FirstOrDefault(row => Tally(row).Filled >= usualFilled && !IsRemark(row));
            return (first, -1, first + 1);
        }

        (int header, double best, int end) = (-1, 0, 0);
        for (; end < rows.Length; end++)
        {
            double score = HeaderScore(end);
            if (score == 0 && Tally(end) is { Figures: > 0 } tally && tally.Filled >= usualFilled && !IsRemark(end))
            {
                break;
            }

            bool underHeader = header >= 0 && header == end - 1;
            if (score > 0 && (score >= best || (underHeader && CompletesRowAbove(end)))
                && !(underHeader && (IsUnits(end) || (score == best && HasSpoiltFigure(end)))))
            {
                (header, best) = (end, score);
            }
        }

        if (header < 0)
        {
            bool IsData(int row) =>
                Tally(row) is { Figures: > 0 } tally && (tally.Misfits == 0 || 2 * tally.Filled > usualFilled) && !IsRemark(row);
            return (-1, -1, Enumerable.Range(0, end).FirstOrDefault(IsData, end));
        }

        return header + 1 < rows.Length && IsUnits(header + 1) ? (header, header + 1, header + 2) : (header, -1, header + 1);
    }

    // Without the lone lines of a footnote, which in a short file would outvote the data.
    private int[] LowerRows()
    {
        int end = rows.Length;
        while (end > 0 && !Array.Exists(rows[end - 1], kind => kind is CellKind.Number or CellKind.Date))
        {
            end--;
        }

        end = end == 0 ? rows.Length : end;

        // Nor may a preamble that is longer than the table outvote it: its lines are remarks, or are narrower than the data.
        int Filled(int row) => rows[row].Count(kind => kind != CellKind.Missing);
        int first = Enumerable.Range(0, end).FirstOrDefault(row => !IsRemark(row) && Filled(row) >= Filled(end - 1));
        int middle = 2 * first >= end - 1 && end - first > 2 ? (first + end) / 2 : end / 2;
        return [.. Enumerable.Range(middle, end - middle)];
    }

    private CellKind UsualKind(int[] lower, int column)
    {
        Span<int> counts = stackalloc int[4];
        foreach (int row in lower)
        {
            counts[(int)(column < rows[row].Length ? rows[row][column] : CellKind.Missing)]++;
        }

        (int numbers, int dates, int texts) = (counts[(int)CellKind.Number], counts[(int)CellKind.Date], counts[(int)CellKind.Text]);
        return numbers + dates == 0 || texts > numbers + dates
            ? (2 * texts >= lower.Length ? CellKind.Text : CellKind.Missing)
            : numbers >= dates ? CellKind.Number : CellKind.Date;
    }

    // Over the columns in use: the cells that hold anything, the figures that fit their column, and the words where figures belong.
    private (int Filled, int Figures, int Misfits) Tally(int row)
    {
        (int filled, int figures, int misfits) = (0, 0, 0);
        for (int column = 0; column < rows[row].Length; column++)
        {
            CellKind kind = rows[row][column];
            filled += columns[column] != CellKind.Missing && !grid.Cell(row, column).IsEmpty ? 1 : 0;
            if (kind != CellKind.Missing && HoldsFigures(column))
            {
                bool damagedFigure = kind == CellKind.Text
                    && grid.Cell(row, column)[0] is (>= (byte)'0' and <= (byte)'9') or (byte)'<' or (byte)'>';
                figures += kind == columns[column] || damagedFigure ? 1 : 0;
                misfits += kind == columns[column] || damagedFigure ? 0 : 1;
            }
        }

        return (filled, figures, misfits);
    }

    private double HeaderScore(int row)
    {
        (int filled, int figures, int misfits) = Tally(row);
        int cells = grid.Width(row) - (grid.Cell(row, 0).Length == 1 ? 1 : 0);
        if (2 * filled <= usualFilled || (IsRemark(row) && cells != grid.Width(rows.Length - 1)))
        {
            return 0;
        }

        // The header of a wide table holds figures too: times, or the numbers of units. No two are the same.
        bool isHeader = misfits > figures || ((misfits > 0 || (figures > 1 && HasCorner(row))) && HasDistinctFigures(row));
        return isHeader ? filled + (1.5 * misfits) : 0;
    }

    // As in "about 835.9" or "#DIV/0!": a first row of data, which must be refused and not taken for a second header.
    private bool HasSpoiltFigure(int row) => Enumerable.Range(0, rows[row].Length).Any(column => HoldsFigures(column)
        && (grid.Text(row, column).ToLowerInvariant() is ['#', .., '!' or '?'] or "inf" or "-inf" or "infinity"
            || grid.Text(row, column).Split(' ') is [_, .., [>= '0' and <= '9', ..]]));

    private bool HasCorner(int row) => grid.Text(row, Array.FindIndex(columns, kind => kind != CellKind.Missing)) is var corner
        && (corner.Length == 0 || CornerWords.Contains(HeaderText.Name(corner)));

    private bool HasDistinctFigures(int row) => Enumerable.Range(0, rows[row].Length)
        .Where(column => HoldsFigures(column) && rows[row][column] == columns[column])
        .CountBy(column => grid.Text(row, column))
        .All(same => same.Value == 1);

    // A header of two rows: "Unit" and a title that spans several columns, and under that title a time for each.
    private bool CompletesRowAbove(int row) => grid.Cell(row, 0).IsEmpty && Tally(row) is { Misfits: 0 }
        && Enumerable.Range(0, rows[row].Length).Any(column => HoldsFigures(column) && grid.Cell(row - 1, column).IsEmpty);

    private bool IsRemark(int row) =>
        grid.Cell(row, 0) is [(byte)'#'] or [(byte)'#', (byte)' ', ..] or [(byte)'/', (byte)'/', ..] && !grid.OpensWithName(row);

    private bool IsUnits(int row)
    {
        bool IsUnit(int column) => grid.Cell(row, column) is [(byte)'(', .., (byte)')'] or [(byte)'[', .., (byte)']']
            || NumberCell.Units.Contains(grid.Cell(row, column));
        int[] filled = [.. Enumerable.Range(0, rows[row].Length).Where(column => rows[row][column] != CellKind.Missing)];
        return Array.TrueForAll(filled, column => rows[row][column] == CellKind.Text)
            && Array.Exists(filled, column => HoldsFigures(column) && IsUnit(column))
            && (Array.TrueForAll(filled, IsUnit) || filled.Length < Tally(row - 1).Filled);
    }
}
