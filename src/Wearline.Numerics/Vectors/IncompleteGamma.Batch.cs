using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wearline.Numerics;

/// <summary>The vector width that a batch kernel runs on.</summary>
internal enum LaneWidth
{
    Scalar,
    Narrow,
    Wide,
}

public static partial class IncompleteGamma
{
    private const int Block = 512;
    private const int Padded = Block + 8;

    internal static LaneWidth BestWidth =>
        Vector512.IsHardwareAccelerated ? LaneWidth.Wide : Vector.IsHardwareAccelerated ? LaneWidth.Narrow : LaneWidth.Scalar;

    /// <summary>P(a[i], x[i]) for every i, on the widest vectors that the processor has. The result may overwrite an input.</summary>
    public static void P(ReadOnlySpan<double> a, ReadOnlySpan<double> x, Span<double> result) =>
        Batch(a, x, result, upper: false, BestWidth);

    /// <summary>Q(a[i], x[i]) for every i, on the widest vectors that the processor has. The result may overwrite an input.</summary>
    public static void Q(ReadOnlySpan<double> a, ReadOnlySpan<double> x, Span<double> result) =>
        Batch(a, x, result, upper: true, BestWidth);

    internal static void Batch(ReadOnlySpan<double> a, ReadOnlySpan<double> x, Span<double> result, bool upper, LaneWidth width)
    {
        if (x.Length != a.Length || result.Length != a.Length)
        {
            throw new ArgumentException($"The spans must be equally long; got {a.Length}, {x.Length} and {result.Length}.", nameof(x));
        }

        if (width == LaneWidth.Scalar)
        {
            for (int i = 0; i < a.Length; i++)
            {
                result[i] = OneTail(a[i], x[i], upper);
            }

            return;
        }

        Span<double> work = stackalloc double[6 * Padded];
        Span<int> places = stackalloc int[2 * Padded];
        for (int start = 0; start < a.Length; start += Block)
        {
            Range part = start..Math.Min(start + Block, a.Length);
            if (width == LaneWidth.Wide)
            {
                RunBlock<WideLanes>(a[part], x[part], result[part], upper, work, places);
            }
            else
            {
                RunBlock<NarrowLanes>(a[part], x[part], result[part], upper, work, places);
            }
        }
    }

    private static double OneTail(double a, double x, bool upper) => upper ? Q(a, x) : P(a, x);

    // Sorts the block into a series list and a fraction list, so that the lanes of a vector share one method.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunBlock<T>(
        ReadOnlySpan<double> a, ReadOnlySpan<double> x, Span<double> result, bool upper, Span<double> work, Span<int> places)
        where T : struct, ILanes<T>
    {
        Span<double> shapes = work[..(2 * Padded)];
        Span<double> points = work.Slice(2 * Padded, 2 * Padded);
        Span<double> values = work[(4 * Padded)..];
        int seriesEnd = 0;
        int fractionEnd = Padded;
        for (int i = 0; i < a.Length; i++)
        {
            double shape = a[i];
            double point = x[i];

            // Below this range 1 - P cancels; above it Temme's expansion is quicker and more accurate.
            if (!(shape >= 0.05 && shape <= 2000 && point >= 1e-9 && point <= 1e6))
            {
                result[i] = OneTail(shape, point, upper);
                continue;
            }

            // Arithmetic in place of a branch, which would be mispredicted half of the time.
            int inSeries = point < shape + 1 ? 1 : 0;
            int slot = fractionEnd + ((seriesEnd - fractionEnd) * inSeries);
            seriesEnd += inSeries;
            fractionEnd += 1 - inSeries;
            shapes[slot] = shape;
            points[slot] = point;
            places[slot] = i;
        }

        Range series = Pad<T>(0, seriesEnd, shapes, points);
        GammaLanes<T>.Prefactor(shapes[series], points[series], values[series]);
        GammaLanes<T>.Series(shapes[series], points[series], values[series]);
        Range fraction = Pad<T>(Padded, fractionEnd, shapes, points);
        GammaLanes<T>.Prefactor(shapes[fraction], points[fraction], values[fraction]);
        GammaLanes<T>.Fraction(shapes[fraction], points[fraction], values[fraction]);

        for (int slot = 0; slot < seriesEnd; slot++)
        {
            double p = values[slot];
            result[places[slot]] = double.IsNaN(p) ? OneTail(shapes[slot], points[slot], upper) : upper ? 1 - p : p;
        }

        for (int slot = Padded; slot < fractionEnd; slot++)
        {
            double q = values[slot];
            result[places[slot]] = double.IsNaN(q) ? OneTail(shapes[slot], points[slot], upper) : upper ? q : 1 - q;
        }
    }

    // Repeats a list's last entry up to a whole number of vectors.
    private static Range Pad<T>(int start, int end, Span<double> shapes, Span<double> points)
        where T : struct, ILanes<T>
    {
        for (; (end - start) % T.Count != 0; end++)
        {
            shapes[end] = shapes[end - 1];
            points[end] = points[end - 1];
        }

        return start..end;
    }
}
