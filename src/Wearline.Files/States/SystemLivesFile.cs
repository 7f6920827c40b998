namespace Wearline.Files;

/// <summary>The lifetimes of whole systems, one a row, all of which have failed.</summary>
internal static class SystemLivesFile
{
    private static readonly ColumnRole LifeRole = new(OptionId.Time, "the lifetime", [.. GradesFile.TimeRole.Words, "life", "lifetime"]);
    private static readonly string[] EventWords = ["event", "status", "censored", "censoring", "failed"];

    public static (double[] Times, string Label, IReadOnlyList<Note> Notes) Read(Table table, string? time)
    {
        Column column = table.Columns.Count == 1 && time is null ? table.Columns[0] : table.Require(LifeRole, time);
        CountColumn.Refuse(table, column);
        foreach (Column events in table.Columns.Where(other => other != column && other.HeaderWords.Intersect(EventWords).Any()))
        {
            if (Array.FindIndex(events.Labels().OfRow, label => label != 0) is var row and >= 0)
            {
                throw new InputException(
                    $"{events.Place(row)}: this column seems to mark systems that have not failed, but the estimate of redundancy needs "
                    + "complete lifetimes. If it means something else, remove or rename it.");
            }
        }

        double[] times = column.RequireFilled().Numbers();
        return Array.FindIndex(times, value => value <= 0) is var bad and >= 0
            ? throw new InputException($"{column.Place(bad)}: a lifetime must be above 0; got {column.Text(bad)}. Correct it.")
            : (times, column.Header,
                [.. table.Notes, new Note(NoteKind.Columns, $"Read lifetimes from '{column.Header}'; every system has failed.")]);
    }
}
