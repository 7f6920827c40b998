using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// A fleet as it was at a share of its usual last age. In a test, each setting of the stresses has its own usual last age.
/// </summary>
internal sealed class TimeCut
{
    private readonly Readings readings;
    private readonly IReadOnlyList<StressFactor> stresses;
    private readonly Dictionary<string, double> ends;

    public TimeCut(Readings readings, double share)
    {
        this.readings = readings;
        stresses = StressFinder.Find(readings, []);
        ends = readings.Units.GroupBy(Setting)
            .ToDictionary(units => units.Key, units => share * units.Select(unit => unit.Times[^1]).Median());
    }

    /// <exception cref="NotEstimableException">No unit had been read by then.</exception>
    public Readings Past()
    {
        UnitReadings[] known = [.. readings.Units.Where(unit => Seen(unit) > 0).Select(unit => unit.First(Seen(unit)))];
        return known.Length > 0 ? readings.Of(known) : throw new NotEstimableException("No unit had been read by then.");
    }

    /// <summary>Those of some units that were read both before and after.</summary>
    public IEnumerable<Trial> Trials(IEnumerable<UnitReadings> units) =>
        units.Where(unit => Seen(unit) > 0 && Seen(unit) < unit.Count).Select(unit => new Trial(unit, Seen(unit)));

    private string Setting(UnitReadings unit) => string.Join(' ', stresses.Select(stress => Words.Exact(unit.Condition(stress.Name)[0])));

    private int Seen(UnitReadings unit)
    {
        double end = ends[Setting(unit)];
        return unit.Times.ToArray().Count(age => age <= end);
    }
}
