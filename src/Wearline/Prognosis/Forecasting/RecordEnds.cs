using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>What it means that some units' readings end before those of others.</summary>
internal static class RecordEnds
{
    /// <summary>
    /// Readings are stale, or have ended early, once they lag the latest by this share of the usual gap between inspections.
    /// </summary>
    private const double LongLag = 0.75;

    /// <summary>So many records must end early at one level, and be this share of all that end early, to show a rule of removal.</summary>
    private const int LeastRemoved = 8;
    private const double ShareRemoved = 0.8;

    /// <summary>A warning if working units were last read at very different dates, and no common date is given.</summary>
    public static IEnumerable<Note> Stale(Readings readings, Threshold common)
    {
        if (readings.Source.CalendarUnit is null || readings.Table.Nows is not null)
        {
            yield break;
        }

        UnitReadings[] early = [.. EndedEarly(readings).Where(unit => !IsPast(unit, common))];
        if (early.Length > 0)
        {
            UnitReadings oldest = early.MinBy(End);
            UnitReadings latest = readings.Units.MaxBy(End);
            static string LastRead(UnitReadings unit) => unit.DateAt(unit.Times[^1]) is DateOnly day ? Timeline.IsoDate(day) : "unknown";
            yield return new Note(
                NoteKind.StaleReadings,
                $"{Words.Count(early.Length, "unit was", "units were")} last read long before the latest reading, of {LastRead(latest)}: "
                + $"{oldest.Name} on {LastRead(oldest)}. They may have failed unseen since. Give {OptionId.AsOf} today, or a date, to "
                + "count every risk from one day.");
        }
    }

    /// <summary>
    /// Where no status is on record, but units were plainly taken out on passing some level short of the threshold, marks them removed.
    /// </summary>
    public static Readings WithRemovals(Readings readings, Threshold common)
    {
        if (readings.Source.IsStatusGiven || readings.Units.Count <= LeastRemoved || !common.IsGiven)
        {
            return readings;
        }

        UnitReadings[] early = EndedEarly(readings);
        if (early.Length < LeastRemoved)
        {
            return readings;
        }

        double sign = readings.Units.Sum(unit => unit.Values[^1] - unit.Values[0]) < 0 ? -1 : 1;
        double outlasted = readings.Units.Max(
            unit => unit.Values[..^1].ToArray().Select(level => sign * level).DefaultIfEmpty(double.NegativeInfinity).Max());
        UnitReadings[] taken = [.. early.Where(unit => unit.Count > 1 && sign * unit.Values[^1] > outlasted && !IsPast(unit, common))];

        // Units of different ages end with wear in proportion to age. Those that are taken out end with like wear at unlike ages.
        double Spread(Func<UnitReadings, double> size) => taken.Select(unit => Math.Log(size(unit))).StandardDeviation();
        if (taken.Length < Math.Max(LeastRemoved, ShareRemoved * early.Length)
            || !(2 * Spread(unit => sign * (unit.Values[^1] - unit.Values[0])) < Spread(unit => unit.Times[^1] - unit.Times[0])))
        {
            return readings;
        }

        ServiceStatus[] statuses = readings.Table.Statuses?.ToArray() ?? new ServiceStatus[readings.Table.Names.Count];
        Array.ForEach(taken, unit => statuses[unit.Row] = ServiceStatus.Removed);
        return readings.With(readings.Table with { Statuses = statuses }).WithNotes([new Note(
            NoteKind.LikelyRemoved,
            $"The readings of {Words.Count(taken.Length, "unit")} end early, each at its first past {Words.Number(sign * outlasted, 3)}: "
            + $"{Words.List(taken.Select(unit => unit.Name), 5)}. They are taken as removed, so they count in the fit but get no "
            + $"forecast. If they are in service, give {OptionId.Status} none.")]);
    }

    private static bool IsPast(UnitReadings unit, Threshold common) =>
        (unit.Threshold ?? common.Level) is double level && (unit.Values[^1] - level) * (unit.Values[0] - level) <= 0;

    // On the calendar, if there is one.
    private static double End(UnitReadings unit) => PathUnits.CalendarOrigin(unit) + unit.Times[^1];

    private static UnitReadings[] EndedEarly(Readings readings)
    {
        double latest = readings.Units.Max(End);
        UnitReadings[] earlier = [.. readings.Units.Where(unit => unit.Status == ServiceStatus.Running && End(unit) < latest)];
        if (earlier.Length == 0)
        {
            return [];
        }

        // Units that were each read once show no usual gap, and their own ages give the scale.
        double gap = new Survey(readings.Sample(Survey.MostSampledReadings)).MedianGap;
        gap = double.IsNaN(gap) ? readings.Units.Select(unit => unit.Times[^1]).Median() : gap;
        return [.. earlier.Where(unit => latest - End(unit) > LongLag * gap)];
    }
}
