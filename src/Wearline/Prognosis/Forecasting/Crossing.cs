using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The first reading of a unit that is at or past the threshold.</summary>
/// <param name="Index">That reading.</param>
/// <param name="Time">The age at which a straight line from the reading before meets the threshold.</param>
internal readonly record struct Crossing(int Index, double Time)
{
    public static Crossing? Of(UnitReadings unit, LevelScale levels, double threshold)
    {
        ReadOnlySpan<double> times = unit.Times;
        ReadOnlySpan<double> values = unit.Values;
        for (int i = 0; i < values.Length; i++)
        {
            if (levels.HasReached(values[i], threshold) && !(unit.IsBelowLimit(i) && levels.Direction == Direction.Up))
            {
                double share = i == 0 || values[i] == values[i - 1] ? 1 : (threshold - values[i - 1]) / (values[i] - values[i - 1]);
                return new Crossing(i, double.Lerp(times[Math.Max(i - 1, 0)], times[i], Math.Clamp(share, 0, 1)));
            }
        }

        return null;
    }
}
