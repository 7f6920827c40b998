namespace Wearline.Degradation;

/// <summary>One unit's readings as a fit walks them, with what the fit has learnt of that unit so far.</summary>
internal sealed record PathTrack
{
    public required UnitReadings Unit { get; init; }

    public required double[] Ages { get; init; }

    public required double[] Wear { get; init; }

    /// <summary>The calendar time at age 0.</summary>
    public required double Origin { get; init; }

    /// <summary>Its group at each depth, outermost first.</summary>
    public required string[] Groups { get; init; }

    /// <summary>The log of the pace at which it is taken to live the curve.</summary>
    public double LogPace { get; init; }

    /// <summary>How much of a unit this is. One whose pace is in doubt stands as two halves, on either side of the likeliest.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Below 1 for a unit that scatters more than its fleet.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The units that have a reading to learn from, sorted by group.</summary>
    public static PathTrack[] AllOf(Readings readings, PathSetting setting) =>
    [
        .. readings.Units.Select(unit => Of(unit, setting))
            .Where(track => track.Ages.Length > 0)
            .OrderBy(track => string.Join('\0', track.Groups), StringComparer.Ordinal),
    ];

    private static PathTrack Of(UnitReadings unit, PathSetting setting)
    {
        LevelScale levels = setting.Levels;
        double start = unit.Start ?? levels.Start;
        bool RestatesStart(int i) => setting.StartIsNominal && unit.Times[i] == 0 && unit.Values[i] == start;
        int[] kept = [.. Enumerable.Range(0, unit.Count).Where(i => !RestatesStart(i))];
        return new PathTrack
        {
            Unit = unit,
            Ages = Array.ConvertAll(kept, i => unit.Times[i]),
            Wear = Array.ConvertAll(kept, i => (levels with { Start = start }).WearAt(unit.Values[i])),
            Origin = PathUnits.CalendarOrigin(unit),
            Groups = PathUnits.GroupKeys(unit, setting.GroupColumns),
        };
    }
}
