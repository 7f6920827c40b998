namespace Wearline.States;

/// <summary>
/// The columns of a table of grades, in the file's order. A label of -1 is a blank grade, and a covariate of NaN a blank cell.
/// </summary>
internal sealed record GradeColumns(IReadOnlyList<string> Units, int[] UnitOf, double[] Times, IReadOnlyList<string> Labels, int[] LabelOf)
{
    public ObservationKind[]? Kinds { get; init; }

    /// <summary>A column of words gives one indicator for each word but the commonest, named column:word.</summary>
    public IReadOnlyList<KeyValuePair<string, double[]>> Covariates { get; init; } = [];

    public string? FileName { get; init; }

    /// <summary>Whether the times are years of the calendar, and not ages.</summary>
    public bool IsCalendar { get; init; }

    public string TimeLabel { get; init; } = "time";

    public Func<int, string> Place { get; init; } = row => $"record {row + 1}";

    public IReadOnlyList<Note> Notes { get; init; } = [];
}
