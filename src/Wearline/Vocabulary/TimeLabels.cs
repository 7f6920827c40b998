namespace Wearline.Degradation;

/// <summary>What the header of a column of ages says about their unit.</summary>
internal static class TimeLabels
{
    private static readonly string[] Multipliers =
        ["k", "thousand", "thousands", "hundred", "hundreds", "million", "millions", "milliers", "per"];

    private static readonly string[] Usages =
        ["cycle", "cycles", "kilocycles", "megacycles", "kilohours", "km", "miles", "mileage", "odometer",
            "revolutions", "starts", "landings"];

    /// <summary>Hours for "Age (h)" or "heures"; null for "time", "cycles" or "thousands of hours".</summary>
    public static TimeUnit? UnitOf(string? label) =>
        WordsOf(label) is var words && !IsScaled(words)
            && words.Select(UnitOfWord).OfType<TimeUnit>().Distinct().ToArray() is [TimeUnit only] ? only : null;

    /// <summary>Whether it counts in something that is no <see cref="TimeUnit"/>, such as cycles or thousands of hours.</summary>
    public static bool NamesUsage(string? label) =>
        WordsOf(label) is var words
            && (words.Intersect(Usages).Any() || (IsScaled(words) && words.Any(word => UnitOfWord(word) is not null)));

    /// <summary>Whether the two are known to count in different units.</summary>
    public static bool Differ(string? one, string? other) =>
        UnitOf(one) != UnitOf(other) && (UnitOf(one) is not null || NamesUsage(one)) && (UnitOf(other) is not null || NamesUsage(other));

    private static bool IsScaled(string[] words) => words.Any(word => Multipliers.Contains(word) || word.Any(char.IsAsciiDigit));

    // A lone letter is a unit only at the end: "Age (d)", but not "nombre d'heures".
    private static string[] WordsOf(string? label)
    {
        string[] words = string.Concat((label ?? "").Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Where((word, i) => word is not ("s" or "d" or "j") || i == words.Length - 1)];
    }

    private static TimeUnit? UnitOfWord(string word) => word switch
    {
        "s" or "sec" or "second" or "seconds" or "secondes" => TimeUnit.Seconds,
        "min" or "minute" or "minutes" => TimeUnit.Minutes,
        "h" or "hr" or "hrs" or "hour" or "hours" or "heure" or "heures" or "stunden" => TimeUnit.Hours,
        "d" or "j" or "day" or "days" or "jour" or "jours" or "tage" => TimeUnit.Days,
        "week" or "weeks" or "semaine" or "semaines" => TimeUnit.Weeks,
        "month" or "months" or "mois" or "monate" => TimeUnit.Months,
        "yr" or "yrs" or "year" or "years" or "an" or "ans" or "année" or "années" or "annee" or "annees" or "jahre" => TimeUnit.Years,
        _ => null,
    };
}
