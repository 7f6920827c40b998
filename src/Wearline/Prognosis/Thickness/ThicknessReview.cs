using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The table of thickness monitoring: each location's customary figures beside the pooled ones, and each circuit's.</summary>
internal sealed class ThicknessReview
{
    /// <summary>The first of a circuit's locations to reach its minimum is all but surely among this many of its worst.</summary>
    private const int MostRivals = 25;

    /// <summary>Two lives of more years than this both outlast the plant, so it does not matter that they differ.</summary>
    private const double PlantLife = 50;

    /// <summary>A life must be outside the interval by this share of itself, since exact readings give an interval of no width.</summary>
    private const double Slack = 0.05;

    /// <summary>A step's loss is a jump once it exceeds the highest likely rate by this many standard deviations of its error.</summary>
    private const double JumpErrors = 2.5;

    private const int UnitsInChunk = 256;

    private readonly ThicknessRegister register;
    private readonly List<Note> notes;
    private readonly UnitReadings[] units;
    private readonly UnitReadings[] scaled;
    private readonly PooledThinning? pooled;
    private readonly double today;

    private ThicknessReview(ThicknessRegister register, InspectionRule rule)
    {
        this.register = register;
        Rule = rule;
        notes = [.. register.Readings.Notes.Except([Timeline.UnitNote(TimeUnit.Years)])];
        Readings common = register.InOneMeasure();
        units = [.. register.Readings.InService().Units];
        scaled = [.. common.InService().Units];
        today = register.Readings.Units.Max(unit => PathUnits.CalendarOrigin(unit) + unit.Now);
        pooled = Pool(common);
    }

    public InspectionRule Rule { get; }

    public ReadingSource Source => register.Readings.Source;

    public string? Measure => register.Measure;

    /// <summary>The date asked about, or else that of the latest reading; null for readings without dates.</summary>
    public DateOnly? Date => Source.AsOf ?? (Source.CalendarUnit is null ? null : Timeline.DateAt(0, today, TimeUnit.Years));

    /// <summary>Those in service, in the order of the readings.</summary>
    public IReadOnlyList<LocationRow> Locations { get; private set; } = [];

    public IReadOnlyList<CircuitRow> Circuits { get; private set; } = [];

    /// <summary>The standard deviation of one reading, in the first location's unit of measure.</summary>
    public double? GaugeSd => pooled?.GaugeSd;

    public IReadOnlyList<Note> Notes => notes;

    public static ThicknessReview Of(ThicknessRegister register, InspectionRule rule)
    {
        var review = new ThicknessReview(register.ThinnestOfEachDay(), rule);
        Work.Begin("working out each location");
        LocationRow[] Rows(int first, int end) => [.. Enumerable.Range(first, end - first).Select(review.Location)];
        review.Locations = [.. Chunks.MapRanges(review.units.Length, UnitsInChunk, Rows).SelectMany(rows => rows)];
        int[][] members = [.. Enumerable.Range(0, review.units.Length).Where(i => review.Locations[i].Group is not null)
            .GroupBy(i => review.Locations[i].Group).Select(group => group.ToArray())];
        review.Circuits = Chunks.Map(members.Length, k => review.Circuit(members[k]));
        review.notes.AddRange(review.Warnings());
        return review;
    }

    private static double Mean(IEnumerable<double> values) =>
        values.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average();

    // A whole number of years ends on the same day of the calendar.
    private static DateOnly? After(UnitReadings unit, double years)
    {
        DateOnly? day = double.IsFinite(years) ? unit.DateAt(unit.Times[^1] + years) : null;
        return day?.Year < DateOnly.MaxValue.Year && years == Math.Round(years) ? unit.DateAt(unit.Times[^1])?.AddYears((int)years) : day;
    }

    private static Disagreement? Compare(double life, double interval, Spread90 pooledLife) => pooledLife switch
    {
        _ when interval > pooledLife.P05 * (1 + Slack) && life > 0 && interval < life => Disagreement.InspectSooner,
        { P95: < PlantLife } when life > pooledLife.P95 * (1 + Slack) => Disagreement.RuleHopeful,
        _ when life < PlantLife && life * (1 + Slack) < pooledLife.P05 => Disagreement.RuleGloomy,
        _ => null,
    };

