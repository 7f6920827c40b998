namespace Wearline.Numerics;

/// <summary>A minimum in several variables. One that has not converged is only the best point seen.</summary>
internal sealed record Minimum(double[] Point, double Value, bool Converged);

/// <summary>
/// BFGS for variables of order 1. Unlike Math.NET's, it backs away from points where the function is not finite,
/// and returns its best point when it stalls, so that the caller can say which variable ran away.
/// </summary>
internal static class QuasiNewton
{
    private const int MaxSteps = 400;
    private const double LongestMove = 1.5;

    /// <summary>
    /// Stops when the expected further fall is below <paramref name="tolerance"/>. The gradient defaults to central differences.
    /// </summary>
    public static Minimum Minimize(
        Func<double[], double> function, double[] start, Func<double[], double[]>? gradient = null, double tolerance = 1e-9)
    {
        double[] x = [.. start];
        double value = function(x);
        if (!double.IsFinite(value) || x.Length == 0)
        {
            return new Minimum(x, value, double.IsFinite(value));
        }

        (double[] slope, double[] curvature) = Differences(function, x, value);
        double[][] inverse = Diagonal(curvature);
        bool fresh = true;
        for (int step = 0; step < MaxSteps; step++)
        {
            Work.StopIfCancelled();
            double[] direction = [.. inverse.Select(row => -Dot(row, slope))];
            double fall = -Dot(direction, slope);
            if (fall <= tolerance + (1e-14 * Math.Abs(value)) && fall >= 0)
            {
                return new Minimum(x, value, Converged: true);
            }

            if (Backtrack(function, x, value, direction, fall) is not var (next, nextValue))
            {
                if (fresh)
                {
                    return new Minimum(x, value, Converged: fall < 1e-4);
                }

                (inverse, fresh) = (Diagonal(Differences(function, x, value).Curvature), true);
                continue;
            }

            double[] nextSlope = gradient?.Invoke(next) ?? Differences(function, next, nextValue).Slope;
            Update(inverse, [.. next.Zip(x, (a, b) => a - b)], [.. nextSlope.Zip(slope, (a, b) => a - b)]);
            (x, value, slope, fresh) = (next, nextValue, nextSlope, false);
        }

        return new Minimum(x, value, Converged: false);
    }

    private static (double[] Point, double Value)? Backtrack(
        Func<double[], double> function, double[] x, double value, double[] direction, double fall)
    {
        double length = Math.Min(1, LongestMove / direction.Max(Math.Abs));
        for (int attempt = 0; attempt < 25 && fall > 0; attempt++, length *= 0.35)
        {
            double[] next = [.. x.Zip(direction, (from, along) => from + (length * along))];
            double nextValue = function(next);
            if (double.IsFinite(nextValue) && nextValue < value - (1e-4 * length * fall))
            {
                return (next, nextValue);
            }
        }

        return null;
    }

    private static (double[] Slope, double[] Curvature) Differences(Func<double[], double> function, double[] x, double value)
    {
        const double Step = 2e-5;
        double[] slope = new double[x.Length];
        double[] curvature = new double[x.Length];
        double[] moved = [.. x];
        for (int i = 0; i < x.Length; i++)
        {
            moved[i] = x[i] + Step;
            double up = function(moved) - value;
            moved[i] = x[i] - Step;
            double down = value - function(moved);
            moved[i] = x[i];
            (up, down) = (double.IsFinite(up) ? up : down, double.IsFinite(down) ? down : up);
            slope[i] = double.IsFinite(up) ? (up + down) / (2 * Step) : 0;
            curvature[i] = double.IsFinite(up) ? (up - down) / (Step * Step) : 0;
        }

        return (slope, curvature);
    }

    private static double[][] Diagonal(double[] curvature) =>
        [.. curvature.Select((bend, i) => curvature.Select((_, j) => i == j ? 1 / Math.Max(Math.Abs(bend), 0.1) : 0).ToArray())];

    private static void Update(double[][] inverse, double[] s, double[] y)
    {
        double sy = Dot(s, y);
        if (!(sy > 1e-10 * Math.Sqrt(Dot(s, s) * Dot(y, y))))
        {
            return;
        }

        double[] hy = [.. inverse.Select(row => Dot(row, y))];
        double factor = (1 + (Dot(y, hy) / sy)) / sy;
        for (int i = 0; i < s.Length; i++)
        {
            for (int j = 0; j < s.Length; j++)
            {
                inverse[i][j] += (factor * s[i] * s[j]) - (((hy[i] * s[j]) + (s[i] * hy[j])) / sy);
            }
        }
    }

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
