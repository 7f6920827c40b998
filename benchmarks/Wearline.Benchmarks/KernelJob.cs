using Wearline.Numerics;

namespace Wearline.Benchmarks;

/// <summary>Q(a, x) on one thread, for shapes that the golden ratio scatters over a range, as the peers' are.</summary>
internal static class KernelJob
{
    private const int Points = 200_000;

    public static object Run(double x, double low, double high)
    {
        double[] shapes = [.. Enumerable.Range(0, Points).Select(i => low + ((high - low) * (i * 0.6180339887498949 % 1)))];
        double[] points = [.. shapes.Select(_ => x)];
        double[] q = new double[Points];
        double seconds = Timing.Best(100, () => IncompleteGamma.Q(shapes, points, q));
        return new { ns = 1e9 * seconds / Points, sum = q.Sum(), width = $"{IncompleteGamma.BestWidth}" };
    }
}
