using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Forecasts units under one model, threshold and horizon. A unit's forecast does not depend on which others come with it.
/// </summary>
internal sealed class Forecaster
{
    /// <summary>From this many units on, a <see cref="ForecastSurface"/> repays its making.</summary>
    private const int LargeFleet = 5000;

    /// <summary>About this many laws are worked on together: enough to fill vectors, few enough to stay in the cache.</summary>
    private const int LawsInBlock = 1024;

    private readonly Fit<WearProcess> fit;
    private readonly double threshold;
    private readonly Lifetime? thresholdLaw;
    private readonly ForecastSurface? surface;

    /// <param name="fit">The model.</param>
    /// <param name="threshold">The level of failure, or its law.</param>
    /// <param name="horizon">How far ahead the risk is given.</param>
    /// <param name="fleetSize">The units of the whole fleet, of which this may be asked for parts.</param>
    public Forecaster(Fit<WearProcess> fit, Threshold threshold, double horizon, double fleetSize)
    {
        (this.fit, thresholdLaw) = (fit, threshold.Law);
        this.threshold = Check(fit.Model, threshold);
        Horizon = Require.NonNegative(horizon, "The horizon");
        surface = fleetSize >= LargeFleet && horizon > 0 && thresholdLaw is null ? new ForecastSurface(fit, this.threshold, horizon) : null;
    }

    public Fit<WearProcess> Fit => fit;

    public double Horizon { get; }

    /// <summary>The level of failure, or NaN for a law. A caller may ask before it reads a long file.</summary>
    public static double Check(WearProcess process, Threshold threshold) =>
        threshold.Law is null ? FailureLevel.Check(process, threshold.Level) : double.NaN;

    public UnitForecast[] Forecast(Readings readings)
    {
        var units = new UnitForecast[readings.Units.Count];
        int[][] left = Chunks.MapRanges(units.Length, 1 << 14, (first, end) =>
        {
            List<int> unserved = [];
            for (int i = first; i < end; i++)
            {
                UnitReadings unit = readings.Units[i];
                if (surface?.Of(unit) is RemainingLife life)
                {
                    units[i] = Row(unit, life);
                }
                else
                {
                    unserved.Add(i);
                }
            }

            return unserved.ToArray();
        });

        int[][] blocks =
            [.. left.SelectMany(some => some).Chunk(Math.Max(2, LawsInBlock / fit.Plausible.Count / (fit.Model.HasGaugeError ? 8 : 1)))];
        Chunks.Map(blocks.Length, block =>
        {
            UnitReadings[] some = Array.ConvertAll(blocks[block], i => readings.Units[i]);
            Lifetime[] lives = Array.ConvertAll(some, LifeOf);
            foreach ((int k, RemainingLife life) in new LifeBlock(lives).Remaining(Horizon).Index())
            {
                units[blocks[block][k]] = Row(some[k], life);
            }

            return block;
        });
        return units;
    }

    /// <summary>Where the readings and the model do not agree. What would make the forecast wrong is an error.</summary>
    public static IEnumerable<Note> Mismatches<TProcess>(Fit<TProcess> fit, Readings readings)
        where TProcess : WearProcess
    {
        (WearProcess process, Evidence evidence) = (fit.Model, fit.Evidence);
        var survey = new Survey(readings, process.Direction);
        if (survey.Reversals.Count > 0 && process is ClockProcess { Law.Rises: true, HasGaugeError: false })
        {
            yield return new Note(
                NoteKind.Reversals,
                $"The level moves against the direction of wear at {survey.Reversals.Lines}, which this model holds impossible. "
                + $"Forecasts start from each unit's last reading; a model with {OptionId.GaugeError} would weigh them all.");
        }

        foreach (Note beyond in TestedRange.Beyond(evidence.Context, readings.Columns.Conditions))
        {
            yield return beyond;
        }

        if (survey.Repeats.Count > 0 && !process.HasGaugeError)
        {
            (UnitReadings unit, int i) = survey.Repeats.First;
            throw new InputException(
                $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}. Correct one of them, or use a model with "
                + $"{OptionId.GaugeError}.");
        }

        if (TimeLabels.Differ(evidence.TimeLabel, readings.Source.TimeLabel))
        {
            throw new InputException(
                $"The model was fitted in '{evidence.TimeLabel}', and these times are in '{readings.Source.TimeLabel}'. "
                + $"Choose times in the model's unit, with {OptionId.Time} or {OptionId.TimeUnit}.");
        }

        if (evidence.TimeLabel is string fitted and not "time" && readings.Source.TimeLabel is var read and not "time"
            && TimeLabels.UnitOf(fitted) is var own && (own is null || own != TimeLabels.UnitOf(read))
            && !fitted.Equals(read, StringComparison.OrdinalIgnoreCase))
        {
            yield return new Note(NoteKind.TimeUnit,
                $"The model was fitted in '{fitted}', and these times are '{read}'. They must be one unit.");
        }
    }

    private static UnitForecast WithDates(UnitForecast unit, Timeline timeline) => unit with
    {
        Date = timeline.DateAt(unit.Unit, unit.Time),
        FailureDateP05 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP05),
        FailureDateP50 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP50),
        FailureDateP95 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP95),
    };

    private static UnitStatus StatusOf(WearProcess process, UnitReadings unit, double threshold, double failedNow, double latest) =>
        failedNow > 0.5 ? (failedNow > 1 - 1e-6 ? UnitStatus.Failed : UnitStatus.ProbablyFailed)
        : !process.HasGaugeError && !double.IsNaN(threshold)
            && Crossing.Of(unit, process.Levels, threshold) is not null ? UnitStatus.CrossedBefore
        : double.IsInfinity(latest) ? UnitStatus.MayNeverFail
        : UnitStatus.Ok;

    private Lifetime LifeOf(UnitReadings unit)
    {
        Lifetime life = fit.Predictive(
            process => thresholdLaw is null ? process.RemainingLife(threshold, unit) : process.RemainingLife(thresholdLaw, unit));
        return life is BoundedLifetime bounded && !bounded.Covers(Horizon)
            ? throw new OutsideDataException(
                $"{unit.Place(unit.Count - 1)}: the horizon ends at age {Words.Number(unit.Times[^1] + Horizon, 10)}. "
                + bounded.Outside.Message)
            : life;
    }

    private UnitForecast Row(UnitReadings unit, RemainingLife life)
    {
        UnitStatus status = StatusOf(fit.Model, unit, threshold, life.FailedNow, life.P95);
        var row = new UnitForecast(unit.Name, unit.Times[^1], unit.Values[^1], life.Risk, life.P05, life.P50, life.P95, status);
        return unit.Columns.Source.Timeline is { } timeline ? WithDates(row, timeline) : row;
    }
}
