using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The life of a new unit in one group, such as a supplier's or a circuit's.</summary>
/// <param name="Name">The group, after any that hold it: "North / C12".</param>
/// <param name="UnitCount">Its units in the readings.</param>
/// <param name="Life">The life, from the median of their starts to the median of their thresholds.</param>
public sealed record GroupLife(string Name, int UnitCount, Fit<Lifetime> Life)
{
    /// <summary>A life with its intervals takes some hundredths of a second, and nobody reads more than this many.</summary>
    internal const int MostGroups = 100;

    /// <summary>Outer groups first, and among more than <see cref="MostGroups"/> the largest.</summary>
    internal static GroupLife[] AllOf(Fit<WearProcess> fit, Readings readings, double threshold, out int count)
    {
        IReadOnlyList<string> columns = fit.Model.GroupColumns;
        (UnitReadings Unit, string[] Keys)[] units =
            columns.Count == 0 ? [] : [.. readings.Units.Select(unit => (unit, PathUnits.GroupKeys(unit, columns)))];
        (string[] Keys, UnitReadings[] Units)[] groups =
        [
            .. from depth in Enumerable.Range(0, columns.Count)
               from members in units.GroupBy(one => one.Keys[depth])
               select (members.First().Keys[..(depth + 1)], members.Select(one => one.Unit).ToArray()),
        ];
        count = groups.Length;

        GroupLife Of((string[] Keys, UnitReadings[] Units) group)
        {
            double start = fit.Model.Start;
            double limit = group.Units.Select(unit => (unit.Threshold ?? threshold) - ((unit.Start ?? start) - start)).Median();
            Fit<Lifetime> life = FailureModes.Of(fit).Select(modes => modes.Life(modes.Wear.NewUnitIn(group.Keys).TimeToReach(limit)));
            return new GroupLife(group.Keys[^1], group.Units.Length, life);
        }

        (string[] Keys, UnitReadings[] Units)[] listed =
        [
            .. groups.OrderBy(group => group.Keys.Length).ThenByDescending(group => group.Units.Length).Take(MostGroups)
                .OrderBy(group => group.Keys[^1], StringComparer.Ordinal),
        ];
        return Chunks.Map(listed.Length, i => Of(listed[i]));
    }
}