    private PooledThinning? Pool(Readings readings)
    {
        Work.Begin("pooling the rates");
        try
        {
            Readings started = readings.WithOwnStarts();
            var model = PooledThinning.Fit(started);
            notes.AddRange(model.Findings(started));
            return model;
        }
        catch (Exception error) when (error is NotEstimableException or ConvergenceException)
        {
            notes.Add(new Note(NoteKind.NotPooled, $"Only the customary figures are given. {error.Message}"));
            return null;
        }
    }

    private LocationRow Location(int i)
    {
        Work.StopIfCancelled();
        UnitReadings unit = units[i];
        var rates = CorrosionRates.Of(unit, register.FromNominal);
        bool hasFailed = unit.Status == ServiceStatus.Failed;
        double life = hasFailed ? 0 : rates.RemainingLife(unit);
        double interval = IntervalOf(unit, life);
        double since = unit.Now - unit.Times[^1];
        double dueIn = interval - (Source.CalendarUnit is null ? 0 : today - PathUnits.CalendarOrigin(unit) - unit.Times[^1]);
        (Spread90 rate, Spread90 left) = pooled?.Of(scaled[i]) ?? (Spread90.Unknown, Spread90.Unknown);
        left = hasFailed ? new Spread90(0, 0, 0) : left;
        rate = rate.Select(value => value / register.FactorOf(unit.Row));
        return new LocationRow
        {
            Unit = unit.Name,
            Group = PathUnits.GroupKeys(unit, register.Readings.Table.Groups) is [.., string group] && group.Length > 0 ? group : null,
            LastRead = After(unit, 0),
            Thickness = unit.Values[^1],
            Minimum = unit.Threshold ?? double.NaN,
            Measure = register.Measures[unit.Row],
            LongTermRate = rates.LongTerm,
            ShortTermRate = rates.ShortTerm,
            Rate = rates.Governing,
            Basis = rates.Basis,
            RemainingLife = Math.Max(life - since, 0),
            RetirementDate = After(unit, life),
            Interval = interval,
            NextInspection = Due(unit, interval),
            DueIn = dueIn,
            Flags = Flags(unit, life, life - interval + dueIn, After(unit, interval) < Date),
            RateP05 = rate.P05,
            RateP50 = rate.P50,
            RateP95 = rate.P95,
            RemainingP05 = Math.Max(left.P05 - since, 0),
            RemainingP50 = Math.Max(left.P50 - since, 0),
            RemainingP95 = Math.Max(left.P95 - since, 0),
            RetirementDateP05 = Due(unit, left.P05),
            RetirementDateP50 = Due(unit, left.P50),
            RetirementDateP95 = Due(unit, left.P95),
            PooledNextInspection = Due(unit, Math.Min(IntervalOf(unit, left.P50), left.P05)),
            Disagreement = Compare(double.IsNaN(life) ? double.PositiveInfinity : life, interval, left) switch
            {
                null or Disagreement.RuleGloomy when life > 0 && HasJumped(i, rate.P95) => Disagreement.RateJump,
                var other => other,
            },
        };
    }

    private bool HasJumped(int i, double highRate)
    {
        UnitReadings unit = units[i];
        double error = Math.Sqrt(2) * (GaugeSd ?? double.NaN) / register.FactorOf(unit.Row);
        return unit.Count > 1 && unit.Values[^2] - unit.Values[^1] > (highRate * (unit.Times[^1] - unit.Times[^2])) + (JumpErrors * error);
    }

    private double IntervalOf(UnitReadings unit, double life) =>
        unit.Threshold is null && life != 0 ? double.NaN : Rule.Interval(life, register.Classes[unit.Row]);

    private DateOnly? Due(UnitReadings unit, double years) => After(unit, years) is var day && day < Source.AsOf ? Source.AsOf : day;

