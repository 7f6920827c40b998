namespace Wearline.Degradation;

/// <summary>The readings of one unit, in order of time. There is at least one.</summary>
public readonly struct UnitReadings
{
    internal UnitReadings(ReadingColumns columns, string name, int offset, int count)
    {
        Columns = columns;
        Name = name;
        Offset = offset;
        Count = count;
    }

    /// <summary>The unit's name.</summary>
    public string Name { get; }

    /// <summary>The number of readings.</summary>
    public int Count { get; }

    /// <summary>The ages at which it was read.</summary>
    public ReadOnlySpan<double> Times => new(Columns.Times, Offset, Count);

    /// <summary>The levels read, or the detection limit where a reading was below it.</summary>
    public ReadOnlySpan<double> Values => new(Columns.Values, Offset, Count);

    internal ReadingColumns Columns { get; }

    internal int Offset { get; }

    /// <summary>One reading.</summary>
    public Reading this[int index] => new(Name, Times[index], Values[index]) { BelowLimit = IsBelowLimit(index) };

    internal bool IsBelowLimit(int index) => Columns.BelowLimit?[Offset + index] ?? false;

    internal UnitReadings First(int count) => new(Columns, Name, Offset, count);

    internal ReadOnlySpan<double> Condition(string name) => Columns.Conditions.TryGetValue(name, out double[]? values)
        ? values.AsSpan(Offset, Count)
        : throw new InputException($"The model needs a numeric column '{name}', which {Columns.Source.FileName ?? "the data"} lacks.");

    /// <summary>The unit's own profile of each named stress, if it was given any.</summary>
    internal Condition[]? Profiles(IEnumerable<string> names)
    {
        string name = Name;
        return Columns.Source.Profiles?.GetValueOrDefault(name) is { } own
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
}
