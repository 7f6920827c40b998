namespace Wearline.Files;

/// <summary>A column that gives a number of units, in a table that is read as a row for each unit.</summary>
internal static class CountColumn
{
    private static readonly string[] Headers = ["count", "frequency", "quantity"];

    /// <summary>Refuses a table whose rows seem to stand for several units each, which would be counted once.</summary>
    public static void Refuse(Table table, params Column?[] used)
    {
        bool HoldsCounts(Column column) =>
            Headers.Contains(column.Header.ToLowerInvariant()) && column.Labels().Names.Any(name => Words.AsNumber(name) != 1);
        if (table.Columns.FirstOrDefault(column => !used.Contains(column) && HoldsCounts(column)) is Column counts)
        {
            throw new InputException(
                $"{table.Name}: the column '{counts.Header}' seems to give a number of units. Write a row for each unit, or rename it.");
        }
    }
}