    private static ThicknessFlag[] Flags(UnitReadings unit, double life, double leftToday, bool isOverdue)
    {
        List<ThicknessFlag> flags = CorrosionRates.FlagsOf(unit);
        if (life > 0 && leftToday <= 0)
        {
            flags.Add(ThicknessFlag.PastRetirement);
        }

        if (isOverdue)
        {
            flags.Add(ThicknessFlag.Overdue);
        }

        return [.. flags.Order()];
    }

    private CircuitRow Circuit(int[] members)
    {
        LocationRow[] rows = Array.ConvertAll(members, i => Locations[i]);

        // Without a date asked about, a circuit's times count from its own latest reading.
        double latest = members.Max(i => PathUnits.CalendarOrigin(units[i]) + units[i].Now);
        double Lag(int i) => Source.CalendarUnit is null ? 0 : latest - PathUnits.CalendarOrigin(units[i]) - units[i].Now;
        int[] rated = [.. members.Where(i => !double.IsNaN(Locations[i].RemainingLife))];
        int? worst = rated.Length == 0 ? null : rated.MinBy(i => (Locations[i].RemainingLife - Lag(i), Locations[i].RetirementDate));
        IEnumerable<int> rivals = members.Where(i => units[i].Threshold is not null).OrderBy(i => Locations[i].RemainingP05 - Lag(i));
        Spread90 first = members.Any(i => units[i].Status == ServiceStatus.Failed)
            ? new Spread90(0, 0, 0)
            : pooled?.FirstOf(rivals.Take(MostRivals).Select(i =>
                (scaled[i], Lag(i) + units[i].Now - units[i].Times[^1]))) ?? Spread90.Unknown;
        IEnumerable<double> Rates(Func<LocationRow, double> rate) =>
            members.Select(i => rate(Locations[i]) * register.FactorOf(units[i].Row) / register.FactorOf(units[members[0]].Row));
        return new CircuitRow
        {
            Name = rows[0].Group!,
            UnitCount = rows.Length,
            WorstUnit = worst is null ? null : Locations[worst.Value].Unit,
            LongTermRate = Mean(Rates(row => row.LongTermRate)),
            ShortTermRate = Mean(Rates(row => row.ShortTermRate)),
            Rate = Rates(row => row.Rate).Aggregate(double.MaxNumber),
            RemainingLife = rows.Select(row => row.RemainingLife).Aggregate(double.MinNumber),
            RetirementDate = rows.Min(row => row.RetirementDate),
            NextInspection = rows.Min(row => row.NextInspection),
            PooledRate = Mean(Rates(row => row.RateP50)),
            RemainingP05 = first.P05,
            RemainingP50 = first.P50,
            RemainingP95 = first.P95,
        };
    }

    private IEnumerable<Note> Warnings()
    {
        string[] Flagged(ThicknessFlag flag) => [.. Locations.Where(row => row.Flags.Contains(flag)).Select(row => row.Unit)];
        if (Flagged(ThicknessFlag.NoMinimum) is [_, ..] unlimited)
        {
            yield return new Note(
                NoteKind.ThresholdDoubt,
                $"No minimum thickness is given for {Words.List(unlimited, 5)}, so there are rates but no dates. Add a column 'tmin', "
                + $"or give {OptionId.Minimum}.");
        }

        if (Flagged(ThicknessFlag.LargeGrowth) is [_, ..] grown)
        {
            yield return new Note(
                NoteKind.ThicknessGrowth,
                $"A reading is over 10 % thicker than an earlier one at {Words.List(grown, 5)}. It was used as it stands. Verify it, or "
                + "mark a renewed component in a column named 'replaced'.");
        }

        if (Locations.Where(row => double.IsNaN(row.Rate)).Select(row => row.Unit).ToArray() is [_, ..] once)
        {
            yield return new Note(
                NoteKind.NoRate,
                $"One reading gives no customary rate for {Words.List(once, 5)}, so the next inspection is at the longest interval. "
                + "A nominal thickness with a date of installation would give one.");
        }

        foreach (Note stale in RecordEnds.Stale(register.Readings, null))
        {
            yield return stale;
        }
    }
}
