using System.Diagnostics;

namespace Wearline.Benchmarks;

internal static class Timing
{
    /// <summary>The seconds of the fastest of several runs, which leaves out the warm-up and other work on the machine.</summary>
    public static double Best(int runs, Action job) => Enumerable.Range(0, runs).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });
}
