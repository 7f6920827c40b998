using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>The day on which a plan of dated readings starts: the day that was asked for, or else the latest in the readings.</summary>
/// <param name="Day">Its day number, with the time of day as its fraction.</param>
/// <param name="Unit">The unit of the plan's time.</param>
internal sealed record PlanStart(double Day, TimeUnit Unit)
{
    /// <summary>Null for readings without dates, where each unit's now is its last reading.</summary>
    public static PlanStart? Of(Readings readings)
    {
        if (readings.Source.CalendarUnit is not TimeUnit unit || readings.Table.Origins is not double[] origins)
        {
            return null;
        }

        double daysInUnit = Timeline.SecondsIn(unit) / Timeline.SecondsIn(TimeUnit.Days);
        double latest = readings.Units.Max(one => origins[one.Row] + (one.Now * daysInUnit));
        return new PlanStart(readings.Source.AsOf?.DayNumber ?? latest, unit);
    }

    public DateOnly? DateAt(double time) => Timeline.DateAt(Day, time, Unit);

    /// <summary>The same unit with its age at the start.</summary>
    public FleetUnit Now(FleetUnit unit)
    {
        UnitReadings read = unit.Readings!.Value;
        double age = Timeline.Between(read.Columns.Units.Origins![read.Row], Day, Unit);
        return age > unit.Age * (1 + 1e-9) ? unit with { Age = age } : unit;
    }

    public double TimeTo(DateOnly date) => date >= DateAt(0)
        ? Math.Max(Timeline.Between(Day, date.DayNumber, Unit), 0)
        : throw new InputException(
            $"The window on {Timeline.IsoDate(date)} is before the plan starts, on {Timeline.IsoDate(DateAt(0)!.Value)}. Drop it from "
            + $"{OptionId.Windows}, or give an earlier {OptionId.AsOf}.");
}
