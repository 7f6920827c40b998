namespace Wearline.Files;

/// <summary>Finds the columns of a thickness register that name and group its locations: equipment, circuit, location, point.</summary>
internal static class ThicknessColumns
{
    private static readonly WordSet LocationWords = new("cml|tml|location|loc|cmlid|tmlid|course");
    private static readonly WordSet PointWords = new("point|pt|position|quadrant");
    private static readonly WordSet CircuitWords = new("circuit|circuitid|loop");
    private static readonly WordSet HolderWords = new("line|pipe|piping|equipment|equip|vessel|tank|asset|system|spool");
    private static readonly WordSet SiteWords = new("unit|plant|site|area");

    /// <summary>What may stand beside those words in the header of a name.</summary>
    private static readonly WordSet NameWords = new("id|no|nr|number|name|tag|ref|corrosion|measurement|process|shell");

    /// <summary>The options, with the columns of the locations and their circuits wherever the caller named none.</summary>
    public static ReadingsFileOptions Complete(Table table, ReadingsFileOptions options)
    {
        Column[] Named(WordSet words) => Naming(table, words);
        Column? location = options.Unit is null ? Named(LocationWords).MaxBy(column => ColumnHints.Variety(column)) : null;
        Column[] point = Named(PointWords) is [Column only] ? [only] : [];
        Column[] unit =
            location is not null ? [location, .. point] : options.Unit is null ? point : ReadingRoles.GivenUnit(table, options)!;
        Column[] holders = [.. Named(HolderWords).Except(unit).OrderBy(column => ColumnHints.Variety(column))];
        Column[] outer = [.. Named(SiteWords).Except(unit), .. holders, .. Named(CircuitWords).Except(unit)];
        if (unit.Length == 0)
        {
            // The general reader finds the locations, which may be the pipes or the vessels themselves.
            return options.Groups.Count > 0
                ? options
                : options with { Groups = [.. Named(CircuitWords).Take(1).Select(one => one.Header)] };
        }

        if (options.Unit is null)
        {
            Column[] given = [.. options.Groups.SelectMany(table.Matching).Except(unit)];
            Column[] name = Distinctive(table, [.. outer.Except(given), .. given], unit);
            options = options with { Unit = string.Join(',', name.Select(column => table.Columns.ToList().IndexOf(column) + 1)) };
        }

        if (options.Groups.Count > 0)
        {
            return options;
        }

        if (options.RegisterTable is { } register && Named(CircuitWords) is []
            && Naming(register, CircuitWords).Concat(holders.Length == 0 ? Naming(register, HolderWords) : [])
                .FirstOrDefault(column => table.Matching(column.Header).Length == 0) is { } listed)
        {
            return options with { Groups = [listed.Header] };
        }

        Column[] circuit = outer.Length == 0 ? [] : Distinctive(table, outer[..^1], [outer[^1]]);
        return options with { Groups = [.. circuit.Select(column => column.Header)] };
    }

    /// <summary>The one column that plainly gives classes of piping from 1 to 4; "class" may also hold a pipe's specification.</summary>
    public static Column? ClassColumn(Table table) => table.Columns
        .Where(column => column.HeaderWords.Contains("class") && column.SampleRows.Length > 0)
        .Where(column => column.SampleRows.All(row => ClassOf(column.Text(row)) is not null)).ToArray() is [Column only] ? only : null;

    /// <summary>2 for "2", "Class 2" or "II"; null for what is no class.</summary>
    public static int? ClassOf(string text) => HeaderText.Key(text).Replace("class", "", StringComparison.Ordinal) switch
    {
        "1" or "i" => 1,
        "2" or "ii" => 2,
        "3" or "iii" => 3,
        "4" or "iv" => 4,
        _ => null,
    };

    private static Column[] Naming(Table table, WordSet words) =>
    [
        .. table.Columns.Where(column => column.Kind is CellKind.Text or CellKind.Number && !ColumnHints.IsMeasure(column))
            .Where(column => words.Overlaps(column.HeaderWords))
            .Where(column => HeaderText.Fold(column.Header).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .All(word => NameWords.Contains(word) || words.Contains(word) || (words == CircuitWords && HolderWords.Contains(word))
                    || (words == PointWords && LocationWords.Contains(word)))),
    ];

    // The inner columns, after as many of the outer ones as it takes to tell their names apart. Location 1 may be in every circuit.
    private static Column[] Distinctive(Table table, Column[] outer, Column[] inner)
    {
        int Count(Column[] columns) => LongLayout.Names(table, columns, fillDown: true).Names.Count;
        Column[] name = inner;
        int count = outer.Length == 0 ? 0 : Count(name);
        foreach (Column column in Enumerable.Reverse(outer))
        {
            if (Count([column, .. name]) is var finer && finer > count)
            {
                (name, count) = ([column, .. name], finer);
            }
        }

        return name;
    }
}
