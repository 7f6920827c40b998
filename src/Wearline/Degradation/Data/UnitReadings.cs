namespace Wearline.Degradation;

/// <summary>The readings of one unit, in order of time. There is at least one.</summary>
public readonly struct UnitReadings
{
    internal UnitReadings(ReadingColumns columns, int row, int offset, int count)
    {
        Columns = columns;
        Row = row;
        Offset = offset;
        Count = count;
    }

    /// <summary>The unit's name.</summary>
    public string Name => Table.Names[Row];

    /// <summary>The number of readings.</summary>
    public int Count { get; }

    /// <summary>The ages at which it was read.</summary>
    public ReadOnlySpan<double> Times => new(Columns.Times, Offset, Count);

    /// <summary>The levels read, or the detection limit where a reading was below it.</summary>
    public ReadOnlySpan<double> Values => new(Columns.Values, Offset, Count);

    internal ReadingColumns Columns { get; }

    /// <summary>Where its readings begin in <see cref="Columns"/>.</summary>
    internal int Offset { get; }

    /// <summary>Its row of the unit table.</summary>
    internal int Row { get; }

    /// <summary>The level at which it fails, if it has one of its own.</summary>
    internal double? Threshold => Own(Table.Thresholds);

    /// <summary>Its level when it was new, if that is on record.</summary>
    internal double? Start => Own(Table.Starts);

    /// <summary>Its age at the moment for which a question is asked; by default, that of its last reading.</summary>
    internal double Now => Own(Table.Nows) ?? Times[^1];

    /// <summary>The age at which it is recorded to have failed, if it is.</summary>
    internal double? FailureAge => Own(Table.FailureAges);

    internal ServiceStatus Status => Table.Statuses?[Row] ?? ServiceStatus.Running;

    private UnitTable Table => Columns.Units;

    /// <summary>One reading.</summary>
    public Reading this[int index] => new(Name, Times[index], Values[index]) { BelowLimit = IsBelowLimit(index) };

    internal bool IsBelowLimit(int index) => Columns.BelowLimit?[Offset + index] ?? false;

    internal UnitReadings First(int count) => new(Columns, Row, Offset, count);

    /// <summary>The calendar day on which it has an age; null unless the readings were dated, or for an age without end.</summary>
    internal DateOnly? DateAt(double age) => Columns.DateAt(Row, age);

    internal ReadOnlySpan<double> Condition(string name) => Columns.Conditions.TryGetValue(name, out double[]? values)
        ? values.AsSpan(Offset, Count)
        : throw new InputException($"The model needs a numeric column '{name}', which {Columns.Source.FileName ?? "the data"} lacks.");

    /// <summary>The unit's own profile of each named stress, if it was given any.</summary>
    internal Condition[]? Profiles(IEnumerable<string> names)
    {
        string name = Name;
        return Table.Profiles?[Row] is { } own
            ? [.. names.Select(stress => own.FirstOrDefault(c => c.Name == stress)
                ?? throw new InputException($"Unit {name} has no profile of {stress}."))]
            : null;
    }

    /// <summary>Such as "line 12".</summary>
    internal string Line(int index) => Columns.RowOf(Offset + index) is var row and >= 0 ? Columns.Source.Place(row) : "the start level";

    /// <summary>Such as "lasers.csv, line 12 (unit 101, hours 500)".</summary>
    internal string Place(int index) =>
        $"{(Columns.Source.FileName is string file ? file + ", " : "")}{Line(index)} "
        + $"(unit {Name}, {Columns.Source.TimeLabel} {Words.Number(Times[index], 10)})";

    private double? Own(double[]? column) => column is null || double.IsNaN(column[Row]) ? null : column[Row];
}
