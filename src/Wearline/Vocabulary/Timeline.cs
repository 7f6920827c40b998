using System.Globalization;

namespace Wearline.Degradation;

/// <summary>The unit in which ages are counted from dates. A year is 365.25 days, and a month a twelfth of that.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours of the calendar, not of operation.</summary>
    Hours,

    /// <summary>Days.</summary>
    Days,

    /// <summary>Weeks.</summary>
    Weeks,

    /// <summary>Months of 30.4375 days.</summary>
    Months,

    /// <summary>Years of 365.25 days.</summary>
    Years,
}

/// <summary>Ties the ages of dated readings to the calendar.</summary>
internal static class Timeline
{
    public static double SecondsIn(TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => 1,
        TimeUnit.Minutes => 60,
        TimeUnit.Hours => 3600,
        TimeUnit.Days => 86_400,
        TimeUnit.Weeks => 604_800,
        TimeUnit.Months => 2_629_800,
        _ => 31_557_600,
    };

    /// <summary>The time between two day numbers, to the millisecond, so that it does not depend on how far they are from day 0.</summary>
    public static double Between(double from, double to, TimeUnit unit) => Math.Round((to - from) * 86_400, 3) / SecondsIn(unit);

    /// <summary>Null for a day that the calendar lacks, such as the end of an infinite life.</summary>
    public static DateOnly? DateOf(double day) =>
        day >= 0 && day <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber((int)(day + 1e-8)) : null;

    /// <summary>"3 March 2031".</summary>
    public static string LongDate(DateOnly date) => date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>"2031-03-03".</summary>
    public static string IsoDate(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static Note UnitNote(TimeUnit unit) =>
        new("ages",
            $"Dates became ages in calendar {Words.Of(unit)}, the unit of every time given and shown; {OptionId.TimeUnit} sets it.");

    /// <summary>The day on which an age is reached, given the day number at age 0.</summary>
    public static DateOnly? DateAt(double origin, double age, TimeUnit unit) => DateOf(origin + (age * SecondsIn(unit) / 86_400));
}
