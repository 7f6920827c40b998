using System.Text;

namespace Wearline.Files;

/// <summary>One column of a table. Its cells are slices of UTF-8 text, so that millions of rows need no string each.</summary>
internal sealed class Column(Table table, TableFrame frame, int index, string header)
{
    private const int SampleSize = 200;

    private readonly CellGrid grid = frame.Grid;
    private readonly int[] gridRows = frame.Rows;
    private string[]? words;
    private int[]? sample;
    private CellKind? kind;

    public Table Table => table;

    public string Header => header;

    /// <summary>Its place among the cells of a row, from 0.</summary>
    public int Index => index;

    /// <summary>Whether the file names it. If not, its header is such as "column 3".</summary>
    public bool IsNamed => frame.Headers[index].Length > 0;

    /// <summary>"column 'hours'" or "column 3".</summary>
    public string Title => IsNamed ? $"column {CellText.Quote(header)}" : header;

    /// <summary>The words of its header in lower case and without accents, and the English for any that are French or German.</summary>
    public IEnumerable<string> HeaderWords => words ??= IsNamed ? HeaderText.Words(header) : [];

    /// <summary>Whether the file stores its header as a number or a date.</summary>
    public bool HasTypedHeader => frame.HeaderRow >= 0 && grid.IsTyped(frame.HeaderRow, index);

    public int RowCount => gridRows.Length;

    public IEnumerable<int> Rows => Enumerable.Range(0, RowCount);

    /// <summary>Some rows that hold anything, from the top and from all the way down.</summary>
    public int[] SampleRows => sample ??= Sample();

    /// <summary>What most of its cells that hold anything are.</summary>
    public CellKind Kind => kind ??= UsualKind();

    public bool IsNumeric => Kind == CellKind.Number;

    public bool IsDate => Kind == CellKind.Date;

    public ReadOnlySpan<byte> Bytes(int row) => grid.Cell(gridRows[row], index);

    public bool IsTyped(int row) => grid.IsTyped(gridRows[row], index);

    /// <summary>A cell's text, without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public string Text(int row) => CsvWriter.Unmarked(Encoding.UTF8.GetString(Bytes(row)));

    /// <summary>Whether a cell is empty, or holds a word such as NA.</summary>
    public bool IsMissing(int row) => CellText.IsMissing(Bytes(row));

    /// <summary>This column, which must have no empty cell.</summary>
    public Column RequireFilled()
    {
        for (int row = 0; row < RowCount; row++)
        {
            if (IsMissing(row))
            {
                throw new InputException($"{Place(row)}: {WhyMissing(row)}. Fill it in, or remove the row.");
            }
        }

        return this;
    }

    public string WhyMissing(int row) =>
        Bytes(row).IsEmpty ? "the cell is empty" : $"{CellText.Quote(Text(row))} means that it is missing";

    /// <summary>Where a cell is in its file: "line 12, column 'hours'" or "cell B12".</summary>
    public string Cell(int row) => grid.Sheet is not null
        ? $"cell {CellGrid.Letters(index)}{grid.Line(gridRows[row])}"
        : $"{grid.Place(gridRows[row])}, {Title}";

    /// <summary>Where a cell is, such as "lasers.csv, line 12, column 'hours'".</summary>
    public string Place(int row) => $"{grid.Origin}, {Cell(row)}";

    /// <summary>Every cell as a number, NaN where it is missing. A cell that is neither is an error that names it.</summary>
    public double[] Numbers() => Numbers(allowLimits: false).Values;

    /// <summary>The same, where a cell such as &lt;0.5 may mark a value below a limit. The marks are null if there are none.</summary>
    public (double[] Values, bool[]? BelowLimit) Numbers(bool allowLimits) => NumberColumn.Read(this, allowLimits);

    /// <summary>
    /// Every cell as a <see cref="DateOnly.DayNumber"/> with the time of day as its fraction, NaN where it is missing.
    /// A column of numbers is taken as years, a spreadsheet's serial days, YYYYMMDD or Unix time, by their size.
    /// </summary>
    public double[] Dates() => DateColumn.Read(this);

    /// <summary>The distinct texts in order of first appearance, and which of them each row holds; -1 where it is missing.</summary>
    public (List<string> Names, int[] OfRow) Labels()
    {
        var indices = new Dictionary<string, int>();
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> lookup = indices.GetAlternateLookup<ReadOnlySpan<char>>();
        Span<char> letters = stackalloc char[128];
        List<string> names = [];
        int[] ofRow = new int[RowCount];
        for (int row = 0; row < ofRow.Length; row++)
        {
            ReadOnlySpan<byte> cell = Bytes(row);
            if (row > 0 && cell.SequenceEqual(Bytes(row - 1)))
            {
                ofRow[row] = ofRow[row - 1];
            }
            else if (CellText.IsMissing(cell))
            {
                ofRow[row] = -1;
            }
            else if (!(Encoding.UTF8.TryGetChars(cell, letters, out int length) && lookup.TryGetValue(letters[..length], out ofRow[row]))
                && HeaderText.AsName(Text(row)) is var name && !indices.TryGetValue(name, out ofRow[row]))
            {
                indices[name] = ofRow[row] = names.Count;
                names.Add(name);
            }
        }

        return (names, ofRow);
    }

    private int[] Sample()
    {
        List<int> rows = [];
        int stride = Math.Max(1, RowCount / SampleSize) | 1;
        for (int row = 0; row < RowCount; row += rows.Count < SampleSize || IsMissing(row) ? 1 : stride)
        {
            if (!CellText.IsMissingFigure(Bytes(row)))
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    private CellKind UsualKind()
    {
        (int numbers, int dates) = (0, 0);
        foreach (int row in SampleRows)
        {
            CellKind found = CellText.KindOf(Bytes(row));
            (numbers, dates) = (numbers + (found == CellKind.Number ? 1 : 0), dates + (found == CellKind.Date ? 1 : 0));
        }

        return 2 * numbers > SampleRows.Length ? CellKind.Number
            : 2 * dates > SampleRows.Length ? CellKind.Date
            : Rows.All(IsMissing) ? CellKind.Missing
            : CellKind.Text;
    }
}
