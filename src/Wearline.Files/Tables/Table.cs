namespace Wearline.Files;

/// <summary>What a command wants from a column.</summary>
/// <param name="Option">The option that names it, such as "--time".</param>
/// <param name="Meaning">What it holds, such as "the time of each reading".</param>
/// <param name="Words">Lower-case words by which a header is recognised.</param>
internal sealed record ColumnRole(string Option, string Meaning, params string[] Words);

/// <summary>A user's table as named columns of cells. Every command reads its file through this.</summary>
internal sealed class Table(string name, IReadOnlyList<Column> columns, int rowCount, Func<int, string> place)
{
    public string Name => name;

    public IReadOnlyList<Column> Columns => columns;

    public int RowCount => rowCount;

    /// <summary>What was assumed or left out in reading it; a command passes these on in its result.</summary>
    public IReadOnlyList<Note> Notes { get; init; } = [];

    /// <summary>Where a row is in the file, such as "line 12".</summary>
    public string Place(int row) => place(row);

    /// <summary>The column with this header, whatever its case, or at this position counted from 1.</summary>
    public Column Named(string header, string option)
    {
        Column[] found = [.. columns.Where(column => column.Header.Equals(header.Trim(), StringComparison.OrdinalIgnoreCase))];
        return found.Length switch
        {
            1 => found[0],
            0 when int.TryParse(header, out int position) && position >= 1 && position <= columns.Count => columns[position - 1],
            0 => throw new InputException($"{name} has no column '{header}' for {option}. Its columns are {Headers(columns)}."),
            _ => throw new InputException(
                $"{name} has {found.Length} columns named '{header}'. Give {option} the position of one, counted from 1."),
        };
    }

    /// <summary>The column that was named, else the one whose header fits the role, else null. Several that fit are an error.</summary>
    public Column? Find(ColumnRole role, string? given, params Column?[] taken)
    {
        if (given is not null)
        {
            return Named(given, role.Option);
        }

        Column[] free = [.. columns.Where(column => !taken.Contains(column))];
        Column[] whole = [.. free.Where(column => role.Words.Contains(column.Header.ToLowerInvariant()))];
        Column[] found = whole.Length > 0 ? whole : [.. free.Where(column => column.HeaderWords.Intersect(role.Words).Any())];
        return found.Length <= 1 ? found.FirstOrDefault() : throw Ambiguous(role, found);
    }

    /// <summary>The same, for a column that must be there.</summary>
    public Column Require(ColumnRole role, string? given, params Column?[] taken) =>
        Find(role, given, taken) ?? throw Ambiguous(role, [.. columns.Where(column => !taken.Contains(column))]);

    public InputException Ambiguous(ColumnRole role, IReadOnlyList<Column> candidates) => new(candidates.Count == 0
        ? $"{name} has no column left for {role.Meaning}. Its columns are {Headers(columns)}."
        : $"{name}: which column holds {role.Meaning}? The candidates are {Headers(candidates)}. Name one with {role.Option}.");

    private static string Headers(IEnumerable<Column> some) => Words.List(some.Select(column => $"'{column.Header}'"), 20);
}
