using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Forecasts units under one model and horizon. A unit's forecast does not depend on which others come with it.
/// </summary>
internal sealed class Forecaster
{
    /// <summary>From this many units on, a <see cref="ForecastSurface"/> repays its making.</summary>
    private const int LargeFleet = 5000;

    /// <summary>About this many laws are worked on together: enough to fill vectors, few enough to stay in the cache.</summary>
    private const int LawsInBlock = 1024;

    /// <summary>Under gauge error a unit's life is a mixture over its hidden level, with about this many laws.</summary>
    private const int LawsOfHiddenLevel = 8;

    /// <summary>A surface serves a unit in well under a microsecond, so a thread needs this many to be worth starting.</summary>
    private const int UnitsInChunk = 1 << 14;

    /// <summary>Above this chance a unit is said to have failed, without "probably".</summary>
    private const double Certain = 1 - 1e-6;

    /// <summary>The same under an average, whose heavy tails leave a little doubt about any reading.</summary>
    private const double CertainOnAverage = 0.99;

    private readonly Fit<WearProcess> fit;
    private readonly Threshold threshold;
    private readonly ForecastSurface? surface;
    private readonly Lifetime? sudden;

    /// <param name="fit">The model.</param>
    /// <param name="threshold">The level of failure, or its law, for units without their own.</param>
    /// <param name="horizon">How far ahead the risk is given.</param>
    /// <param name="fleetSize">The units of the whole fleet, of which this may be asked for parts.</param>
    public Forecaster(Fit<WearProcess> fit, Threshold threshold, double horizon, double fleetSize)
    {
        Check(fit.Model, threshold);
        this.fit = fit;
        this.threshold = threshold;
        Horizon = Require.NonNegative(horizon, "The horizon");
        sudden = SuddenFailures.In(fit.Evidence)?.Predictive;
        if (fleetSize >= LargeFleet && horizon > 0 && sudden is null && threshold.Level is double level)
        {
            surface = new ForecastSurface(fit, level, horizon);
        }
    }

    public double Horizon { get; }

    /// <summary>Refuses a threshold that no forecast can use. A caller may ask before it reads a long file.</summary>
    public static void Check(WearProcess process, Threshold threshold)
    {
        if (threshold.Law is null)
        {
            FailureLevel.Check(process, threshold.Level);
        }
    }

    /// <summary>The notes of a fleet that bear on its forecast, in which no unit is new.</summary>
    public static IEnumerable<Note> NotesOn(Fleet fleet) => fleet.Notes.Where(note => !note.Is(NoteKind.FailedWhenNew));

    /// <summary>A row for each unit in service.</summary>
    public UnitForecast[] Forecast(Fleet fleet)
    {
        Readings readings = fleet.InService;
        var rows = new UnitForecast[readings.Units.Count];
        int[][] unserved = Chunks.MapRanges(rows.Length, UnitsInChunk, (first, end) => FromSurface(readings, rows, first, end));
        int lawsOfUnit = fit.Plausible.Count * (fit.Model.HasGaugeError ? LawsOfHiddenLevel : 1);
        int[][] blocks =
        [
            .. unserved.SelectMany(places => places).GroupBy(i => SinceLastRead(readings.Units[i]))
                .SelectMany(alike => alike.Chunk(Math.Max(2, LawsInBlock / lawsOfUnit))),
        ];
        Chunks.Map(blocks.Length, block =>
        {
            UnitReadings[] some = Array.ConvertAll(blocks[block], i => readings.Units[i]);
            foreach ((int k, RemainingLife life) in Exact(some).Index())
            {
                rows[blocks[block][k]] = Row(some[k], life);
            }

            return block;
        });
        return rows;
    }

    private static UnitForecast WithDates(UnitForecast row, UnitReadings unit) => row with
    {
        LastRead = row.FailedByNow is null ? null : unit.DateAt(unit.Times[^1]),
        Date = unit.DateAt(row.Time),
        FailureDateP05 = unit.DateAt(row.Time + row.RemainingP05),
        FailureDateP50 = unit.DateAt(row.Time + row.RemainingP50),
        FailureDateP95 = unit.DateAt(row.Time + row.RemainingP95),
    };

