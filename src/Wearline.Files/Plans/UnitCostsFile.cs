using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Files;

/// <summary>
/// Costs that differ by unit, from the columns preventive_cost, failure_cost, inspection_cost and downtime_cost of a table.
/// </summary>
internal static class UnitCostsFile
{
    private static readonly (string Word, Func<Costs, double, Costs> Set)[] Kinds =
    [
        ("preventive", (costs, cost) => costs with { Preventive = cost }),
        ("failure", (costs, cost) => costs with { Failure = cost }),
        ("inspection", (costs, cost) => costs with { Inspection = cost }),
        ("downtime", (costs, cost) => costs with { Downtime = cost }),
    ];

    /// <summary>The headers of the table's cost columns.</summary>
    public static string[] Headers(Table table) => [.. Kinds.Select(kind => Find(table, kind.Word)?.Header).OfType<string>()];

    /// <summary>
    /// The costs of each unit that has any. An empty cell keeps the common cost, and a later row overrides an earlier one.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="namesOf">The units that a row speaks for.</param>
    /// <param name="common">The costs of the other units.</param>
    public static Dictionary<string, Costs> Read(Table table, Func<int, IEnumerable<string>> namesOf, Costs common)
    {
        Dictionary<string, Costs> own = [];
        foreach ((string word, Func<Costs, double, Costs> set) in Kinds)
        {
            Column? column = Find(table, word);
            foreach ((int row, double cost) in (column?.Numbers() ?? []).Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                Require.NonNegative(cost, $"{column!.Place(row)}: the cost");
                foreach (string name in namesOf(row))
                {
                    own[name] = set(own.GetValueOrDefault(name, common), cost);
                }
            }
        }

        return own;
    }

    /// <summary>The same from a table of its own, with a column that names the units.</summary>
    public static Dictionary<string, Costs> Read(Table table, string? unitHeader, Costs common)
    {
        string[] headers = Headers(table) is [_, ..] some ? some : throw new InputException(
            $"{table.Name} has none of the columns {Words.List(Kinds.Select(kind => $"{kind.Word}_cost"), last: "or")}.");
        Column unit = table.Columns.FirstOrDefault(column => column.Header == unitHeader)
            ?? table.Require(LifetimeRoles.UnitRole, null, [.. table.Columns.Where(column => headers.Contains(column.Header))]);
        return Read(table, row => [unit.Text(row)], common);
    }

    /// <summary>For a table of readings, the unit in service that each row speaks for, if any.</summary>
    public static Func<int, IEnumerable<string>> OwnersOfRows(Readings readings)
    {
        var owners = new Lazy<Dictionary<int, string>>(() => readings.InService().Units
            .SelectMany(unit => Enumerable.Range(unit.Offset, unit.Count).Select(i => (Row: readings.Columns.RowOf(i), unit.Name)))
            .Where(reading => reading.Row >= 0)
            .DistinctBy(reading => reading.Row)
            .ToDictionary());
        return row => owners.Value.TryGetValue(row, out string? name) ? [name] : [];
    }

    private static Column? Find(Table table, string word) =>
        table.Columns.FirstOrDefault(column => column.HeaderWords.Contains(word) && column.HeaderWords.Contains("cost"));
}
