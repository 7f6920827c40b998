using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A unit with its later readings hidden, and up to four of those, evenly spread and ending with the last, to forecast.</summary>
internal sealed class Trial
{
    private const int MostTargets = 4;

    public Trial(UnitReadings unit, int seen)
    {
        (Unit, Known) = (unit, unit.First(seen));
        int[] hidden = [.. Enumerable.Range(seen, unit.Count - seen).Where(i => !unit.IsBelowLimit(i) && unit.Times[i] > Age)];
        int count = Math.Min(MostTargets, hidden.Length);
        int[] targets = [.. Enumerable.Range(1, count).Select(k => hidden[(k * hidden.Length / count) - 1])];
        Spans = Array.ConvertAll(targets, i => unit.Times[i] - Age);
        Levels = Array.ConvertAll(targets, i => unit.Values[i]);
    }

    public UnitReadings Unit { get; }

    public UnitReadings Known { get; }

    public double Age => Known.Times[^1];

    public double[] Spans { get; }

    public double[] Levels { get; }

    /// <summary>A unit as it was known after the first third, and after the first two thirds, of its readings.</summary>
    public static IEnumerable<Trial> ByThirds(UnitReadings unit) =>
        Enumerable.Range(1, 2).Select(third => 1 + ((unit.Count - 1) * third / 3)).Distinct().Select(seen => new Trial(unit, seen));
}
