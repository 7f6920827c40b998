using Wearline.Degradation;

namespace Wearline.Files;

/// <summary>A list of ended lives by date of installation. The latest units are in it only if their lives were short.</summary>
internal static class EndedLives
{
    /// <summary>The list is cut off if over this share of its units could not yet have had one of its longer lives.</summary>
    private const double Share = 0.1;

    private static readonly TimeUnit[] Guesses = [TimeUnit.Years, TimeUnit.Months, TimeUnit.Weeks, TimeUnit.Days, TimeUnit.Hours];

    /// <summary>The time from each installation to the last end in the list; null where that limits next to none.</summary>
    public static double[]? Limits(Column installed, Column life, int[] rows)
    {
        (double[] days, double[] lives) = (installed.Dates(), life.Numbers());
        double DaysIn(TimeUnit unit) => Timeline.SecondsIn(unit) / Timeline.SecondsIn(TimeUnit.Days);
        double LastEnd(TimeUnit unit) => rows.Max(row => days[row] + (lives[row] * DaysIn(unit)));

        // A header without a unit is given the longest under which the list ends soon after its last installation.
        (double first, double last) = (rows.Min(row => days[row]), rows.Max(row => days[row]));
        TimeUnit found = TimeLabels.UnitOf(life.Header)
            ?? Guesses.FirstOrDefault(unit => LastEnd(unit) <= last + ((last - first) / 2), TimeUnit.Days);
        double end = LastEnd(found);
        double[] limits = Array.ConvertAll(rows, row => Math.Max(lives[row], (end - days[row]) / DaysIn(found)));
        double longer = rows.Select(row => lives[row]).Order().ElementAt((int)((1 - Share) * rows.Length));
        return limits.Count(limit => limit < longer) > Share * rows.Length ? limits : null;
    }
}
