using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// Checks a model against readings that it was not fitted to. The wear that some units had is set against what the model would have
/// forecast for them, by simulation, which any process can do.
/// </summary>
internal static class OutdatedModel
{
    /// <summary>These show a change of a third in the rate, and cost less than the forecasts that follow.</summary>
    private const int MostUnits = 60;
    private const int MostModels = 16;
    private const int Simulations = 64;

    /// <summary>Fewer units than this may just be odd ones, picked for that reason, and say little of the fleet.</summary>
    private const int LeastUnits = 5;

    /// <summary>
    /// A total must be this many standard deviations off, which leaves room for skewed wear, and beyond every simulation.
    /// </summary>
    private const double Clear = 4;

    /// <summary>It must also be off by this factor. A large fleet would show smaller departures, which matter little.</summary>
    private const double LargeFactor = 1.25;

    /// <summary>No fleet's level or rate changes by this factor; a unit of measure does.</summary>
    private const double OtherMeasure = 8;

    public static IEnumerable<Note> Check(Fit<WearProcess> fit, Readings readings, Threshold threshold)
    {
        WearProcess process = fit.Model;
        UnitReadings[] units =
            [.. readings.Sample(0, MostUnits).Units.Where(unit => !unit.IsBelowLimit(0) && !unit.IsBelowLimit(unit.Count - 1))];
        if (units.Length == 0 || AreItsOwn(fit, readings))
        {
            return [];
        }

        // A level is compared only where the model's own range says what size it should have.
        double furthest = fit.Evidence.Context["furthest_level"] as double? ?? process.Start;
        double smallest = process.Start * furthest > 0 ? Math.Min(Math.Abs(process.Start), Math.Abs(furthest)) : 0;
        double level = units.Select(unit => Math.Abs(unit.Values[0])).Median();
        if (process.Start != 0 && level > 0 && smallest > Math.Abs(process.Start - furthest) / 2
            && (level * OtherMeasure < smallest || level > OtherMeasure * Math.Max(Math.Abs(process.Start), Math.Abs(furthest))))
        {
            return [InOtherMeasure(level / Math.Abs(process.Start))];
        }

        // A record that ends because the unit wore out tends to end with a large step.
        bool GoesOn(UnitReadings unit) => unit.Count > 2 && unit.Status == ServiceStatus.Running && !unit.IsBelowLimit(unit.Count - 2)
            && !(Fleet.ThresholdOf(unit, threshold).Level is double limit && process.Levels.HasReached(unit.Values[^1], limit));
        double? whole = Departure(fit, [.. units.Where(unit => unit.Count > 1)], _ => 1);
        if (whole is > OtherMeasure or (> 0 and < 1 / OtherMeasure))
        {
            return [InOtherMeasure(whole.Value)];
        }

        int least = fit.UnitCount > 0 ? Math.Min(fit.UnitCount, LeastUnits) : LeastUnits;
        double? latest = units.Count(GoesOn) < least ? null : Departure(fit, [.. units.Where(GoesOn)], unit => unit.Count - 1);
        return (latest ?? (units.Count(unit => unit.Count > 1) < least ? null : whole)) is double factor
            ? [AtOtherRate(factor, latest is null ? "Over their readings" : "In their latest step")] : [];
    }

    private static bool AreItsOwn(Fit<WearProcess> fit, Readings readings) =>
        fit.UnitCount == readings.Units.Count && fit.ReadingCount == readings.Count
        && fit.Evidence.Context["furthest_level"] as double? == new Survey(readings, fit.Model.Direction).Furthest;

    /// <summary>The wear since each unit's first few readings, as a multiple of the forecast; null unless that is clearly not 1.</summary>
    private static double? Departure(Fit<WearProcess> fit, UnitReadings[] units, Func<UnitReadings, int> known)
    {
        if (units.Length == 0)
        {
            return null;
        }

        int models = Math.Min(MostModels, fit.Plausible.Count);
        double sign = fit.Model.Direction == Direction.Up ? 1 : -1;
        double before = units.Sum(unit => unit.Values[known(unit) - 1]);
        double[] totals;
        try
        {
            totals = [.. Chunks.Map(models, k => Totals(fit.Plausible[k], units, known, Simulations / models, k)).SelectMany(some => some)];
        }
        catch (Exception error) when (error is InputException or NotEstimableException)
        {
            // Readings that the model cannot follow at all get their own error from the forecast.
            return null;
        }

        double seen = sign * (units.Sum(unit => unit.Values[^1]) - before);
        double[] wear = Array.ConvertAll(totals, total => sign * (total - before));
        (double mean, double sd) = wear.MeanStandardDeviation();
        double factor = seen / mean;

        // Wear that is far too small cannot be many standard deviations short of a skewed total, but it is in logs.
        bool isFarShort =
            seen > 0 && wear.Min() > 0 && wear.Select(total => Math.Log(total)).MeanStandardDeviation() is var (middle, spread)
            && middle - Math.Log(seen) > 2 * Clear * spread;
        bool isClear = (Math.Abs(seen - mean) > Clear * sd || isFarShort) && (seen < wear.Min() || seen > wear.Max());
        return isClear && mean > 0 && factor is > LargeFactor or < 1 / LargeFactor ? factor : null;
    }

    private static double[] Totals(WearProcess model, UnitReadings[] units, Func<UnitReadings, int> known, int count, int stream)
    {
        var random = new RandomStream(seed: 1, stream);
        double[] totals = new double[count];
        double[] level = new double[1];
        foreach (UnitReadings unit in units)
        {
            UnitOutlook outlook = model.Outlook(unit.First(known(unit)));
            for (int run = 0; run < count; run++)
            {
                outlook.SamplePath([unit.Times[^1] - unit.Times[known(unit) - 1]], level, asRead: true, random);
                totals[run] += level[0];
            }
        }

        return totals;
    }

    private static Note InOtherMeasure(double factor) => new(
        NoteKind.ModelOutdated,
        $"These readings are about {Words.Number(Math.Max(factor, 1 / factor), 2)} times {(factor < 1 ? "smaller" : "larger")} than the "
        + "model's, so they seem to be in another unit of measure or of time. Convert them, or fit a model to them.");

    private static Note AtOtherRate(double factor, string when) => new(
        NoteKind.ModelOutdated,
        (factor > 0
            ? $"{when} these units wore {Words.Number(factor, 2)} times as fast as the model expects"
            : $"{when} these units did not wear")
        + $", so it no longer holds, and its forecasts are too {(factor > 1 ? "hopeful" : "gloomy")}. Analyse these readings afresh.");
}
