using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>Takes dated entries as they stood at the end of a day.</summary>
internal static class AsOfDate
{
    /// <summary>Without the readings, replacements and changes of status that came later.</summary>
    public static Entries Cut(Entries entries, DateOnly date)
    {
        if (entries.TimeKind == TimeKind.Age)
        {
            throw new InputException(
                $"{entries.Source.FileName}: {OptionId.AsOf} needs dated readings, but '{entries.Source.TimeLabel}' holds ages. Name a "
                + $"column of dates with {OptionId.Time}, or drop {OptionId.AsOf}.");
        }

        double end = date.DayNumber + 1;
        int[] later = [.. Enumerable.Range(0, entries.Times.Length).Where(entry => entries.Times[entry] >= end)];
        if (!Enumerable.Range(0, entries.Times.Length).Any(entry => entries.Times[entry] < end && !double.IsNaN(entries.Values[entry])))
        {
            throw new InputException(
                $"{entries.Source.FileName} has no reading up to {Timeline.IsoDate(date)}. Give a later date as {OptionId.AsOf}.");
        }

        // A unit's final status may be repeated on all of its rows. If it also stands on later ones, it did not hold yet.
        ServiceStatus?[]? statuses = entries.Facts.Statuses;
        HashSet<(int, ServiceStatus?)> coming = [.. later.Select(entry => (entries.Units[entry], statuses?[entry]))];
        bool IsPremature(int entry) =>
            statuses![entry] != ServiceStatus.Running && coming.Contains((entries.Units[entry], statuses[entry]));
        LeftOut[] leftOut = [.. later.Select(entry => new LeftOut(entries.Source.Place(entry), $"after {Timeline.IsoDate(date)}"))];
        string cut = later.Length > 0 ? $" Later readings were left out: {later.Length}." : "";
        return entries with
        {
            Source = entries.Source with
            {
                AsOf = date,
                LeftOut = [.. entries.Source.LeftOut, .. leftOut],
                Notes = [.. entries.Source.Notes, new Note(NoteKind.AsOf, $"Units are taken as of {Timeline.LongDate(date)}.{cut}")],
            },
            Units = [.. entries.Units.Select((unit, entry) => entries.Times[entry] >= end ? -1 : unit)],
            History = entries.History with
            {
                Replaced = Before(entries.History.Replaced, end),
                Installed = Before(entries.History.Installed, end),
            },
            Facts = entries.Facts with { Statuses = statuses?.Select((status, entry) => IsPremature(entry) ? null : status).ToArray() },
        };
    }

    /// <summary>The same readings, with each unit's age on that day as its "now".</summary>
    public static Readings WithNows(Readings readings, DateOnly date)
    {
        double[] nows = new double[readings.Table.Names.Count];
        foreach (UnitReadings unit in readings.Units)
        {
            double age = Timeline.Between(readings.Table.Origins![unit.Row], date.DayNumber, readings.Source.CalendarUnit!.Value);
            nows[unit.Row] = unit.Status == ServiceStatus.Removed ? double.NaN : Math.Max(age, unit.Times[^1]);
        }

        return readings.With(readings.Table with { Nows = nows });
    }

    private static double[]? Before(double[]? moments, double end) => moments?.Select(day => day < end ? day : double.NaN).ToArray();
}
