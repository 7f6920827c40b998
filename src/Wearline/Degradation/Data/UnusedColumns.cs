namespace Wearline.Degradation;

/// <summary>The columns of one table that played no part in reading it. An analysis may still find a use for one.</summary>
/// <param name="Columns">Each one's header, and how a note names it.</param>
/// <param name="Hint">A sentence on how to use them, after a space; or nothing.</param>
internal sealed record UnusedColumns(IReadOnlyList<(string Header, string Title)> Columns, string Hint)
{
    public Note? Note => Columns.Count == 0
        ? null
        : new Note(NoteKind.ColumnUnused, $"Not used: {Words.List(Columns.Select(column => column.Title), Columns.Count)}.{Hint}");

    /// <summary>The same readings, whose notes no longer call a column unused.</summary>
    public static Readings Without(Readings readings, string header)
    {
        IEnumerable<Note?> notes = readings.Notes;
        foreach (UnusedColumns all in readings.Source.Unused)
        {
            UnusedColumns rest = all with { Columns = [.. all.Columns.Where(column => column.Header != header)] };
            notes = notes.Select(note => note == all.Note ? rest.Note : note);
        }

        return readings.Over(readings.Columns with { Source = readings.Source with { Notes = [.. notes.OfType<Note>()] } });
    }
}
