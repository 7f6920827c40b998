namespace Wearline.Numerics;

/// <summary>
/// The integral of a positive function that is given by its logarithm. The logarithm shows the way to a narrow peak or a cliff
/// from far off, where the function itself is 0 in doubles, so neither has to be known in advance.
/// </summary>
internal static class LogQuadrature
{
    /// <summary>A stretch that lies this far below the highest point, in logs, adds nothing.</summary>
    private const double Negligible = 42;

    /// <summary>The most that the logarithm may change across a panel that matters.</summary>
    private const double Steep = 14;

    /// <summary>The most that a panel may exceed its neighbour in width, so that no shoulder hides at its edge.</summary>
    private const double Grading = 12;

    /// <summary>Beside a logarithm of this size, the width of the peak is lost in rounding.</summary>
    private const double Huge = 1e10;

    private const int MaxRounds = 60;

    /// <summary>The log of the integral between the least and the greatest of <paramref name="cuts"/>.</summary>
    /// <param name="logFunction">Also called at the cuts. It should have no peak that the cuts do not lead up to.</param>
    /// <param name="cuts">In any order.</param>
    /// <param name="tolerance">Relative, for an error estimate that is usually several digits too cautious.</param>
    /// <param name="roundingAt">The relative rounding of the function around a point, where that can exceed the tolerance.</param>
    public static double Integrate(
        Func<double, double> logFunction, IEnumerable<double> cuts, double tolerance = 1e-9, Func<double, double>? roundingAt = null)
    {
        List<(double X, double Log)> points = [.. cuts.Distinct().Order().Select(x => (x, logFunction(x)))];
        for (int round = 0, before = 0; round < MaxRounds && points.Count > before; round++)
        {
            before = points.Count;
            points = Refined(points, logFunction);
        }

        double top = Top(points);
        if (Math.Abs(top) > Huge || points.Count < 2)
        {
            return points.Count < 2 ? double.NegativeInfinity : top;
        }

        int first = Math.Max(points.FindIndex(point => point.Log >= top - Negligible) - 1, 0);
        int last = Math.Min(points.FindLastIndex(point => point.Log >= top - Negligible) + 1, points.Count - 1);

        tolerance = Math.Max(tolerance, roundingAt?.Invoke(points.Find(point => point.Log == top).X) ?? 0);

        // A large logarithm has few digits after the point, and no more can be asked of the integral.
        return top + Math.Log(Quadrature.Integrate(
            x => Math.Exp(Math.Min(logFunction(x) - top, 600)), points[first].X, points[last].X, points.Select(point => point.X),
            Math.Max(tolerance, Math.Abs(top) > 1000 ? 1e-10 * Math.Abs(top) : 0)));
    }

    private static double Top(List<(double X, double Log)> points) =>
        points.Max(point => double.IsFinite(point.Log) ? point.Log : double.NegativeInfinity);

    private static List<(double X, double Log)> Refined(List<(double X, double Log)> points, Func<double, double> logFunction)
    {
        double top = Top(points);
        double Width(int i) => i >= 0 && i + 1 < points.Count ? points[i + 1].X - points[i].X : double.PositiveInfinity;
        bool IsCoarse(int i)
        {
            (double left, double right) = (points[i].Log, points[i + 1].Log);
            bool isSteep = double.IsFinite(left - right) ? Math.Abs(left - right) > Steep : Width(i) > 1e-3 * (points[^1].X - points[0].X);
            return Math.Max(left, right) > top - Negligible && Width(i) > 1e-12 * Math.Abs(points[i].X)
                && (isSteep || Width(i) > Grading * Math.Min(Width(i - 1), Width(i + 1)));
        }

        List<(double X, double Log)> refined = [];
        for (int i = 0; i < points.Count; i++)
        {
            refined.Add(points[i]);
            if (i + 1 < points.Count && IsCoarse(i))
            {
                double middle = points[i].X + (Width(i) / 2);
                refined.Add((middle, logFunction(middle)));
            }
        }

        return refined;
    }
}
