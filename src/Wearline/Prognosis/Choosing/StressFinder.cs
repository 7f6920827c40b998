using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Finds the columns that look like the settings of an accelerated test. Whether they matter is left to the ranking.</summary>
internal static class StressFinder
{
    private const int MostSettings = 8;
    private const int MostStresses = 3;

    /// <summary>
    /// A column qualifies if it is constant for each unit and takes a few values, each shared by several units;
    /// or if a use condition names it.
    /// </summary>
    public static IReadOnlyList<StressFactor> Find(Readings readings, IReadOnlyList<Condition> use)
    {
        List<StressFactor> found = [];
        foreach (string name in readings.Columns.Conditions.Keys)
        {
            double[][] byUnit = [.. readings.Units.Select(unit => unit.Condition(name).ToArray().Distinct().ToArray())];
            double[] settings = [.. byUnit.SelectMany(own => own).Distinct()];
            bool isSetting = byUnit.All(own => own is [double only] && !double.IsNaN(only))
                && settings.Length is >= 2 and <= MostSettings && byUnit.Length >= 2 * settings.Length && !IsLabel(name);
            if ((isSetting && found.Count < MostStresses) || use.Any(given => given.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                found.Add(new StressFactor(name, LinkOf(name, settings.Min())));
            }
        }

        return found;
    }

    private static bool Mentions(string header, params string[] words) =>
        words.Any(word => header.Contains(word, StringComparison.OrdinalIgnoreCase));

    // Numbers that only name a group have no order for an effect to follow.
    private static bool IsLabel(string header) =>
        Mentions(header, "batch", "group", "lot", "site", "type", "class", "code", "status", "event", "fail");

    private static StressLink LinkOf(string header, double lowest) =>
        Mentions(header, "kelvin", "(k)", "[k]") && lowest > 0 ? StressLink.ArrheniusKelvin
        : Mentions(header, "celsius", "°c", "degc", "deg_c", "(c)", "[c]", "temp_c", "temperature_c") ? StressLink.Arrhenius
        : lowest > 0 && !Mentions(header, "temp", "fahrenheit") ? StressLink.Power
        : StressLink.LogLinear;
}
