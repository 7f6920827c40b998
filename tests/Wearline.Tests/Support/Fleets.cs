using Wearline.Degradation;
using Wearline.Inference;

namespace Wearline.Tests;

internal static class Fleets
{
    /// <summary>How many times more fleets or paths to simulate, for a closer look.</summary>
    public static int Effort { get; } = int.Parse(Environment.GetEnvironmentVariable("WEARLINE_COVERAGE_EFFORT") ?? "1", null);

    public static WearProcess Process(string expression) => Fit.Parse<WearProcess>(expression);

    public static Readings Simulate(string expression, int units, int inspections, long seed = 1) =>
        Process(expression).Simulate(units, [.. Enumerable.Range(1, inspections).Select(time => (double)time)], seed);

    public static IEnumerable<Reading> Rows(this Readings readings) =>
        readings.Units.SelectMany(unit => Enumerable.Range(0, unit.Count).Select(i => unit[i]));

    public static Readings Map(this Readings readings, Func<Reading, Reading> change) => Readings.From(readings.Rows().Select(change));

    public static bool Holds(this Estimate estimate, double truth) => estimate.Lower <= truth && truth <= estimate.Upper;
}
