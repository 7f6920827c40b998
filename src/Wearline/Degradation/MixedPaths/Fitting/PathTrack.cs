namespace Wearline.Degradation;

/// <summary>
/// One unit's readings as a fit walks them, with what the fit has learnt of that unit so far. Every number is free of units and lies
/// on a grid, so the same readings in other units give the same bits, and a rough search ends at the same point.
/// </summary>
internal sealed record PathTrack
{
    /// <summary>The steps of the grid in 1: far finer than any gauge, and far coarser than the rounding of a change of units.</summary>
    private const double GridSteps = 1 << 26;

    public required UnitReadings Unit { get; init; }

    /// <summary>As shares of the fleet's last age.</summary>
    public required double[] Ages { get; init; }

    /// <summary>As shares of the fleet's range.</summary>
    public required double[] Wear { get; init; }

    /// <summary>The survey of each reading, or -1.</summary>
    public required int[] Surveys { get; init; }

    /// <summary>The share of the year that had gone at each; 0 without a season.</summary>
    public required double[] Seasons { get; init; }

    /// <summary>The ages at which its stresses change.</summary>
    public required double[] Changes { get; init; }

    /// <summary>Its standardised stresses from age 0, and from each change.</summary>
    public required double[][] Stresses { get; init; }

    /// <summary>Its group at each depth, outermost first.</summary>
    public required string[] Groups { get; init; }

    /// <summary>The log of the pace at which it is taken to live the curve.</summary>
    public double LogPace { get; init; }

    /// <summary>How much of a unit this is. One whose pace is in doubt stands as two halves, on either side of the likeliest.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Below 1 for a unit that scatters more than its fleet.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Each standardised stress, on average over its spells.</summary>
    public double[] MeanStresses => [.. Stresses[0].Select((_, k) => Stresses.Average(spell => spell[k]))];

    public static double OnGrid(double value) => Math.Round(value * GridSteps) / GridSteps;

    /// <summary>The units that have a reading to learn from, sorted by group.</summary>
    public static PathTrack[] AllOf(Readings readings, PathSetting setting) =>
    [
        .. readings.Units.Select(unit => Of(unit, setting))
            .Where(track => track.Ages.Length > 0)
            .OrderBy(track => string.Join('\0', track.Groups), StringComparer.Ordinal),
    ];

    /// <summary>Whether another track differs from this in its wear and weight alone, and so has the same filter.</summary>
    public bool SharesFilterWith(PathTrack other) =>
        LogPace == other.LogPace
        && Ages.SequenceEqual(other.Ages)
        && Surveys.SequenceEqual(other.Surveys)
        && Seasons.SequenceEqual(other.Seasons)
        && Groups.SequenceEqual(other.Groups)
        && Changes.SequenceEqual(other.Changes)
        && Stresses.Zip(other.Stresses).All(spells => spells.First.SequenceEqual(spells.Second));

    /// <summary>Fills in the age that it had lived at each reading, at its pace and under standardised effects of its stresses.</summary>
    public void Live(double[] effects, double[] lived)
    {
        double Rate(int spell)
        {
            double log = LogPace;
            for (int k = 0; k < effects.Length; k++)
            {
                log += effects[k] * Stresses[spell][k];
            }

            return Math.Exp(log);
        }

        (int spell, double rate, double begun, double before) = (0, Rate(0), 0, 0);
        for (int i = 0; i < Ages.Length; i++)
        {
            while (spell < Changes.Length && Changes[spell] < Ages[i])
            {
                before += rate * (Changes[spell] - begun);
                begun = Changes[spell++];
                rate = Rate(spell);
            }

            lived[i] = before + (rate * (Ages[i] - begun));
        }
    }

    private static PathTrack Of(UnitReadings unit, PathSetting setting)
    {
        LevelScale levels = unit.Start is double own ? setting.Levels with { Start = own } : setting.Levels;
        bool RestatesStart(int i) => setting.StartIsNominal && unit.Times[i] == 0 && unit.Values[i] == levels.Start;
        int[] kept = [.. Enumerable.Range(0, unit.Count).Where(i => !RestatesStart(i))];
        double origin = PathUnits.CalendarOrigin(unit);

        // With an effect of 1 for one stress alone, the log of the exposure's rate is that stress, standardised.
        Clock[] alone = [.. setting.Stresses.Select((_, k) => setting.StressWith(OnlyEffect(k, setting.Stresses.Count))!.Exposure(unit))];
        double[] changes = [.. alone.SelectMany(clock => clock.Kinks).Distinct().Order()];
        return new PathTrack
        {
            Unit = unit,
            Ages = Array.ConvertAll(kept, i => OnGrid(unit.Times[i] / setting.LastAge)),
            Wear = Array.ConvertAll(kept, i => OnGrid(levels.WearAt(unit.Values[i]) / setting.Range)),
            Surveys = Array.ConvertAll(kept, i => setting.Surveys.IndexOf(origin + unit.Times[i])),
            Seasons = Array.ConvertAll(kept, i => setting.Year > 0 ? OnGrid((origin + unit.Times[i]) / setting.Year % 1) : 0),
            Changes = Array.ConvertAll(changes, age => OnGrid(age / setting.LastAge)),
            Stresses = [.. changes.Prepend(0).Select(age => Array.ConvertAll(alone, clock => OnGrid(Math.Log(clock.Rate(age)))))],
            Groups = PathUnits.GroupKeys(unit, setting.GroupColumns),
        };
    }

    private static double[] OnlyEffect(int stress, int count) => [.. Enumerable.Range(0, count).Select(k => k == stress ? 1.0 : 0)];
}
