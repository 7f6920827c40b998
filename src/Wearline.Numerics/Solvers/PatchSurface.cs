using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wearline.Numerics;

/// <summary>
/// A costly smooth function of two variables, replaced by Chebyshev patches on the unit squares of the plane. A patch is built when
/// first needed, and is quartered until its last coefficients are below the tolerance. Its values depend on nothing but its place,
/// so neither the order of the calls nor the number of threads changes any result.
/// </summary>
/// <param name="function">For each of the points given, the function's outputs.</param>
/// <param name="tolerance">On each output, relative to its size where that is above 1.</param>
internal sealed class PatchSurface(Func<(double X, double Y)[], double[][]> function, double tolerance)
{
    private const int Order = 12;
    private const int MostSplits = 4;

    // Cosines[i][k] is T_i at node k.
    private static readonly double[][] Cosines =
        [.. Enumerable.Range(0, Order).Select(
            i => Enumerable.Range(0, Order).Select(k => Math.Cos(i * Math.PI * (k + 0.5) / Order)).ToArray())];

    private readonly ConcurrentDictionary<long, Lazy<Patch>> squares = new();

    /// <summary>False where no patch meets the tolerance, as at a kink: the caller must then use the function itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEvaluate(double x, double y, Span<double> outputs)
    {
        if (!(Math.Abs(x) < 1e6 && Math.Abs(y) < 1e6))
        {
            return false;
        }

        (double left, double bottom) = (Math.Floor(x), Math.Floor(y));
        long key = ((long)left * 4_000_037) + (long)bottom;
        Patch patch = (squares.TryGetValue(key, out Lazy<Patch>? known) ? known : squares.GetOrAdd(key, Later(left, bottom, 0))).Value;
        (x, y) = (x - left, y - bottom);
        while (patch.Quarters is { } quarters)
        {
            (int right, int top) = (x >= 0.5 ? 1 : 0, y >= 0.5 ? 1 : 0);
            (patch, x, y) = (quarters[(2 * right) + top].Value, (2 * x) - right, (2 * y) - top);
        }

        if (patch.Coefficients is { } coefficients)
        {
            Sum(coefficients, (2 * x) - 1, (2 * y) - 1, outputs);
        }

        return patch.Coefficients is not null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum(double[] coefficients, double u, double v, Span<double> outputs)
    {
        Span<double> across = stackalloc double[Order];
        Span<double> up = stackalloc double[Order];
        (across[0], across[1], up[0], up[1]) = (1, u, 1, v);
        for (int i = 2; i < Order; i++)
        {
            across[i] = (2 * u * across[i - 1]) - across[i - 2];
            up[i] = (2 * v * up[i - 1]) - up[i - 2];
        }

        ReadOnlySpan<double> rows = coefficients;
        for (int output = 0; output < outputs.Length; output++)
        {
            (Vector256<double> low, Vector256<double> middle, Vector256<double> high) = (default, default, default);
            for (int i = 0; i < Order; i++, rows = rows[Order..])
            {
                Vector256<double> weight = Vector256.Create(across[i]);
                low += weight * Vector256.Create(rows);
                middle += weight * Vector256.Create(rows[4..]);
                high += weight * Vector256.Create(rows[8..]);
            }

            outputs[output] = Vector256.Sum(
                (low * Vector256.Create<double>(up)) + (middle * Vector256.Create<double>(up[4..]))
                    + (high * Vector256.Create<double>(up[8..])));
        }
    }

    // The discrete cosine transform along one axis, which also transposes.
    private static double[] Transform(double[] values)
    {
        double[] result = new double[Order * Order];
        for (int row = 0; row < Order; row++)
        {
            for (int i = 0; i < Order; i++)
            {
                for (int k = 0; k < Order; k++)
                {
                    result[(i * Order) + row] += values[(row * Order) + k] * Cosines[i][k] * (i == 0 ? 1.0 : 2.0) / Order;
                }
            }
        }

        return result;
    }

    private Lazy<Patch> Later(double left, double bottom, int splits) => new(() => Build(left, bottom, splits));

    private Patch Build(double left, double bottom, int splits)
    {
        double half = Math.ScaleB(0.5, -splits);
        double[][] values =
            function([.. from u in Cosines[1] from v in Cosines[1] select (left + (half * (1 + u)), bottom + (half * (1 + v)))]);
        double[][] fitted = [.. values[0].Select((_, output) => Transform(Transform(Array.ConvertAll(values, point => point[output]))))];
        if (fitted.All(HasSettled))
        {
            return new Patch([.. fitted.SelectMany(own => own)], null);
        }

        bool hopeless = splits == MostSplits || !values.Any(point => point.All(double.IsFinite));
        return new Patch(
            null,
            hopeless ? null : [.. Enumerable.Range(0, 4).Select(q => Later(left + (q / 2 * half), bottom + (q % 2 * half), splits + 1))]);
    }

    // The last two orders are both summed, since an even or odd function has every second coefficient 0.
    private bool HasSettled(double[] coefficients) =>
        coefficients.Where((_, k) => Math.Max(k / Order, k % Order) >= Order - 2).Sum(Math.Abs) is var tail
        && double.IsFinite(tail) && tail <= tolerance * Math.Max(1, Math.Abs(coefficients[0]));

    private sealed record Patch(double[]? Coefficients, Lazy<Patch>[]? Quarters);
}
