using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The remaining life of every unit of a fleet, each from its own readings.</summary>
public sealed class FleetForecast
{
    private FleetForecast(double horizon, UnitForecast[] units, IReadOnlyList<Note> notes) =>
        (Horizon, Units, Notes, Tally) = (horizon, units, notes, FleetTally.Of(units));

    /// <summary>How far past each unit's last reading, or the date asked about, the failure probabilities look.</summary>
    public double Horizon { get; }

    /// <summary>The units, in the order of the readings, without any that a replacement removed.</summary>
    public IReadOnlyList<UnitForecast> Units { get; }

    /// <summary>The expected number that have failed by the end of the horizon, <see cref="AlreadyFailed"/> included.</summary>
    public double ExpectedFailures => Tally.ExpectedFailures;

    /// <summary>For readings taken as of a date, the expected number that had failed by then, seen or unseen; else null.</summary>
    public double? FailedByNow => Tally.FailedByNow;

    /// <summary>The number that are, or probably are, past the threshold now.</summary>
    public int AlreadyFailed => Tally.AlreadyFailed;

    /// <summary>Where the readings and the model do not agree, how the readings were adapted to it, and its caveats.</summary>
    public IReadOnlyList<Note> Notes { get; }

    internal FleetTally Tally { get; }

    /// <summary>
    /// Forecasts every unit. Under a model with stresses, each unit is taken to stay under its latest.
    /// The unit of time and the start level with which the model was fitted hold, unless the readings were given their own.
    /// </summary>
    public static FleetForecast Of<TProcess>(Fit<TProcess> fit, Readings readings, double threshold, double horizon)
        where TProcess : WearProcess => Of(fit.Select(process => (WearProcess)process), readings, new Threshold(threshold, null), horizon);

    /// <summary>The same, where the readings were loaded with each unit's own threshold.</summary>
    public static FleetForecast Of<TProcess>(Fit<TProcess> fit, Readings readings, double horizon)
        where TProcess : WearProcess => Of(fit.Select(process => (WearProcess)process), readings, default(Threshold), horizon);

    /// <summary>The same, where the level of failure has a law. Every unit is taken to be still working.</summary>
    public static FleetForecast Of<TProcess>(Fit<TProcess> fit, Readings readings, Lifetime threshold, double horizon)
        where TProcess : WearProcess => Of(fit.Select(process => (WearProcess)process), readings, new Threshold(null, threshold), horizon);

    /// <summary>Forecasts every running unit from its age and covariates. Units have no level, which is NaN.</summary>
    public static FleetForecast Of(Fit<Lifetime> fit, LifeRecords records, double horizon)
    {
        Require.NonNegative(horizon, "The horizon");
        List<FleetUnit> units = FleetUnit.InService(records, fit.Model);
        FleetUnit[] distinct = [.. units.DistinctBy(unit => (unit.Age, unit.ConditionKey))];
        UnitForecast Forecast(FleetUnit unit)
        {
            RemainingLife left = new LifeBlock([fit.Under(unit.Conditions).Predictive(unit.Remaining)]).Remaining(horizon)[0];
            UnitStatus status = double.IsInfinity(left.P95) ? UnitStatus.MayNeverFail : UnitStatus.Ok;
            return new UnitForecast(unit.Name, unit.Age, double.NaN, left.Risk, left.P05, left.P50, left.P95, status);
        }

        Dictionary<(double, string), UnitForecast> known = distinct.Zip(Chunks.Map(distinct.Length, i => Forecast(distinct[i])))
            .ToDictionary(pair => (pair.First.Age, pair.First.ConditionKey), pair => pair.Second);
        return new FleetForecast(
            horizon, [.. units.Select(unit => known[(unit.Age, unit.ConditionKey)] with { Unit = unit.Name })],
            [.. FleetUnit.Remarks(records, fit.Evidence)]);
    }

    internal static FleetForecast Of(Fit<WearProcess> fit, Fleet fleet, double horizon)
    {
        var forecaster = new Forecaster(fleet.Completing(fit), fleet.Threshold, horizon, fleet.Readings.Units.Count);
        return new FleetForecast(horizon, forecaster.Forecast(fleet), [.. Forecaster.NotesOn(fleet)]);
    }

    internal static FleetForecast Empty(double horizon) => new(horizon, [], []);

    private static FleetForecast Of(Fit<WearProcess> fit, Readings readings, Threshold threshold, double horizon)
    {
        Forecaster.Check(fit.Model, OwnThresholds.Settle(readings, threshold).Common);
        return Of(fit, Fleet.Prepare(readings, fit, threshold, []).WithLikelyRemovals(), horizon);
    }
}
