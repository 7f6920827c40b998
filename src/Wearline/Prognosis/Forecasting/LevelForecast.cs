using System.Globalization;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>Where one unit's level will be at one age.</summary>
/// <param name="Unit">Its name.</param>
/// <param name="Time">The age.</param>
/// <param name="Levels">The level at each quantile that was asked for; NaN if the unit had not been read by that age.</param>
/// <param name="Date">The day of that age; null unless the readings were dated.</param>
public sealed record LevelPoint(string Unit, double Time, IReadOnlyList<double> Levels, DateOnly? Date);

/// <summary>The levels of units at chosen ages, each from its own readings. They include the uncertainty of the model.</summary>
public static class LevelForecast
{
    /// <summary>A multiple of every usual number of plausible models. A 5 % point is then good to 0.03 standard deviations.</summary>
    private const int Paths = 3840;

    /// <summary>A point for each unit and age that is asked for, in that order.</summary>
    /// <param name="fit">The model.</param>
    /// <param name="readings">The units' readings. Only those up to an age count for that age.</param>
    /// <param name="at">The names of units, each with an age.</param>
    /// <param name="quantiles">The shares of futures that lie below each level.</param>
    /// <param name="asRead">Whether to give what a gauge would show, with its error, and not the true level.</param>
    public static IReadOnlyList<LevelPoint> Of<TProcess>(
        Fit<TProcess> fit, Readings readings, IEnumerable<(string Unit, double Age)> at, IReadOnlyList<double> quantiles, bool asRead =
            false)
        where TProcess : WearProcess
    {
        Fit<WearProcess> model = fit.Select(process => (WearProcess)process);
        Dictionary<string, UnitReadings> units = Fleet.Prepare(readings, model, null, []).Readings.Units.ToDictionary(unit => unit.Name);
        UnitReadings Named(string name) => units.TryGetValue(name, out UnitReadings unit)
            ? unit
            : throw new InputException($"There are no readings of a unit '{name}'. Correct its name.");
        return Of(model, [.. at.Select(one => (Named(one.Unit), one.Age))], quantiles, asRead);
    }

    /// <summary>Such as level_p05 for 0.05, and level_p97.5 for 0.975.</summary>
    internal static string ColumnOf(double quantile) => $"level_p{(100 * quantile).ToString("00.########", CultureInfo.InvariantCulture)}";

    internal static LevelPoint[] Of(
        Fit<WearProcess> fit, IReadOnlyList<(UnitReadings Unit, double Age)> at, IReadOnlyList<double> quantiles, bool asRead)
    {
        foreach (double quantile in quantiles)
        {
            Require.OpenProbability(quantile, "Each quantile");
        }

        int Seen(int i) => at[i].Unit.Times.ToArray().Count(time => time <= Require.Finite(at[i].Age, "Each age"));
        int[][] batches = [.. Enumerable.Range(0, at.Count).GroupBy(i => (at[i].Unit.Offset, Seen(i))).Select(same => same.ToArray())];
        var points = new LevelPoint[at.Count];
        Chunks.Map("forecasting", batches.Length, batch =>
        {
            (UnitReadings unit, int seen) = (at[batches[batch][0]].Unit, Seen(batches[batch][0]));
            double[] ages = [.. batches[batch].Select(i => at[i].Age).Distinct().Order()];
            SampledLaw[]? laws = seen == 0 ? null : Laws(fit, unit.First(seen), ages, asRead);
            foreach (int i in batches[batch])
            {
                SampledLaw? law = laws?[Array.BinarySearch(ages, at[i].Age)];
                points[i] = new LevelPoint(unit.Name, at[i]
                    .Age, [.. quantiles.Select(p => law?.Quantile(p) ?? double.NaN)], unit.DateAt(at[i].Age));
            }

            return batch;
        });
        return points;
    }

    // A unit's random numbers depend on its name alone, and not on which others are forecast with it.
    private static SampledLaw[] Laws(Fit<WearProcess> fit, UnitReadings unit, double[] ages, bool asRead) => SampledLaw.OfLevels(
        [.. fit.Plausible.Select(process => process.Outlook(unit))],
        Array.ConvertAll(ages, age => age - unit.Times[^1]),
        Paths,
        asRead,
        unchecked((long)StableHash.Of(unit.Name)));
}
