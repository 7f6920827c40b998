using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Maintenance;

/// <summary>
/// Draws a unit's wear on an even grid, and the moment at which it fails. Wear that can fall may cross the threshold and return
/// between two points, so each step is then bridged as Brownian motion, whose variance is measured on pilot paths.
/// </summary>
internal sealed class PathSampler
{
    private const int PilotPaths = 600;

    /// <summary>Between the ages at which the variance is measured.</summary>
    private const double MeasuredRatio = 1.3;

    /// <summary>The median size of a standard normal variable.</summary>
    private const double MedianScore = 0.6744897501960817;

    private readonly LevelScale levels;
    private readonly double threshold;
    private readonly double limit;
    private readonly double[] spans;
    private readonly double[]? variances;

    /// <param name="wear">The process.</param>
    /// <param name="pilot">A unit like those that will be drawn.</param>
    /// <param name="step">The time between two points.</param>
    /// <param name="count">The number of points after the present.</param>
    public PathSampler(InspectedWear wear, UnitOutlook pilot, double step, int count)
    {
        (levels, threshold, limit, Step) = (wear.Process.Levels, wear.Threshold, wear.Limit, step);
        spans = [.. Enumerable.Range(0, Math.Max(count, 2) + 1).Select(i => i * step)];
        variances = CanFall(pilot) ? MeasureVariances(pilot) : null;
    }

    public double Step { get; }

    /// <summary>The number of points in a path, the present included.</summary>
    public int Length => spans.Length;

    /// <summary>Fills a path of true levels, which may be shorter than the grid, and gives the time of failure or infinity.</summary>
    public double Draw(UnitOutlook unit, Span<double> path, Random random) =>
        Passage(new PathStart(unit, null, limit), spans.AsSpan(0, path.Length), path, random);

    /// <summary>The same at any rising times from 0, for a unit with its own age and limit, which may also fail suddenly.</summary>
    public double Draw(PathStart unit, ReadOnlySpan<double> times, Span<double> path, Random random) =>
        Math.Min(Passage(unit, times, path, random), unit.Sudden?.Sample(random) ?? double.PositiveInfinity);

    /// <summary>The wear at any level, even one outside the range of a transform.</summary>
    public double Wear(double level) => levels.IsTransformed && !(level > 0 && double.IsFinite(level))
        ? (levels.HasReached(level, threshold) ? double.PositiveInfinity : double.NegativeInfinity)
        : levels.WearAt(level);

    /// <summary>
    /// The first inspection, at every <paramref name="stride"/> points, to find a failure or the margin passed; else the last.
    /// </summary>
    public int ReplacingInspection(UnitOutlook unit, ReadOnlySpan<double> path, int stride, double failure, double margin, Random random)
    {
        int k = 1;
        while ((k + 1) * stride < path.Length && k * stride * Step < failure && ReadMargin(unit, path[k * stride], random) < margin)
        {
            k++;
        }

        return k;
    }

    /// <summary>What an inspection shows at a true level, as a share of the wear at which a unit fails.</summary>
    public double ReadMargin(UnitOutlook unit, double level, Random random) => Wear(unit.Read(level, random)) / limit;

    // The odds of the first passage of a Brownian bridge are inverse Gaussian. Without variance this is the straight line's crossing.
    private static double CrossingShare(double before, double after, double variance, Random random)
    {
        double odds = before / Math.Max(after, 1e-9 * before);
        odds = variance > 0 && odds > 0 ? random.NextInverseGaussian(odds, before * before / variance) : odds;
        return odds > 1e-9 ? odds / (1 + odds) : 1e-9;
    }

    private double Passage(PathStart unit, ReadOnlySpan<double> times, Span<double> path, Random random)
    {
        unit.Outlook.SamplePath(times, path, asRead: false, random);
        double before = unit.Limit - Wear(path[0]);
        for (int i = 1; i < path.Length && before > 0; i++)
        {
            double after = unit.Limit - Wear(path[i]);
            double span = times[i] - times[i - 1];
            double variance = variances is null
                ? 0
                : variances[(int)Math.Min(((unit.Age + times[i]) / Step) + 0.5, variances.Length - 1)] * span / Step;
            bool crosses = after <= 0
                || (before * after < 10 * variance && random.NextDouble() < Math.Exp(-2 * before * after / variance));
            if (crosses)
            {
                return times[i - 1] + (span * CrossingShare(before, Math.Abs(after), variance, random));
            }

            before = after;
        }

        return before > 0 ? double.PositiveInfinity : 0;
    }

    private double[] PilotPath(UnitOutlook pilot, double[] times, int index)
    {
        double[] path = new double[times.Length];
        pilot.SamplePath(times, path, asRead: false, new RandomStream(seed: -1, index));
        return Array.ConvertAll(path, Wear);
    }

    private bool CanFall(UnitOutlook pilot) => Enumerable.Range(0, 1 + (2000 / spans.Length))
        .Select(index => PilotPath(pilot, spans, index))
        .Any(path => path.Zip(path.Skip(1)).Any(pair => pair.Second < pair.First - (1e-12 * limit)));

    // Second differences remove each unit's own rate, and their median size ignores jumps. The variance changes slowly with age,
    // so it is measured at some points and taken as linear between them.
    private double[] MeasureVariances(UnitOutlook pilot)
    {
        List<int> measured = [1];
        while (measured[^1] < spans.Length - 2)
        {
            measured.Add(Math.Min(Math.Max(measured[^1] + 1, (int)(MeasuredRatio * measured[^1])), spans.Length - 2));
        }

        int[] points = [.. measured.SelectMany(i => new[] { i - 1, i, i + 1 }).Distinct().Order()];
        double[] times = Array.ConvertAll(points, i => spans[i]);
        double[][] paths = [.. Enumerable.Range(0, PilotPaths).Select(index => PilotPath(pilot, times, index))];
        double Variance(int point)
        {
            int i = Array.BinarySearch(points, point);
            double[] bends = [.. paths.Select(path => path[i + 1] - (2 * path[i]) + path[i - 1]).Where(double.IsFinite)];
            double trend = bends.Median();
            return bends.Length == 0 ? 0 : Math.Pow(bends.Select(bend => Math.Abs(bend - trend)).Median() / MedianScore, 2) / 2;
        }

        double[] known = [.. measured.Select(Variance)];
        double Between(int point)
        {
            int found = measured.BinarySearch(point);
            if (found >= 0)
            {
                return known[found];
            }

            int after = ~found;
            double share = (double)(point - measured[after - 1]) / (measured[after] - measured[after - 1]);
            return double.Lerp(known[after - 1], known[after], share);
        }

        return [.. Enumerable.Range(0, spans.Length).Select(i => Between(Math.Clamp(i, 1, spans.Length - 2)))];
    }
}
