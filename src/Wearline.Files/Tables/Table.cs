using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>What a command wants from a column.</summary>
/// <param name="Option">The option that names it.</param>
/// <param name="Meaning">What it holds, such as "the time of each reading".</param>
/// <param name="Words">Lower-case English words by which a header is recognised.</param>
internal sealed record ColumnRole(string Option, string Meaning, params string[] Words);

/// <summary>A user's table as named columns of cells. Every command reads its file through this.</summary>
internal sealed class Table
{
    private readonly TableFrame frame;
    private readonly List<Note> notes;
    private readonly HashSet<Note> noted;
    private Spelling? sureMarks;

    public Table(TableFrame frame, TableOptions options, List<Note> notes)
    {
        (this.frame, this.notes, noted, Options) = (frame, notes, [.. notes], options);
        List<Column> columns = [];
        for (int index = 0; index < frame.Headers.Length; index++)
        {
            string header = frame.Headers[index];
            if (header.Length > 0 || Array.Exists(frame.Rows, row => !frame.Grid.Cell(row, index).IsEmpty))
            {
                string position = frame.Grid.Sheet is null ? Words.Exact(columns.Count + 1) : CellGrid.Letters(index);
                columns.Add(new Column(this, frame, index, header.Length > 0 ? header : $"column {position}"));
            }
        }

        Columns = columns;
        foreach (Note note in Degradation.LeftOut.Summarise(frame.LeftOut, "row"))
        {
            AddNote(note);
        }
    }

    public string Name => frame.Grid.FileName;

    /// <summary>Such as "UTF-8 text, separated by commas".</summary>
    public string Format => frame.Grid.Format;

    public TableOptions Options { get; }

    public Dialect? Dialect => frame.Grid.Dialect;

    public bool HasHeader => frame.HeaderRow >= 0;

    public IReadOnlyList<Column> Columns { get; }

    public int RowCount => frame.Rows.Length;

    /// <summary>What was assumed or left out in reading it. Reading a column can add to these, so a command takes them last.</summary>
    public IReadOnlyList<Note> Notes => notes;

    /// <summary>The rows of the file that are not part of the table.</summary>
    public IReadOnlyList<LeftOut> LeftOut => frame.LeftOut;

    /// <summary>The decimal marks that its numeric columns prove.</summary>
    public Spelling SureMarks =>
        sureMarks ??= Columns.Where(column => column.IsNumeric)
            .Aggregate(Spelling.None, (seen, column) => seen | NumberColumn.SureMarks(column));

    /// <summary>Where a row is in the file, such as "line 12".</summary>
    public string Place(int row) => frame.Grid.Place(frame.Rows[row]);

    public int Line(int row) => frame.Grid.Line(frame.Rows[row]);

    public void AddNote(Note note)
    {
        if (noted.Add(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>For a table without a header, the one whose header is its first row.</summary>
    public Table WithFirstRowAsHeader() => new(frame.Promoted(), Options, notes);

    /// <summary>Figures from the header as a column of their own, so that they are read by the rules of any other.</summary>
    public Column HeaderFigures(IEnumerable<(string Text, bool IsTyped)> figures)
    {
        var grid = new CellGrid(frame.Grid.Origin, Format, []) { Dialect = Dialect };
        int line = frame.Grid.Line(frame.HeaderRow);
        foreach ((string text, bool isTyped) in figures)
        {
            grid.Add(System.Text.Encoding.UTF8.GetBytes(text), line, isTyped);
            grid.EndRow(line);
        }

        return new Column(this, new TableFrame(grid, -1, [""], [.. Enumerable.Range(0, grid.RowCount)], []), 0, "the header");
    }

    /// <summary>The column with this header, whatever its case, accents and unit, or at this position counted from 1.</summary>
    public Column Named(string header, string option) => Matching(header) switch
    {
        [Column only] => only,
        [] => throw new InputException($"{Name} has no column '{header}' for {option}. Its columns are {Headers(Columns)}."),
        Column[] found => throw new InputException(
            $"{Name} has {found.Length} columns named '{header}'. Give {option} the position of one, counted from 1."),
    };

    /// <summary>The columns that a name fits best.</summary>
    public Column[] Matching(string header)
    {
        string key = HeaderText.Key(header);
        return FirstFound(
            Columns,
            column => column.Header == header.Trim(),
            column => column.Header.Equals(header.Trim(), StringComparison.OrdinalIgnoreCase),
            column =>
                int.TryParse(header, out int position) && position >= 1 && position <= Columns.Count && column == Columns[position - 1],
            column => key.Length > 0 && HeaderText.Key(column.Header) == key,
            column => key.Length > 0 && HeaderText.Key(HeaderText.WithoutUnit(column.Header)) == key,
            column => !column.IsNamed && column.Header.Equals($"column {header}", StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The column that was named, else the one whose header fits the role, else null. Several that fit are an error.</summary>
    public Column? Find(ColumnRole role, string? given, params Column?[] taken)
    {
        if (given is not null)
        {
            return Named(given, role.Option);
        }

        Column[] found = FirstFound(
            [.. Columns.Where(column => !taken.Contains(column))],
            column => role.Words.Contains(column.Header.ToLowerInvariant()) || role.Words.Contains(HeaderText.Name(column.Header)),
            column => column.HeaderWords.Intersect(role.Words).Any());
        return found.Length <= 1 ? found.FirstOrDefault() : throw Ambiguous(role, found);
    }

    /// <summary>The same, for a column that must be there.</summary>
    public Column Require(ColumnRole role, string? given, params Column?[] taken) =>
        Find(role, given, taken) ?? throw Ambiguous(role, [.. Columns.Where(column => !taken.Contains(column))]);

    /// <param name="role">What is wanted.</param>
    /// <param name="candidates">The columns that could be it.</param>
    /// <param name="otherwise">A sentence that gives another way out.</param>
    public InputException Ambiguous(ColumnRole role, IReadOnlyList<Column> candidates, string? otherwise = null) =>
        new((candidates.Count == 0
        ? $"{Name} has no column left for {role.Meaning}. Its columns are {Headers(Columns)}."
        : $"{Name}: which column holds {role.Meaning}? The candidates are {Headers(candidates)}. Name one with {role.Option}.")
        + (otherwise is null ? "" : $" {otherwise}"));

    public static string Headers(IEnumerable<Column> some, int most = 20) =>
        Words.List(some.Select(column => CellText.Quote(column.Header)), most);

    /// <summary>The columns that pass the first test that any passes.</summary>
    public static Column[] FirstFound(IReadOnlyList<Column> columns, params Func<Column, bool>[] tests) =>
        tests.Select(test => columns.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
}
