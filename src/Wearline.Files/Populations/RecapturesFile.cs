using Wearline.Populations;

namespace Wearline.Files;

/// <summary>The columns of a table of recaptures that the user named. The others are recognised from the headers.</summary>
internal sealed record RecaptureColumns(
    string? Released, string? Recaptured, string? Gap, string? ReleasedLength, string? RecapturedLength, string? Site);

/// <summary>A row for each animal: its two lengths, and the two times or the gap between them.</summary>
/// <param name="Sites">The records of each site; without a column of sites, one group with no name.</param>
/// <param name="HasDates">Whether the times are known, and not only the gaps.</param>
/// <param name="Notes">How the table was read.</param>
internal sealed record RecapturesFile((string? Name, Recapture[] Records)[] Sites, bool HasDates, Note[] Notes)
{
    private const double DaysAYear = 365.2425;
    private static readonly string[] TimeWords = ["year", "date", "time", "t1", "t2"];

    private static readonly ColumnRole FirstLengthRole = new(OptionId.ReleasedLength, "the length at release", "released", "release", "l1");
    private static readonly ColumnRole SecondLengthRole =
        new(OptionId.RecapturedLength, "the length at recapture", "recaptured", "recapture", "l2");
    private static readonly ColumnRole ReleasedRole = new(OptionId.Released, "the time of release", "released", "release", "t1");
    private static readonly ColumnRole RecapturedRole = new(OptionId.Recaptured, "the time of recapture", "recaptured", "recapture", "t2");
    private static readonly ColumnRole GapRole = new(OptionId.Gap, "the time at large", "gap", "large", "dt", "time", "years");

    public static RecapturesFile Read(Table table, RecaptureColumns named)
    {
        // "Released" can head a length or a time, so each is looked for among its own kind.
        Column[] times = [.. table.Columns.Where(column => column.IsDate || column.HeaderWords.Intersect(TimeWords).Any())];
        Column[] notTimes = [.. table.Columns.Except(times)];
        Column first = table.Require(FirstLengthRole, named.ReleasedLength, times);
        Column second = table.Require(SecondLengthRole, named.RecapturedLength, times);
        Column? start = named.Gap is not null ? null
            : named.Recaptured is not null ? table.Require(ReleasedRole, named.Released, notTimes)
            : table.Find(ReleasedRole, named.Released, notTimes);
        Column end = start is null
            ? table.Require(GapRole, named.Gap, first, second)
            : table.Require(RecapturedRole, named.Recaptured, notTimes);

        Recapture[] records = Records(start, end, first, second);
        Column? site = named.Site is null ? null : table.Named(named.Site, OptionId.Site);
        (string?, Recapture[])[] sites = site is null ? [(null, records)] : [.. site.Split(records)];
        return new RecapturesFile(sites, start is not null, table.NotesOn(start, end, first, second, site));
    }

    private static Recapture[] Records(Column? start, Column end, Column first, Column second)
    {
        static double[] Lengths(Column column) => column.Filled(length => length >= 0, "a length, 0 or more");
        (double[] released, double[] recaptured) = (start is null ? new double[end.RowCount] : Years(start), Years(end));
        (double[] before, double[] after) = (Lengths(first), Lengths(second));
        return [.. end.Rows.Select(row => recaptured[row] > released[row]
            ? new Recapture(released[row], before[row], recaptured[row], after[row])
            : throw new InputException($"{end.Place(row)}: the recapture is not after the release. Correct it."))];
    }

    private static double[] Years(Column column) => column.IsDate
        ? Array.ConvertAll(column.RequireFilled().Dates(), day => 1970 + ((day - new DateOnly(1970, 1, 1).DayNumber) / DaysAYear))
        : column.Filled();
}