    private static double SinceLastRead(UnitReadings unit) => unit.Now - unit.Times[^1];

    /// <summary>Fills the rows that the surface can give, and returns the places of the others.</summary>
    private int[] FromSurface(Readings readings, UnitForecast[] rows, int first, int end)
    {
        List<int> unserved = [];
        for (int i = first; i < end; i++)
        {
            UnitReadings unit = readings.Units[i];
            if (unit is { Threshold: null, Status: ServiceStatus.Running } && SinceLastRead(unit) == 0
                && surface?.Of(unit) is RemainingLife life)
            {
                rows[i] = Row(unit, life);
            }
            else
            {
                unserved.Add(i);
            }
        }

        return [.. unserved];
    }

    /// <summary>For units that were all last read equally long before their "now".</summary>
    private RemainingLife[] Exact(UnitReadings[] units)
    {
        double unseen = SinceLastRead(units[0]);
        Lifetime[] lives = Array.ConvertAll(units, unit => LifeOf(unit, unseen + Horizon));
        if (unseen > 0 && units[0].Columns.Source.AreFailuresAnnounced)
        {
            return new LifeBlock([.. lives.Select(life => StillWorking(life, unseen))]).Remaining(Horizon);
        }

        RemainingLife[] sinceRead = [.. new LifeBlock(lives).Remaining(unseen + Horizon)];
        if (unseen == 0)
        {
            return sinceRead;
        }

        // A unit may have failed unseen meanwhile. That counts in its risk, and leaves it no life.
        double Left(double quantile) => Math.Max(0, quantile - unseen);
        return [.. sinceRead.Select((life, k) =>
            new RemainingLife(lives[k].Cdf(unseen), life.Risk, Left(life.P05), Left(life.P50), Left(life.P95)))];
    }

    // A unit that was read past its threshold has failed, whether or not anybody announced it.
    private static Lifetime StillWorking(Lifetime life, double unseen) =>
        life.Cdf(0) > 0.5 || !double.IsFinite(life.LogSurvival(unseen)) ? AlreadyFailed.Instance : life.After(unseen);

    private Lifetime LifeOf(UnitReadings unit, double span)
    {
        if (unit.Status == ServiceStatus.Failed)
        {
            return AlreadyFailed.Instance;
        }

        Threshold limit = Fleet.ThresholdOf(unit, threshold);
        Lifetime life = fit.Predictive(process =>
            limit.Law is Lifetime law ? process.RemainingLife(law, unit) : process.RemainingLife(limit.Level!.Value, unit));
        if (life is BoundedLifetime bounded && !bounded.Covers(span))
        {
            throw new OutsideDataException(
                $"{unit.Place(unit.Count - 1)}: the horizon ends at age {Words.Number(unit.Times[^1] + span, 10)}. "
                + bounded.Outside.Message);
        }

        return sudden is null ? life : FirstOfTwo.Of(life, sudden.After(unit.Times[^1]));
    }

    private UnitStatus StatusOf(UnitReadings unit, RemainingLife life)
    {
        if (life.FailedNow > 0.5)
        {
            return life.FailedNow > (fit.Law.Draws is null ? Certain : CertainOnAverage) ? UnitStatus.Failed : UnitStatus.ProbablyFailed;
        }

        if (!fit.Model.HasGaugeError && Fleet.ThresholdOf(unit, threshold).Level is double level
            && Crossing.Of(unit, fit.Model.Levels, level) is not null)
        {
            return UnitStatus.CrossedBefore;
        }

        return double.IsInfinity(life.P95) ? UnitStatus.MayNeverFail : UnitStatus.Ok;
    }

    private UnitForecast Row(UnitReadings unit, RemainingLife life)
    {
        var row = new UnitForecast(unit.Name, unit.Now, unit.Values[^1], life.Risk, life.P05, life.P50, life.P95, StatusOf(unit, life));
        row = unit.Columns.Source.AsOf is null ? row : row with { FailedByNow = Math.Min(life.FailedNow, life.Risk) };
        return unit.Columns.Source.CalendarUnit is null ? row : WithDates(row, unit);
    }
}
