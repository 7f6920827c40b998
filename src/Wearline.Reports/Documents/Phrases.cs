using System.Globalization;
using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>Estimates in words and in table cells.</summary>
internal static class Phrases
{
    /// <summary>"4399 hours" where the time column is named for a unit of time, else "4399".</summary>
    public static string Time(double time, string? label) =>
        double.IsPositiveInfinity(time) ? "never"
        : UnitOf(label) is string unit ? $"{Words.Number(time)} {(time == 1 && unit.Length > 3 ? unit.TrimEnd('s') : unit)}"
        : Words.Number(time);

    /// <summary>"4399 hours (4170 to 4640)".</summary>
    public static string Time(Estimate time, string? label) => Time(time.Value, label) + Bracket(time, Number);

    /// <summary>
    /// "3 March 2031" or, more than two years after <paramref name="from"/>, "March 2031": the last month that has wholly passed by then.
    /// </summary>
    public static string Deadline(DateOnly date, DateOnly from) => date.DayNumber - from.DayNumber <= 730
        ? Timeline.LongDate(date)
        : date.AddDays(-date.Day).ToString("MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>"per hour", or "per unit of time".</summary>
    public static string PerTime(string? label) =>
        $"per {(UnitOf(label) is string unit && !unit.Contains(' ', StringComparison.Ordinal) ? unit.TrimEnd('s') : "unit of time")}";

    /// <summary>"12 % (8 % to 17 %)".</summary>
    public static string Percent(Estimate share) => Percent(share.Value) + Bracket(share, Percent);

    public static string Percent(double share) => Words.Percent(share, 2);

    public static string Number(double value) => Words.Number(value);

    /// <summary>"4399 (4170 to 4640)".</summary>
    public static string WithRange(Estimate estimate) => Number(estimate.Value) + Bracket(estimate, Number);

    /// <summary>A cell for a number that may be absent.</summary>
    public static string OrDash(double? value, int digits = 4) => value is double known ? Words.Number(known, digits) : "-";

    /// <summary>"4170 to 4640", or "-" without an interval.</summary>
    public static string Range(Estimate estimate, Func<double, string>? show = null) =>
        estimate is { Lower: double lower, Upper: double upper } ? $"{(show ?? Number)(lower)} to {(show ?? Number)(upper)}" : "-";

    /// <summary>The header of a column of intervals.</summary>
    public static string IntervalHeader(double confidence) => $"{Words.Percent(confidence)} interval";

    /// <summary>A table of named estimates. The last two columns are left out when nothing was estimated.</summary>
    public static TextTable Estimates(string what, IEnumerable<(string Name, Estimate Estimate)> rows, double confidence)
    {
        (string Name, Estimate Estimate)[] all = [.. rows];
        int width = all.Any(row => row.Estimate.Lower is not null) ? 4 : 2;
        string[] Row(string name, Estimate e)
        {
            // Enough digits to tell the ends of a narrow interval apart.
            double narrowness = Math.Abs(e.Value) / e.StandardError is double ratio and < double.PositiveInfinity ? ratio : 1;
            string Show(double value) => Words.Number(value, (int)Math.Clamp(Math.Log10(narrowness + 1) + 2, 4, 8));
            return [name, Show(e.Value), OrDash(e.StandardError, 2), Range(e, Show)];
        }

        string[] header = [what, "value", "std. error", IntervalHeader(confidence)];
        return new TextTable(header[..width], [.. all.Select(row => Row(row.Name, row.Estimate)[..width])]);
    }

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static string Bracket(Estimate estimate, Func<double, string> show) =>
        estimate.Lower is null ? "" : $" ({Range(estimate, show)})";

    // "Age (years)" and "années" give "years"; a header that names no unit, such as "time" or "temps", gives none.
    private static string? UnitOf(string? label)
    {
        if (TimeLabels.UnitOf(label) is TimeUnit unit)
        {
            return Words.Of(unit);
        }

        if (label?.IndexOfAny(['(', '[']) is int open and >= 0)
        {
            return label[(open + 1)..].TrimEnd(')', ']', ' ');
        }

        string? word = label?.ToLowerInvariant().Split(' ', '_')[^1];
        return word is "cycle" ? "cycles"
            : TimeLabels.NamesUsage(label) && !TimeLabels.NamesUsage(word) ? label
            : word is "km" or ([_, _, .., 's'] and not ("temps" or "times")) ? word
            : null;
    }
}
