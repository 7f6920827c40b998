namespace Wearline.Reports;

/// <summary>A small table. Columns that hold numbers are aligned to the right.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    /// <summary>A row for each item, from the header of each column and the cell that it shows.</summary>
    public static TextTable Of<T>(IEnumerable<T> items, params (string Header, Func<T, string> Cell)[] columns) => new(
        Array.ConvertAll(columns, column => column.Header),
        [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))]);

    public bool IsNumeric(int column) => column > 0 && Rows.All(row => LooksNumeric(row[column]));

    /// <summary>Drops the columns that hold only dashes, as those of intervals do where nothing was estimated.</summary>
    public TextTable WithoutEmptyColumns()
    {
        string[] Kept(IReadOnlyList<string> cells) => [.. cells.Where((_, column) => Rows.Any(row => row[column] != "-"))];
        return this with { Header = Kept(Header), Rows = [.. Rows.Select(Kept)] };
    }

    private static bool LooksNumeric(string cell) =>
        cell is "" or "inf" or "never" or "unknown" or [>= '0' and <= '9' or '-' or '+' or '<' or '>', ..];
}
