namespace Wearline.Files;

/// <summary>Columns of the small tables that the population methods read. No cell may be empty, since no row is ever left out.</summary>
internal static class SampleColumns
{
    public static readonly ColumnRole Group = new(OptionId.Group, "the group of each row", "group", "site", "class", "arm", "treatment");

    public static double[] Filled(this Column column) => column.RequireFilled().Numbers();

    /// <summary>Its numbers, each of which must pass a test.</summary>
    public static double[] Filled(this Column column, Predicate<double> isValid, string wanted)
    {
        double[] values = column.Filled();
        int row = Array.FindIndex(values, value => !isValid(value));
        return row < 0 ? values : throw new InputException($"{column.Place(row)}: '{column.Text(row)}' is not {wanted}. Correct it.");
    }

    public static int[] Counts(this Column column) =>
        Array.ConvertAll(
            column.Filled(count => count >= 0 && count == (int)count, "a count: a whole number, 0 or more"), count => (int)count);

    /// <summary>The items of each label, in the labels' order of first appearance.</summary>
    public static (string Name, T[] Items)[] Split<T>(this Column column, IReadOnlyList<T> items)
    {
        (List<string> names, int[] ofRow) = column.RequireFilled().Labels();
        return [.. items.Index().GroupBy(item => ofRow[item.Index], item => item.Item)
            .Select(group => (names[group.Key], group.ToArray()))];
    }

    /// <summary>The same, where there must be just two labels.</summary>
    public static (string Name, T[] Items)[] SplitInTwo<T>(this Column column, IReadOnlyList<T> items)
    {
        (string Name, T[] Items)[] groups = column.Split(items);
        return groups.Length == 2 ? groups : throw new InputException(
            $"{column.Table.Name}: {column.Title} must hold two labels, and holds {Words.List(groups.Select(group => $"'{group.Name}'"))}. "
            + "Correct it, or name another column.");
    }

    /// <summary>The column that was named or recognised, else the only one left that passes a test.</summary>
    public static Column Pick(this Table table, ColumnRole role, string? given, Func<Column, bool> fits, params Column?[] taken)
    {
        if (table.Find(role, given, taken) is Column found)
        {
            return found;
        }
        Column[] left = [.. table.Columns.Where(column => fits(column) && !taken.Contains(column))];
        return left is [Column only] ? only : throw table.Ambiguous(role, left);
    }

    /// <summary>The columns of a table of figures: those named, else all but one that names the rows, and remarks.</summary>
    public static Column[] Figures(this Table table, string[]? named)
    {
        var rows = new ColumnRole(OptionId.Columns,
            "the name of each row", "sample", "id", "partition", "site", "plot", "name", "unit", "row");
        if (named is not null)
        {
            return [.. named.Select(name => table.Named(name, rows.Option))];
        }
        Column first = table.Columns[0];
        bool namesRows = !first.IsNumeric || (first.IsNamed ? first.HeaderWords.All(rows.Words.Contains) : table.HasHeader);

        // A column of remarks has no figure at all, whereas one with a mistyped figure must be refused.
        return [.. table.Columns.Skip(namesRows ? 1 : 0).Where(
            column => column.Rows.Any(row => NumberCell.TryParse(column.Bytes(row), out _))
            || column.Rows.All(column.IsMissing))];
    }

    /// <summary>The numbers of some columns, row by row. Each must pass a test.</summary>
    public static double[][] RowsOf(this Table table, Column[] columns, Predicate<double> isValid, string wanted)
    {
        double[][] figures = Array.ConvertAll(columns, column => column.Filled(isValid, wanted));
        return [.. Enumerable.Range(0, table.RowCount).Select(row => Array.ConvertAll(figures, column => column[row]))];
    }

    /// <summary>The table's notes, and one that says which columns were read.</summary>
    public static Note[] NotesOn(this Table table, params IEnumerable<Column?> columns) =>
        [.. table.Notes, new Note(NoteKind.Columns,
            $"Read {Words.Count(table.RowCount, "row")} from {Table.Headers(columns.OfType<Column>())}.")];
}
