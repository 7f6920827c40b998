namespace Wearline.Degradation;

/// <summary>What every mixed path of some readings has in common.</summary>
internal sealed record PathSetting
{
    /// <summary>
    /// The base of a transform of the wear, as a share of its range. It follows the range and not the level of a new unit, so that it
    /// does not matter where a gauge has its zero.
    /// </summary>
    private const double WarpBase = 0.25;

    /// <summary>A season can be told from a trend once readings this many to the year cover this many years.</summary>
    private const double SeasonalReadingsAYear = 3;
    private const double SeasonalYears = 1.5;

    /// <summary>A unit needs this many steps to show that it speeds up beyond its noise.</summary>
    private const int FewestSteps = 3;

    public required LevelScale Levels { get; init; }

    public required double LeastWear { get; init; }

    /// <summary>From the least wear that was read to the most.</summary>
    public required double Range { get; init; }

    public required double LastAge { get; init; }

    /// <summary>Whether the readings at age 0 only restate a start that was taken as known, and say nothing of a unit.</summary>
    public bool StartIsNominal { get; init; }

    /// <summary>Whether the level of a new unit is known, from such readings or from the caller.</summary>
    public bool KnowsStart { get; init; }

    /// <summary>
    /// Whether units have too few readings to show a rate that follows the level. A power of the wear below 0, under which wear runs
    /// away, would then rest on nothing but a skewed fleet.
    /// </summary>
    public bool IsSparse { get; init; }

    public double Resolution { get; init; }

    /// <summary>The stresses, each with its reference and the size of a standardised effect.</summary>
    public IReadOnlyList<(StressFactor Factor, double EffectUnit)> Stresses { get; init; } = [];

    public IReadOnlyList<Condition> Use { get; init; } = [];

    public IReadOnlyList<string> GroupColumns { get; init; } = [];

    public SurveyDates Surveys { get; init; } = SurveyDates.None;

    /// <summary>The length of a year, where the readings could show a season; else 0.</summary>
    public double Year { get; init; }

    public static PathSetting Of(Readings readings, Survey survey, ProcessOptions options)
    {
        if (survey.BelowLimit.Count > 0)
        {
            (UnitReadings unit, int i) = survey.BelowLimit.First;
            throw new InputException(
                $"{unit.Place(i)} is below a detection limit, which a {MixedPathProcess.Name} cannot take. Fit a gamma-process.");
        }

        UnitReadings[] fromNew = [.. readings.Units.Where(unit => unit.Times[0] == 0)];
        bool nominal = fromNew.Length > 1 && fromNew.All(unit => unit.Values[0] == (unit.Start ?? fromNew[0].Values[0]));
        double start = nominal && fromNew[0].Start is null ? fromNew[0].Values[0] : options.NewLevel ?? survey.MeanStart;
        var levels = new LevelScale(start, survey.Direction);
        (double least, double most) = RangeOfWear(readings, levels);
        if (least == most || survey.LastTime == 0)
        {
            throw new NotEstimableException("The readings do not change with age, so they show nothing of how units wear.");
        }

        (ModelSpec spec, IEnumerable<Parameter> effects) =
            StressPlan.Add(new ModelSpec(MixedPathProcess.Name), readings, options.Stresses ?? [], StressAction.Clock);
        Stress? stress = Stress.Read(new SpecReader(spec));
        IEnumerable<double> dates = readings.Units.SelectMany(unit =>
            unit.Times.ToArray().Where(age => age > 0 || !nominal).Select(age => age + PathUnits.CalendarOrigin(unit)));
        double year = YearIn(readings, survey);
        return new PathSetting
        {
            Levels = levels,
            LeastWear = least,
            Range = most - least,
            LastAge = survey.LastTime,
            StartIsNominal = nominal,
            IsSparse = survey.StepCount < FewestSteps * readings.Units.Count,
            KnowsStart = nominal || options.NewLevel is not null,
            Resolution = options.Resolution ?? (survey.Ties.Count > 0 ? survey.DetectResolution() : 0),
            Stresses = stress is null ? [] : [.. stress.Factors.Zip(effects, (factor, effect) => (factor, effect.Unit))],
            Use = stress?.Use ?? [],
            GroupColumns = readings.Table.Groups,
            Year = year,

            // In a test at several stresses, a survey's bias cannot be told from a misfit of the stresses' effect.
            Surveys = stress is null && year == 0 ? SurveyDates.Among(dates, survey.MedianGap) : SurveyDates.None,
        };
    }

    /// <summary>For wear as a share of its range: the scale for a power, and the range of the readings on it.</summary>
    public (WearWarp Warp, double Range) Warped(double power)
    {
        double least = PathTrack.OnGrid(LeastWear / Range);
        var warp = new WearWarp(WarpBase - Math.Min(least, 0), power);
        return (warp, warp.IsNone ? 1 : warp.Of(least + 1) - warp.Of(least));
    }

    /// <summary>The stresses with standardised effects.</summary>
    public Stress? StressWith(IReadOnlyList<double> effects) => Stresses.Count == 0 ? null : new Stress(
        [.. Stresses.Select(one => one.Factor)],
        [.. Stresses.Select((one, k) => effects[k] * one.EffectUnit)],
        [.. Use],
        StressAction.Clock);

    private static (double Least, double Most) RangeOfWear(Readings readings, LevelScale levels)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (UnitReadings unit in readings.Units)
        {
            double shift = (unit.Start ?? levels.Start) - levels.Start;
            foreach (double level in unit.Values)
            {
                least = Math.Min(least, levels.WearAt(level - shift));
                most = Math.Max(most, levels.WearAt(level - shift));
            }
        }

        return (least, most);
    }

    // Only dates say when the year turns.
    private static double YearIn(Readings readings, Survey survey)
    {
        if (readings.Source.CalendarUnit is not TimeUnit unit)
        {
            return 0;
        }

        double year = Timeline.SecondsIn(TimeUnit.Years) / Timeline.SecondsIn(unit);
        return survey.MedianGap * SeasonalReadingsAYear <= year && survey.LastTime >= SeasonalYears * year ? year : 0;
    }
}
