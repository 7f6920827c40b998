using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>What the times of a table count.</summary>
internal enum TimeKind
{
    Age,

    /// <summary>Day numbers.</summary>
    Date,

    /// <summary>Day numbers that stand for whole calendar years.</summary>
    Year,
}

/// <summary>The readings of a table of any layout, as it gives them: an entry for each, before dates become ages.</summary>
/// <param name="Source">The file's own words, and the place of each entry.</param>
/// <param name="UnitTable">The units.</param>
/// <param name="Units">Which of them each entry is of; -1 where it names none.</param>
/// <param name="Times">NaN where there is none.</param>
/// <param name="Values">NaN where there is none.</param>
internal sealed record Entries(ReadingSource Source, UnitTable UnitTable, int[] Units, double[] Times, double[] Values)
{
    public IReadOnlyList<string> Names => UnitTable.Names;

    public required TimeKind TimeKind { get; init; }

    /// <summary>Where an entry's level is, such as "cell F4".</summary>
    public required Func<int, string> ValueCell { get; init; }

    public required Func<int, string> TimeCell { get; init; }

    public bool[]? BelowLimit { get; init; }

    public Dictionary<string, double[]> Conditions { get; init; } = [];

    /// <summary>Which of the conditions hold the units' own costs.</summary>
    public Dictionary<CostKind, string> Costs { get; init; } = [];

    /// <summary>Columns of text by header, which become attributes of the units. Each gives an entry's text, or null.</summary>
    public Dictionary<string, Func<int, string?>> Texts { get; init; } = [];

    public UnitFacts Facts { get; init; } = new();

    public History History { get; init; } = new();
}
