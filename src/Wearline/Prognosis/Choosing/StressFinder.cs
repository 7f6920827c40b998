using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Finds the columns that look like the settings of an accelerated test. Whether they matter is left to the ranking.</summary>
internal static class StressFinder
{
    /// <summary>A designed test has a handful of settings. A column with more values is likelier a measurement of each unit.</summary>
    private const int MostSettings = 8;

    /// <summary>With fewer units at a setting, its effect cannot be told from the differences between units.</summary>
    private const int LeastUnitsPerSetting = 2;

    /// <summary>Each stress multiplies the models to be tried, and tests seldom vary more.</summary>
    private const int MostStresses = 3;

    /// <summary>The columns that hold settings, and those that a use condition names.</summary>
    public static IReadOnlyList<StressFactor> Find(Readings readings, IReadOnlyList<Condition> use)
    {
        List<StressFactor> found = [];
        foreach (string name in readings.Columns.Conditions.Keys)
        {
            bool isNamed = use.Any(given => given.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            bool mayBeTried = found.Count < MostStresses && !readings.Source.NotStresses.Contains(name);
            if (isNamed || (mayBeTried && HoldsSettings(readings, name)))
            {
                double lowest = readings.Units.Min(unit => unit.Condition(name).ToArray().Min());
                found.Add(new StressFactor(name, LinkOf(TemperatureLabels.ScaleOf(name), lowest)));
            }
        }

        return found;
    }

    // Constant for each unit, with a few values that several units share.
    private static bool HoldsSettings(Readings readings, string name)
    {
        HashSet<double> settings = [];
        foreach (UnitReadings unit in readings.AsSpan())
        {
            ReadOnlySpan<double> own = unit.Condition(name);
            settings.Add(own[0]);
            if (double.IsNaN(own[0]) || own.ContainsAnyExcept(own[0]) || settings.Count > MostSettings)
            {
                return false;
            }
        }

        return settings.Count > 1 && readings.Units.Count >= LeastUnitsPerSetting * settings.Count;
    }

    // A power needs a true zero, which a temperature on an unknown scale lacks.
    private static StressLink LinkOf(TemperatureScale? scale, double lowest) => scale switch
    {
        TemperatureScale.Celsius => StressLink.Arrhenius,
        TemperatureScale.Kelvin when lowest > 0 => StressLink.ArrheniusKelvin,
        null when lowest > 0 => StressLink.Power,
        _ => StressLink.LogLinear,
    };
}
