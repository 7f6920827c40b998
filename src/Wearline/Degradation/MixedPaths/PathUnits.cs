namespace Wearline.Degradation;

/// <summary>What a mixed path needs to know of a unit beside its readings.</summary>
internal static class PathUnits
{
    private const double SecondsInDay = 86_400;

    /// <summary>Stands between the names of nested groups in a key.</summary>
    public const string Nesting = " / ";

    /// <summary>The calendar time at a unit's age 0, in the readings' unit of time. Undated units are taken to begin together.</summary>
    public static double CalendarOrigin(UnitReadings unit) => unit.Columns.Source.CalendarUnit is TimeUnit time
        ? unit.Columns.Units.Origins![unit.Row] * SecondsInDay / Timeline.SecondsIn(time)
        : 0;

    /// <summary>
    /// A unit's group in each column, outermost first. A key holds the names of the groups around it too, since the first circuit of one
    /// plant is not that of another. A unit without a name in a column is in a group named "".
    /// </summary>
    public static string[] GroupKeys(UnitReadings unit, IEnumerable<string> columns)
    {
        List<string> keys = [];
        foreach (string column in columns)
        {
            string name = unit.Columns.Units.Attributes.GetValueOrDefault(column)?.Value[unit.Row] ?? "";
            keys.Add(keys.Count == 0 ? name : $"{keys[^1]}{Nesting}{name}");
        }

        return [.. keys];
    }
}
