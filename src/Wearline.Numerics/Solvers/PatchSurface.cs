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

    private static readonly double[][] Cosines = Chebyshev.AtNodes(Order);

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
        (Vector256<double> up0, Vector256<double> up1, Vector256<double> up2) = Polynomials(v);
        ReadOnlySpan<double> rows = coefficients;
        for (int output = 0; output < outputs.Length; output++)
        {
            // Clenshaw's recurrence in u, on rows that are summed in v but for their lanes.
            (Vector256<double> next, Vector256<double> after) = (default, default);
            for (int i = Order - 1; i >= 0; i--)
            {
                ReadOnlySpan<double> row = rows.Slice(((output * Order) + i) * Order, Order);
                Vector256<double> sum = Vector256.MultiplyAddEstimate(Vector256.Create(row), up0, -after);
                sum += Vector256.MultiplyAddEstimate(Vector256.Create(row[4..]), up1, Vector256.Create(row[8..]) * up2);
                (next, after) = (Vector256.MultiplyAddEstimate(Vector256.Create(i == 0 ? u : 2 * u), next, sum), next);
            }

            outputs[output] = Vector256.Sum(next);
        }
    }

    // T_0 to T_11, by T_(n+4) = 2 T_4 T_n - T_(n-4).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>, Vector256<double>) Polynomials(double x)
    {
        double t2 = (2 * x * x) - 1;
        (double t3, double t4) = ((2 * x * t2) - x, (2 * t2 * t2) - 1);
        Vector256<double> first = Vector256.Create(1, x, t2, t3);
        Vector256<double> second = (2 * t4 * first) - Vector256.Create(t4, t3, t2, x);
        return (first, second, (2 * t4 * second) - first);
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
