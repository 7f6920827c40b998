using Wearline.Lifetimes;

namespace Wearline.Files;

/// <summary>Notices a log of repairs, whose rows are ages of a few systems and not lives of separate units.</summary>
internal static class RepairSigns
{
    private const int LeastRows = 8;

    /// <summary>In such a log each system has failures, and then one row that ends its observation.</summary>
    /// <param name="records">The rows, as lives.</param>
    /// <param name="labels">The columns that could name the systems.</param>
    public static Note? Of(LifeRecord[] records, IEnumerable<Column> labels)
    {
        static bool IsHistory(IEnumerable<LifeRecord> rows) =>
            rows.Where(row => row.IsRunning).ToArray() is [LifeRecord end] && rows.All(row => row.Lower <= end.Lower);
        int ends = records.Count(row => row.IsRunning);
        bool NamesSystems(Column column) => column.Labels().OfRow is var ofRow
            && records.Index().GroupBy(row => ofRow[row.Index], row => row.Item).All(IsHistory);

        // There is a system for each end, so most tables, such as a fleet's ages, are ruled out without grouping their rows.
        if (records.Length < LeastRows || ends == 0 || ends >= records.Length - 1
            || records.Any(row => row.Count != 1 || row.Entry > 0 || !(row.IsRunning || row.Lower == row.Upper)))
        {
            return null;
        }

        bool ascend = records.Zip(records.Skip(1)).All(pair => pair.First.Lower <= pair.Second.Lower);
        string? sign = ends > 1 && labels.FirstOrDefault(NamesSystems) is { } column
            ? $"Each '{column.Header}' has its failures and then one last running age"
            : ascend && IsHistory(records) ? "The ages ascend, and only the last is running"
            : null;
        return sign is null ? null : new Note(
            NoteKind.LikelyRepairs,
            $"{sign}, as in a log of repairs. Every row was taken as the life of a separate unit, which is wrong for such a log: use "
            + "'wearline repairs analyze' for it.");
    }
}
