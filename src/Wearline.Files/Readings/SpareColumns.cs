using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>
/// Decides what becomes of the columns beside the unit, the time and the level. Numbers are kept as conditions, and all but limits,
/// costs and labels may be tried as stresses. Text is kept with the units. A note names every column that plays no part.
/// </summary>
internal sealed class SpareColumns
{
    private readonly List<(string Header, string Title)> unused = [];
    private bool hasPassedOver;

    private SpareColumns()
    {
    }

    /// <summary>By header, with an item for each row.</summary>
    public Dictionary<string, double[]> Conditions { get; } = [];

    public List<string> NotStresses { get; } = [];

    /// <summary>Which of the conditions hold the units' own costs.</summary>
    public Dictionary<CostKind, string> Costs { get; } = [];

    /// <summary>By header, the text of a row or null.</summary>
    public Dictionary<string, Func<int, string?>> Texts { get; } = [];

    public UnusedColumns Unused { get; private set; } = new([], "");

    public UnitFacts Facts { get; private set; } = new();

    /// <summary>Reads the columns that the options name, and the <paramref name="spare"/> ones.</summary>
    /// <param name="table">The table.</param>
    /// <param name="options">What was asked for.</param>
    /// <param name="spare">The columns that have no part yet.</param>
    /// <param name="roles">The parts of the others, where a unit has several rows.</param>
    public static SpareColumns Read(Table table, ReadingsFileOptions options, IEnumerable<Column> spare, ReadingRoles? roles = null)
    {
        var columns = new SpareColumns();
        Column[] stresses = [.. options.Conditions.SelectMany(table.Matching)];
        Column[] candidates = [.. spare.Append(roles?.History.ReplacedColumn).OfType<Column>().Except(stresses)];
        FactColumns facts = FactColumns.Named(table, options).WithRecognised(options, candidates, roles?.Unit ?? []);
        columns.ReadFacts(facts, options);
        List<Column> named = [.. facts.All];
        foreach (string name in options.Conditions.Distinct())
        {
            named.Add(table.Named(name, "the stress"));
            columns.Keep(name, named[^1]);
        }

        foreach (Column label in spare.Except(named).Where(column => options.Labels.Contains(column.Header)).ToArray())
        {
            named.Add(label);
            columns.KeepLabels(label);
        }

        foreach (Column column in spare.Except(named).Where(column => column.Kind != CellKind.Missing))
        {
            columns.Add(column);
        }

        string hint = columns.hasPassedOver && !options.IsThicknessRegister
            ? $" If one is a stress, name it with {OptionId.Stress} when fitting."
            : "";
        columns.Unused = new UnusedColumns(columns.unused, hint);
        if (columns.Unused.Note is Note note)
        {
            table.AddNote(note);
        }

        return columns;
    }

    public static string? TextAt(Column column, int row) => column.IsMissing(row) ? null : HeaderText.AsName(column.Text(row));

    private void ReadFacts(FactColumns facts, ReadingsFileOptions options)
    {
        Dictionary<string, string> groups = [];
        foreach (Column group in facts.Groups)
        {
            KeepLabels(group);
            foreach (string name in options.Groups.Where(name => group.Table.Matching(name).Contains(group)))
            {
                groups[name] = group.Header;
            }
        }

        Facts = new UnitFacts
        {
            Threshold = Levels(facts.Threshold, options.ThresholdColumn is not null),
            Start = Levels(facts.Start, options.StartLevelColumn is not null),
            Status = facts.Status?.Header,
            Statuses = facts.Status is null ? null : StatusColumn.Read(facts.Status, options.Status is not null),
            Groups = groups,
        };
    }

    private void KeepLabels(Column column)
    {
        (List<string> labels, int[] ofRow) = LongLayout.Names(column.Table, [column], fillDown: true);
        Texts[column.Header] = row => ofRow[row] < 0 ? null : labels[ofRow[row]];
    }

    // Keeps a column of levels and gives its header. A fault in one that was only recognised is no reason to stop.
    private string? Levels(Column? column, bool isNamed)
    {
        if (column is null)
        {
            return null;
        }

        if (isNamed && column.Kind == CellKind.Missing)
        {
            throw new InputException($"{column.Table.Name}: {column.Title} is empty. Fill it in, or give a number in its place.");
        }

        if (!isNamed && !TryKeep(column))
        {
            return null;
        }

        Keep(column.Header, column);
        NotStresses.Add(column.Header);
        return column.Header;
    }

    private void Keep(string name, Column column)
    {
        if (ColumnHints.CostOf(column) is CostKind kind)
        {
            Conditions.TryAdd(name, UnitCostsFile.Cells(column));
            Costs.TryAdd(kind, name);
        }
        else if (!Conditions.ContainsKey(name))
        {
            Conditions.Add(name, column.Numbers());
        }
    }

    private void Add(Column column)
    {
        if (column.IsNumeric && column.IsNamed)
        {
            AddNumbers(column);
            return;
        }

        if (column.Kind == CellKind.Text)
        {
            Texts.TryAdd(column.Header, row => TextAt(column, row));
        }

        // A column of units of measure is used: the readings are checked against it.
        if (!ColumnHints.GivesMeasure(column))
        {
            unused.Add((column.Header, column.Title));
        }
    }

    private bool TryKeep(Column column)
    {
        try
        {
            Keep(column.Header, column);
            return true;
        }
        catch (InputException error)
        {
            // Nothing asked for this column, so its faults are no reason to stop; but an analysis would have tried it as a stress.
            column.Table.AddNote(new Note(NoteKind.Columns, $"Column '{column.Header}' was not read. {error.Message}"));
            return false;
        }
    }

    private void AddNumbers(Column column)
    {
        if (!TryKeep(column))
        {
            return;
        }

        if (ColumnHints.CostOf(column) is not null)
        {
            NotStresses.Add(column.Header);
        }
        else if (OtherThanStress(column) is string role)
        {
            NotStresses.Add(column.Header);
            hasPassedOver = true;
            unused.Add((column.Header, $"{column.Title} (taken for {role})"));
        }
    }

    private static string? OtherThanStress(Column column) => column switch
    {
        _ when ColumnHints.IsCost(column) => "a cost",
        _ when ColumnHints.IsLimit(column) => "a limit or a nominal value",
        _ when ColumnHints.IsLabel(column) => "a label",
        _ => null,
    };
}
