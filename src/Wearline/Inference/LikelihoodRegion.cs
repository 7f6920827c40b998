using System.Collections.Concurrent;

namespace Wearline.Inference;

/// <summary>
/// The parameters whose log-likelihood is within half a chi-square of its peak. The range of a quantity over them is its
/// profile-likelihood interval (Meeker and Escobar, 1998, chapter 8). Their edge is sought along rays from the estimate.
/// </summary>
/// <param name="normal">The estimate and its curvature, which make the region nearly a ball.</param>
/// <param name="loss">Minus the log-likelihood.</param>
internal sealed class LikelihoodRegion(ParameterLaw normal, Func<double[], double> loss) : IConfidenceRegion
{
    /// <summary>With two parameters, a parabola through the best three of so many rays finds an end to about three digits.</summary>
    private const int Rays = 64;

    /// <summary>A ray that is still inside after this many standard errors is taken to have no end.</summary>
    private const double Farthest = 256;

    /// <summary>Of more quantities than this, as on a curve, those that rise in nearly one direction share a search.</summary>
    private const int MostSearches = 8;

    private const double SameDirection = 0.97;

    private readonly Lazy<double> floor = new(() => loss(normal.Center));
    private readonly ConcurrentDictionary<double, double[][]> outlines = new();

    public (double Least, double Most)[] Ranges(Func<double[], double[]> quantities, double confidence)
    {
        double critical = Significance.CriticalValue(confidence);
        double[] center = quantities(normal.Center);
        double[][] points = normal.Dimension <= 2 ? outlines.GetOrAdd(critical, Outline) : Extremes(quantities, center.Length, critical);
        double[][] values = Chunks.Map(points.Length, i => quantities(points[i]));
        double Top(int k, int sign)
        {
            Func<double, double>? exact = center.Length > MostSearches ? null : ray => sign * quantities(OnRay(ray, critical))[k];
            return sign * Math.Max(sign * center[k], Highest(Array.ConvertAll(values, all => sign * all[k]), exact));
        }

        return [.. center.Select((_, k) => (Top(k, -1), Top(k, 1)))];
    }

    private static double[] Unit(double[] direction)
    {
        double length = Math.Sqrt(direction.Sum(part => part * part));
        return Array.ConvertAll(direction, part => part / length);
    }

    // Between the rays, a few quantities are followed exactly, and the many of a curve by a parabola.
    private double Highest(double[] values, Func<double, double>? exact)
    {
        double top = values.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Max();
        if (normal.Dimension != 2 || !double.IsFinite(top))
        {
            return top;
        }

        int best = Array.IndexOf(values, top);
        (double before, double after) = (values[(best + Rays - 1) % Rays], values[(best + 1) % Rays]);
        if (exact is not null && 2 * top > before + after)
        {
            return Math.Max(top, -LineSearch.Refine(ray => -exact(ray), best - 1, best + 1, tolerance: 1e-3).Value);
        }

        double gain = (after - before) * (after - before) / (8 * ((2 * top) - before - after));
        return double.IsFinite(gain) ? top + gain : top;
    }

    private double[][] Outline(double critical) => normal.Dimension == 1
        ? [Edge([-1], critical), Edge([1], critical)]
        : Chunks.Map(Rays, ray => OnRay(ray, critical));

    private double[] OnRay(double ray, double critical) => Edge([double.CosPi(2 * ray / Rays), double.SinPi(2 * ray / Rays)], critical);

    // For each quantity, the two points of the edge at which it is least and greatest.
    private double[][] Extremes(Func<double[], double[]> quantities, int count, double critical)
    {
        double[] Along(int axis, double step) => quantities(normal.At([.. normal.Center.Select((_, i) => i == axis ? step : 0)]));
        (double[] Up, double[] Down)[] sides = Chunks.Map(
            normal.Dimension, axis => (Along(axis, DeltaMethod.SmoothStep), Along(axis, -DeltaMethod.SmoothStep)));
        List<(int Quantity, double[] Direction)> searches = [];
        for (int k = 0; k < count; k++)
        {
            double[] slope = Unit(Array.ConvertAll(sides, side => side.Up[k] - side.Down[k]));
            bool isShared = count > MostSearches
                && searches.Exists(search => search.Direction.Zip(slope, (a, b) => a * b).Sum() > SameDirection);
            if (!isShared && Array.TrueForAll(slope, double.IsFinite))
            {
                searches.Add((k, slope));
            }
        }

        double[] Search(int k, double[] slope, int sign)
        {
            // The length of a direction plays no part, so it is held near 1.
            double Fall(double[] direction) => (-sign * quantities(Edge(direction, critical))[k]) is var value && !double.IsNaN(value)
                ? value + Math.Pow(direction.Sum(part => part * part) - 1, 2)
                : double.PositiveInfinity;
            return Edge(QuasiNewton.Minimize(Fall, Array.ConvertAll(slope, part => sign * part), tolerance: 1e-5).Point, critical);
        }

        return Chunks.Map(2 * searches.Count, i => Search(searches[i / 2].Quantity, searches[i / 2].Direction, i % 2 == 0 ? -1 : 1));
    }

    private double[] Edge(double[] direction, double critical)
    {
        double[] unit = Unit(direction);
        double[] At(double distance) => normal.At(Array.ConvertAll(unit, part => distance * part));

        // The root of the deviance is nearly linear along a ray.
        double Excess(double distance) => Math.Sqrt(2 * Math.Max(0, loss(At(distance)) - floor.Value)) - critical;
        (double inside, double outside) = (0, 1.25 * critical);
        while (Excess(outside) < 0)
        {
            if (outside > Farthest)
            {
                return At(outside);
            }

            (inside, outside) = (outside, 2 * outside);
        }

        return At(Roots.Between(Excess, inside, outside, absoluteTolerance: 1e-10));
    }
}
