namespace Wearline.Degradation;

/// <summary>The readings to which mixed paths are fitted.</summary>
/// <param name="Setting">What the paths have in common.</param>
/// <param name="Searched">Those from which the variances and the clock are found, which takes a thousand passes.</param>
/// <param name="Solved">Those from which the fleet's curve and each group's offset are found, which takes a few dozen.</param>
internal sealed record PathSample(PathSetting Setting, Readings Searched, Readings Solved)
{
    /// <summary>
    /// Units are thinned to about this many readings. Closer ones mostly repeat each other's errors, and would have the fit
    /// favour the next step over the far future.
    /// </summary>
    private const double MostReadingsAUnit = 20;

    /// <summary>Very few units need more of their own readings, and a season needs several to the year.</summary>
    private const double FewestReadings = 120;
    private const double SeasonalReadingsAYear = 12;

    /// <summary>These give every variance to a few per cent, or as well as the number of units allows.</summary>
    private const int MostSearched = 1500;

    /// <summary>The fleet's curve from this many is known far better than any one unit's.</summary>
    private const int MostSolved = 12_000;

    /// <summary>A sample takes up to this many units of a group, so that it holds both many groups and their inner scatter.</summary>
    private const int UnitsOfGroup = 8;

    public static PathSample Of(Readings readings, ProcessOptions options)
    {
        bool grouped = readings.Table.Groups.Count > 0;
        Readings kept = grouped ? readings : readings.Sample(MostSolved * (int)Math.Ceiling(Stride(readings, years: 0)));
        var setting = PathSetting.Of(kept, new Survey(kept, options.Direction), options);
        double years = setting.Year > 0 ? setting.LastAge / setting.Year : 0;
        Readings thinned = kept.Thinned(options.Stride ?? (int)Math.Ceiling(Stride(kept, years)));
        return new PathSample(setting, grouped ? SampleOfGroups(thinned) : thinned.Sample(MostSearched), thinned);
    }

    private static double Stride(Readings readings, double years)
    {
        double wanted = Math.Max(Math.Max(MostReadingsAUnit, FewestReadings / readings.Units.Count), SeasonalReadingsAYear * years);
        return Math.Max(1, readings.Count / wanted / readings.Units.Count);
    }

    private static Readings SampleOfGroups(Readings readings)
    {
        if (readings.Count <= MostSearched)
        {
            return readings;
        }

        IReadOnlyList<string> columns = readings.Table.Groups;
        UnitReadings[][] groups =
            [.. readings.Units.GroupBy(unit => PathUnits.GroupKeys(unit, columns)[^1]).Select(units => units.ToArray())];
        var random = new RandomStream(seed: 1);
        random.Shuffle(groups);
        int wanted = Math.Max(30, (int)((long)readings.Units.Count * MostSearched / readings.Count));
        int each = Math.Max(UnitsOfGroup, wanted / groups.Length);
        IEnumerable<UnitReadings> Some(UnitReadings[] units) => units.Where((_, i) => i % (1 + ((units.Length - 1) / each)) == 0);
        return readings.Of(groups.SelectMany(Some).Take(wanted));
    }
}
