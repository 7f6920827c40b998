using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Files;

/// <summary>
/// Costs that differ by unit, from the columns preventive_cost, failure_cost, inspection_cost and downtime_cost of a table.
/// </summary>
internal static class UnitCostsFile
{
    private static readonly CostKind[] Kinds = Enum.GetValues<CostKind>();

    /// <summary>The headers of the table's cost columns.</summary>
    public static string[] Headers(Table table) => [.. Kinds.Select(kind => Find(table, kind)?.Header).OfType<string>()];

    /// <summary>
    /// The costs of each unit that has any. An empty cell keeps the common cost, and a later row overrides an earlier one.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="namesOf">The units that a row speaks for.</param>
    /// <param name="common">The costs of the other units.</param>
    public static Dictionary<string, Costs> Read(Table table, Func<int, IEnumerable<string>> namesOf, Costs common)
    {
        Dictionary<string, Costs> own = [];
        foreach (CostKind kind in Kinds)
        {
            Column? column = Find(table, kind);
            foreach ((int row, double cost) in (column is null ? [] : Cells(column)).Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                foreach (string name in namesOf(row))
                {
                    own[name] = own.GetValueOrDefault(name, common).With(kind, cost);
                }
            }
        }

        return own;
    }

    /// <summary>The same from a table of its own, with a column that names the units.</summary>
    public static Dictionary<string, Costs> Read(Table table, string? unitHeader, Costs common)
    {
        string[] headers = Headers(table) is [_, ..] some ? some : throw new InputException(
            $"{table.Name} has none of the columns {Words.List(Kinds.Select(kind => $"{Words.Of(kind)}_cost"), last: "or")}.");
        Column unit = table.Columns.FirstOrDefault(column => column.Header == unitHeader)
            ?? table.Require(LifetimeRoles.UnitRole, null, [.. table.Columns.Where(column => headers.Contains(column.Header))]);
        return Read(table, row => [unit.Text(row)], common);
    }

    /// <summary>The cells of a column of costs, NaN where empty.</summary>
    public static double[] Cells(Column column)
    {
        double[] costs = column.Numbers();
        if (Array.FindIndex(costs, cost => cost < 0) is >= 0 and var row)
        {
            Require.NonNegative(costs[row], $"{column.Place(row)}: the cost");
        }

        return costs;
    }

    private static Column? Find(Table table, CostKind kind) => table.Columns.FirstOrDefault(column => ColumnHints.CostOf(column) == kind);
}
