namespace Wearline.Degradation;

/// <summary>A row or a cell of a file that was not used.</summary>
/// <param name="Place">Such as "line 12".</param>
/// <param name="Reason">Such as "no value".</param>
internal sealed record LeftOut(string Place, string Reason)
{
    /// <summary>A note for each reason, with the first few places.</summary>
    public static IEnumerable<Note> Summarise(IEnumerable<LeftOut> all, string noun) =>
        all.GroupBy(one => one.Reason).Select(same => new Note(
        NoteKind.RowsLeftOut, $"{Words.Count(same.Count(), noun)} left out ({same.Key}): {Words.List(same.Select(one => one.Place))}."));
}
