using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The remaining life of every unit of a fleet, each from its own readings.</summary>
public sealed class FleetForecast
{
    /// <summary>About this many laws are worked on together: enough to fill vectors, few enough to stay in the cache.</summary>
    private const int LawsInBlock = 1024;

    private FleetForecast(double horizon, UnitForecast[] units, IReadOnlyList<Note> notes)
    {
        (Horizon, Units, Notes) = (horizon, units, notes);
        ExpectedFailures = units.Sum(unit => unit.FailureProbability);
        AlreadyFailed = units.Count(unit => unit.HasFailed);
    }

    /// <summary>How far past each unit's last reading the failure probabilities look.</summary>
    public double Horizon { get; }

    /// <summary>The units, in the order of the readings, without any that a replacement removed.</summary>
    public IReadOnlyList<UnitForecast> Units { get; }

    /// <summary>The expected number that have failed by the end of the horizon, <see cref="AlreadyFailed"/> included.</summary>
    public double ExpectedFailures { get; }

    /// <summary>The number that are, or probably are, past the threshold now.</summary>
    public int AlreadyFailed { get; }

    /// <summary>Where the readings and the model do not agree.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>Forecasts every unit. Under a model with stresses, each unit is taken to stay under its latest.</summary>
    public static FleetForecast Of<TProcess>(Fit<TProcess> fit, Readings readings, double threshold, double horizon)
        where TProcess : WearProcess
    {
        Require.NonNegative(horizon, "The horizon");
        ModelLife.CheckThreshold(fit.Model, threshold);
        Note[] notes = [.. Mismatches(fit.Model, fit.Evidence, readings)];
        readings = readings.InService();
        var units = new UnitForecast[readings.Units.Count];
        Chunks.MapRanges(units.Length, Math.Max(2, LawsInBlock / fit.Plausible.Count / (fit.Model.HasGaugeError ? 8 : 1)), (first, end) =>
        {
            UnitReadings[] some = [.. Enumerable.Range(first, end - first).Select(index => readings.Units[index])];
            var block = new LifeBlock(Array.ConvertAll(some, unit => fit.Predictive(process => process.RemainingLife(threshold, unit))));
            double[] now = block.Cdf(0);
            double[] risk = block.Cdf(horizon);
            double[] median = block.Quantiles(0.5, null);
            (double[] early, double[] late) = (block.Quantiles(0.05, median), block.Quantiles(0.95, median));
            foreach ((int i, UnitReadings unit) in some.Index())
            {
                UnitStatus status = StatusOf(fit.Model, unit, threshold, now[i], late[i]);
                units[first + i] = new(unit.Name, unit.Times[^1], unit.Values[^1], risk[i], early[i], median[i], late[i], status);
                units[first + i] = readings.Source.Timeline is { } timeline ? WithDates(units[first + i], timeline) : units[first + i];
            }

            return end;
        });
        return new FleetForecast(horizon, units, notes);
    }

    /// <summary>Forecasts every running unit from its age and covariates. Units have no level, which is NaN.</summary>
    public static FleetForecast Of(Fit<Lifetime> fit, LifeRecords records, double horizon)
    {
        Require.NonNegative(horizon, "The horizon");
        List<FleetUnit> units = FleetUnit.InService(records, fit.Model);
        FleetUnit[] distinct = [.. units.DistinctBy(unit => (unit.Age, unit.ConditionKey))];
        UnitForecast Forecast(FleetUnit unit)
        {
            var block = new LifeBlock([unit.Under(fit).Predictive(life => unit.Remaining(life, null))]);
            double[] median = block.Quantiles(0.5, null);
            (double early, double late) = (block.Quantiles(0.05, median)[0], block.Quantiles(0.95, median)[0]);
            UnitStatus status = double.IsInfinity(late) ? UnitStatus.MayNeverFail : UnitStatus.Ok;
            return new UnitForecast(unit.Name, unit.Age, double.NaN, block.Cdf(horizon)[0], early, median[0], late, status);
        }

        Dictionary<(double, string), UnitForecast> known = distinct.Zip(Chunks.Map(distinct.Length, i => Forecast(distinct[i])))
            .ToDictionary(pair => (pair.First.Age, pair.First.ConditionKey), pair => pair.Second);
        return new FleetForecast(
            horizon, [.. units.Select(unit => known[(unit.Age, unit.ConditionKey)] with { Unit = unit.Name })],
            [.. FleetUnit.Remarks(records, fit.Evidence)]);
    }

    internal static FleetForecast Empty(double horizon) => new(horizon, [], []);

    private static UnitForecast WithDates(UnitForecast unit, Timeline timeline) => unit with
    {
        Date = timeline.DateAt(unit.Unit, unit.Time),
        FailureDateP05 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP05),
        FailureDateP50 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP50),
        FailureDateP95 = timeline.DateAt(unit.Unit, unit.Time + unit.RemainingP95),
    };

    private static UnitStatus StatusOf(WearProcess process, UnitReadings unit, double threshold, double failedNow, double latest) =>
        failedNow > 0.5 ? (failedNow > 1 - 1e-6 ? UnitStatus.Failed : UnitStatus.ProbablyFailed)
        : !process.HasGaugeError && Crossing.Of(unit, process.Levels, threshold) is not null ? UnitStatus.CrossedBefore
        : double.IsInfinity(latest) ? UnitStatus.MayNeverFail
        : UnitStatus.Ok;

    internal static IEnumerable<Note> Mismatches(WearProcess process, Evidence evidence, Readings readings)
    {
        var survey = new Survey(readings, process.Direction);
        if (survey.Reversals.Count > 0 && process is ClockProcess { Law.Rises: true, HasGaugeError: false })
        {
            yield return new Note(
                "reversals",
                $"The level moves against the direction of wear at {survey.Reversals.Lines}, which this model holds impossible. "
                + "Forecasts start from each unit's last reading; a model with --gauge-error would weigh them all.");
        }

        if (survey.Repeats.Count > 0 && !process.HasGaugeError)
        {
            (UnitReadings unit, int i) = survey.Repeats.First;
            throw new InputException(
                $"{unit.Place(i)} has the same time as {unit.Line(i - 1)}. Correct one of them, or use a model with --gauge-error.");
        }

        if (TimeLabels.Differ(evidence.TimeLabel, readings.Source.TimeLabel))
        {
            throw new InputException(
                $"The model was fitted in '{evidence.TimeLabel}', and these times are in '{readings.Source.TimeLabel}'. "
                + "Choose times in the model's unit, with --time or --time-unit.");
        }

        if (evidence.TimeLabel is string fitted and not "time" && readings.Source.TimeLabel is var read and not "time"
            && TimeLabels.UnitOf(fitted) is var own && (own is null || own != TimeLabels.UnitOf(read))
            && !fitted.Equals(read, StringComparison.OrdinalIgnoreCase))
        {
            yield return new Note("time-unit", $"The model was fitted in '{fitted}', and these times are '{read}'. They must be one unit.");
        }
    }
}
