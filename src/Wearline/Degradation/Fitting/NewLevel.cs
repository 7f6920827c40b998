namespace Wearline.Degradation;

/// <summary>The level of a new unit, where some units were first read long after they were new.</summary>
internal static class NewLevel
{
    /// <summary>The units that were read when new, if they are enough to go by: two, or one that began without wear.</summary>
    public static double[] Seen(Readings readings)
    {
        double[] levels = [.. readings.Units.Where(unit => unit.Times[0] == 0 && !unit.IsBelowLimit(0)).Select(unit => unit.Values[0])];
        return levels is [not 0] ? [] : levels;
    }

    /// <summary>The mean first reading, taken back to age 0 at the fleet's mean rate, of the level or of its log.</summary>
    public static double BackAlongLine(Readings readings, bool inLogs)
    {
        double Scaled(double level) => inLogs ? Math.Log(level) : level;
        UnitReadings[] units = Measured(readings);
        double span = units.Sum(unit => unit.Times[^1] - unit.Times[0]);
        double rate = span > 0 ? units.Sum(unit => Scaled(unit.Values[^1]) - Scaled(unit.Values[0])) / span : 0;
        double start = units.Average(unit => Scaled(unit.Values[0]) - (rate * unit.Times[0]));
        return inLogs ? Math.Exp(start) : start;
    }

    /// <summary>The same along a fitted trend, for a level that is not transformed.</summary>
    public static double BackAlongTrend(ClockProcess process, Readings readings)
    {
        double Start(UnitReadings unit)
        {
            (Clock clock, UnitLaw law) = process.Pace(unit);
            double wear = unit.Times[0] > 0 ? law.Step(clock.Increment(0, unit.Times[0])).Mean : 0;
            return unit.Values[0] - (process.Direction == Direction.Up ? wear : -wear);
        }

        double start = Measured(readings.Sample(LargeFleet.SampleReadings)).Select(Start).DefaultIfEmpty(double.NaN).Average();
        return double.IsFinite(start) ? start : process.Start;
    }

    private static UnitReadings[] Measured(Readings readings) => [.. readings.Units.Where(unit => !unit.IsBelowLimit(0))];
}
