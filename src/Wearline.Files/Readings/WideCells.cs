namespace Wearline.Files;

/// <summary>The cells of a wide table that hold a value, column by column.</summary>
internal sealed class WideCells
{
    private readonly Column[] columns;

    public WideCells(Table table, Column[] columns)
    {
        this.columns = columns.Length > 0 ? columns : throw new InputException($"{table.Name} has no column of readings beside the times.");
        List<(int Row, int Column, double Value, bool Below)> cells = [];
        foreach ((int index, Column column) in columns.Index())
        {
            (double[] values, bool[]? below) = column.Numbers(allowLimits: true);
            cells.AddRange(
                column.Rows.Where(row => !double.IsNaN(values[row])).Select(row => (row, index, values[row], below?[row] ?? false)));
        }

        Rows = [.. cells.Select(cell => cell.Row)];
        Columns = [.. cells.Select(cell => cell.Column)];
        Values = [.. cells.Select(cell => cell.Value)];
        BelowLimit = cells.Exists(cell => cell.Below) ? [.. cells.Select(cell => cell.Below)] : null;
        if (((long)table.RowCount * columns.Length) - cells.Count is var empty and > 0)
        {
            IEnumerable<string> first = columns.SelectMany(column =>
                column.Rows.Where(row => CellText.IsMissingFigure(column.Bytes(row))).Select(column.Cell)).Take(3);
            table.AddNote(new Note(NoteKind.RowsLeftOut, $"{Words.Count(empty, "cell holds", "cells hold")} no value: "
                + $"{string.Join("; ", first)}{(empty > 3 ? "; and more" : "")}."));
        }
    }

    public int[] Rows { get; }

    public int[] Columns { get; }

    public double[] Values { get; }

    public bool[]? BelowLimit { get; }

    public string Cell(int entry) => columns[Columns[entry]].Cell(Rows[entry]);

    public double[] ByRow(double[] values) => Array.ConvertAll(Rows, row => values[row]);

    public Dictionary<string, double[]> ByRow(Dictionary<string, double[]> named) =>
        named.ToDictionary(pair => pair.Key, pair => ByRow(pair.Value));

    public Dictionary<string, Func<int, string?>> ByRow(Dictionary<string, Func<int, string?>> named) =>
        named.ToDictionary(pair => pair.Key, Func<int, string?> (pair) => entry => pair.Value(Rows[entry]));
}
