namespace Wearline.Numerics;

/// <summary>A minimum of a function of one variable. At an edge, the function may go on falling beyond the range searched.</summary>
internal readonly record struct LineMinimum(double Point, double Value, bool AtEdge);

/// <summary>Minimisation in one variable. NaN counts as infinitely bad.</summary>
internal static class LineSearch
{
    private const int MaxSteps = 200;
    private const double Golden = 0.3819660112501051;

    /// <summary>Evaluates an ascending grid, then refines between the neighbours of its best point.</summary>
    public static LineMinimum Scan(Func<double, double> function, IReadOnlyList<double> grid, double tolerance = 1e-8)
    {
        double[] values = [.. grid.Select(point => Defined(function(point)))];
        int best = Array.IndexOf(values, values.Min());
        LineMinimum refined = Refine(function, grid[Math.Max(best - 1, 0)], grid[Math.Min(best + 1, grid.Count - 1)], tolerance);
        return refined.Value < values[best] ? refined : new LineMinimum(grid[best], values[best], best == 0 || best == grid.Count - 1);
    }

    /// <summary>Brent's method, to a tolerance relative to the width of the range.</summary>
    public static LineMinimum Refine(Func<double, double> function, double low, double high, double tolerance = 1e-8)
    {
        double near = (tolerance * (high - low)) + (4 * Elementary.Epsilon * Math.Max(Math.Abs(low), Math.Abs(high)));
        double x = low + (Golden * (high - low));
        double fx = Defined(function(x));
        (double w, double fw, double v, double fv) = (x, fx, x, fx);
        double move = 0;
        double earlierMove = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            if (Math.Max(x - low, high - x) <= 2 * near)
            {
                return new LineMinimum(x, fx, AtEdge: false);
            }

            double r = (x - w) * (fx - fv);
            double q = (x - v) * (fx - fw);
            double parabolic = (((x - w) * r) - ((x - v) * q)) / (2 * (q - r));
            bool safe = Math.Abs(parabolic) < Math.Abs(earlierMove) / 2 && x + parabolic > low + near && x + parabolic < high - near;
            earlierMove = safe ? move : (x < (low + high) / 2 ? high : low) - x;
            move = safe ? parabolic : Golden * earlierMove;
            double u = x + (Math.Abs(move) >= near ? move : Math.CopySign(near, move));
            double fu = Defined(function(u));
            if (fu <= fx)
            {
                (low, high) = u < x ? (low, x) : (x, high);
                (v, fv, w, fw, x, fx) = (w, fw, x, fx, u, fu);
                continue;
            }

            (low, high) = u < x ? (u, high) : (low, u);
            if (fu <= fw || w == x)
            {
                (v, fv, w, fw) = (w, fw, u, fu);
            }
            else if (fu <= fv || v == x || v == w)
            {
                (v, fv) = (u, fu);
            }
        }

        throw new ConvergenceException($"The search for a minimum near {x}", MaxSteps);
    }

    private static double Defined(double value) => double.IsNaN(value) ? double.PositiveInfinity : value;
}
