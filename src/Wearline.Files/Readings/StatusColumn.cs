using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Reads a column that says whether each unit is running, has failed or was removed.</summary>
internal static class StatusColumn
{
    private static readonly WordSet Headers = new("status|state|outcome|event|condition|disposition");
    private static readonly WordSet FailureHeaders = new("failed|failure|fail|broken");
    private static readonly WordSet RemovalHeaders = new("removed|retired|scrapped|withdrawn");

    private static readonly WordSet Running = new(
        "running|run|ok|okay|good|active|alive|working|operating|operational|in service|in-service|in_service|inservice|in use|installed|"
        + "new|normal|pass|passed|serviceable|inspection|inspected|censored|survived|s|en service|in betrieb");

    private static readonly WordSet Failed = new(
        "failed|fail|failure|f|broken|broke|breakdown|dead|leak|leaked|leaking|ruptured|burst|seized|panne|en panne|défaillant|"
        + "ausgefallen|ausfall|defekt");

    private static readonly WordSet Removed = new(
        "removed|removal|retired|scrapped|withdrawn|decommissioned|abandoned|demolished|sold|suspended|inactive|out of service|"
        + "out-of-service|out_of_service|déposé|retiré|ausgebaut");

    private static readonly WordSet Yes = new("1|1.0|y|yes|true|x|oui|ja");
    private static readonly WordSet No = new("0|0.0|n|no|false|non|nein");

    /// <summary>
    /// Whether it is plainly such a column. Ones and zeros under "status" are not: they could stand either way round.
    /// </summary>
    public static bool IsOne(Column column)
    {
        if (FlagOf(column) is not null)
        {
            return column.SampleRows.Length > 0 && column.SampleRows.All(row => IsFlag(column.Bytes(row)) || Word(column, row) is not null);
        }

        return column.Kind == CellKind.Text && Headers.Overlaps(column.HeaderWords)
            && column.Rows.Any(row => Word(column, row) is ServiceStatus.Failed or ServiceStatus.Removed);
    }

    /// <summary>The status on each row; null where it gives none.</summary>
    /// <param name="column">The column.</param>
    /// <param name="isNamed">Whether it was asked for. An unknown word is then an error; otherwise it gets a warning.</param>
    public static ServiceStatus?[] Read(Column column, bool isNamed)
    {
        var statuses = new ServiceStatus?[column.RowCount];
        bool isReversed = column.HeaderWords.Any(word => word is "censored" or "running" or "active" or "working");
        (ServiceStatus yes, ServiceStatus no) =
            isReversed ? (ServiceStatus.Running, ServiceStatus.Failed) : (FlagOf(column) ?? ServiceStatus.Failed, ServiceStatus.Running);
        List<int> unknown = [];
        foreach (int row in column.Rows.Where(row => !column.IsMissing(row) && !History.SaysReplaced(column.Bytes(row))))
        {
            statuses[row] = Word(column, row) ?? (Yes.Contains(column.Bytes(row)) ? yes : No.Contains(column.Bytes(row)) ? no : null);
            if (statuses[row] is null)
            {
                unknown.Add(row);
            }
        }

        if (unknown.Count > 0 && isNamed)
        {
            throw new InputException(
                $"{column.Place(unknown[0])}: {CellText.Quote(column.Text(unknown[0]))} is no status. Write running, failed or removed.");
        }

        if (unknown.Count > 0)
        {
            column.Table.AddNote(new Note(
                NoteKind.StatusUnclear,
                $"In {column.Title}, {Words.List(unknown.Select(row => CellText.Quote(column.Text(row))).Distinct())} (first at "
                + $"{column.Table.Place(unknown[0])}) changed no unit's status. If a unit has failed or was removed, write that."));
        }

        return statuses;
    }

    private static bool IsFlag(ReadOnlySpan<byte> cell) => Yes.Contains(cell) || No.Contains(cell);

    // What a yes means, under a header such as "failed".
    private static ServiceStatus? FlagOf(Column column) => HeaderText.Name(column.Header) switch
    {
        string name when FailureHeaders.Contains(name) => ServiceStatus.Failed,
        string name when RemovalHeaders.Contains(name) => ServiceStatus.Removed,
        _ => null,
    };

    private static ServiceStatus? Word(Column column, int row) => column.Bytes(row) switch
    {
        var cell when Running.Contains(cell) => ServiceStatus.Running,
        var cell when Failed.Contains(cell) => ServiceStatus.Failed,
        var cell when Removed.Contains(cell) => ServiceStatus.Removed,
        _ => null,
    };
}
