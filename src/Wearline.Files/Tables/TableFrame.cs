using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Where the table lies in a grid.</summary>
/// <param name="Grid">All the cells of the file.</param>
/// <param name="HeaderRow">The grid's row that names the columns, or -1.</param>
/// <param name="Headers">A name for each column of the grid; empty where it has none.</param>
/// <param name="Rows">The grid's rows that hold data.</param>
/// <param name="LeftOut">The other rows, each with its reason.</param>
internal sealed record TableFrame(CellGrid Grid, int HeaderRow, string[] Headers, int[] Rows, IReadOnlyList<LeftOut> LeftOut)
{
    public static TableFrame Find(CellGrid grid)
    {
        TableFrame frame = grid.HasSchema
            ? new TableFrame(grid, 0, CellsOf(grid, 0), [.. Enumerable.Range(1, grid.RowCount - 1)], [])
            : Find(grid, new TableShape(grid));
        Limits.CheckCells(grid.Origin, frame.Rows.Length, frame.Headers.Length);
        return frame.Rows.Length > 0
            ? frame
            : throw new InputException($"{grid.Origin} holds no rows under a header. It should be a table such as unit,hours,wear.");
    }

    /// <summary>The same frame, with its first row of data as the header.</summary>
    public TableFrame Promoted() =>
        this with { HeaderRow = Rows[0], Headers = [.. Headers.Select((_, column) => Grid.Text(Rows[0], column))], Rows = Rows[1..] };

    private static TableFrame Find(CellGrid grid, TableShape shape)
    {
        (int header, int units, int firstData) = shape.Find();
        string[] names = header < 0 ? [] : Names(grid, header, units, firstData);
        var body = new TableBody(grid, shape, header, names);
        body.LeaveOutTitles(header < 0 ? firstData : header);
        int[] rows = body.Rows(firstData);
        return new TableFrame(grid, header, [.. names, .. Enumerable.Repeat("", body.Width - names.Length)], rows, body.LeftOut);
    }

    private static string[] CellsOf(CellGrid grid, int row) => [.. Enumerable.Range(0, grid.Width(row))
        .Select(column => string.Join(' ', grid.Text(row, column).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))];

    private static string[] Names(CellGrid grid, int header, int units, int firstData)
    {
        string[] names = CellsOf(grid, header);
        int widthBelow = firstData < grid.RowCount ? grid.Width(firstData) : 0;

        // NumPy writes its header as a comment.
        names = names is ["#", _, ..] && names.Length == widthBelow + 1 ? names[1..] : names;
        names[0] = names[0] is ['#', ' ', .. var rest] && !rest.StartsWith("of ", StringComparison.OrdinalIgnoreCase) ? rest : names[0];

        // R writes no header over its row numbers.
        if (grid.Dialect is not null && names.Length == widthBelow - 1 && IsNumbered(grid, firstData, widthBelow))
        {
            return ["", .. names];
        }

        string[] above = header > 0 && grid.Line(header - 1) == grid.Line(header) - 1 ? CellsOf(grid, header - 1) : [];
        above = above.Count(name => name.Length > 0) > 1 ? above : [];
        for (int column = 0; column < names.Length; column++)
        {
            names[column] = names[column].Length == 0 && column < above.Length ? above[column] : names[column];
            if (units >= 0 && !CellText.IsMissing(grid.Cell(units, column)))
            {
                names[column] = $"{names[column]} ({grid.Text(units, column).Trim('(', ')', '[', ']')})".TrimStart();
            }
        }

        return names;
    }

    private static bool IsNumbered(CellGrid grid, int firstData, int width) =>
        grid.Dialect?.Separator != ',' && grid.RowCount - firstData > 1
            && Enumerable.Range(firstData, Math.Min(50, grid.RowCount - firstData))
            .All(row => grid.Width(row) == width && !grid.Cell(row, width - 1).IsEmpty
                && grid.Text(row, 0) == Words.Exact(row - firstData + 1));
}
