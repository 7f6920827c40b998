using System.Runtime.CompilerServices;

namespace Wearline.Numerics;

/// <summary>
/// exp(At) for a matrix, stored by rows, whose entries off the diagonal are 0 or more. The diagonal is shifted up so that nothing is
/// ever subtracted: tiny entries keep their relative accuracy, and equal rates need no special case (Xue and Ye, 2013).
/// </summary>
internal static class MatrixExponential
{
    /// <summary>The scratch space that a matrix of this order needs.</summary>
    public static int WorkLength(int order) => 2 * order * order;

    /// <summary>Writes exp(At) divided by a scale that keeps it within doubles, and returns the log of that scale.</summary>
    public static double Scaled(ReadOnlySpan<double> a, int order, double time, Span<double> result, Span<double> work)
    {
        double logScale = 0;
        for (int halvings = ShortStep(a, order, time, result, work); halvings > 0; halvings--)
        {
            Multiply(result, result, order, work);
            work[..(order * order)].CopyTo(result);
            logScale = (2 * logScale) + Rescale(result[..(order * order)]);
        }

        return logScale;
    }

    /// <summary>exp(Qt) for a generator. Rows are brought back to a sum of 1 after each squaring, so any time is safe.</summary>
    public static void Stochastic(ReadOnlySpan<double> q, int order, double time, Span<double> result, Span<double> work)
    {
        int halvings = ShortStep(q, order, time, result, work);
        NormalizeRows(result, order, result);
        for (; halvings > 0; halvings--)
        {
            Multiply(result, result, order, work);
            NormalizeRows(work, order, result);
        }
    }

    /// <summary>Writes exp(At/2^s) by its Taylor series, for an s that makes the step short, and returns s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ShortStep(ReadOnlySpan<double> a, int order, double time, Span<double> result, Span<double> work)
    {
        int cells = order * order;
        Span<double> shifted = work[..cells];
        Span<double> product = work.Slice(cells, cells);
        (double shift, double norm) = ShiftDiagonal(a, order, shifted);
        int halvings = norm > 0 && time > 0 ? (int)Math.Max(0, Math.Ceiling(1 + Math.Log2(norm) + Math.Log2(time))) : 0;
        double step = Math.ScaleB(time, -halvings);

        // Horner's rule. An entry may need order - 1 terms before it is first reached, and 15 more for its digits.
        result[..cells].Clear();
        for (int term = order + 15; term >= 1; term--)
        {
            Multiply(shifted, result, order, product);
            double factor = step / term;
            for (int i = 0; i < cells; i++)
            {
                result[i] = product[i] * factor;
            }

            for (int i = 0; i < cells; i += order + 1)
            {
                result[i] += 1;
            }
        }

        Spans.Scale(result[..cells], Math.Exp(-shift * step));
        return halvings;
    }

    /// <summary>The product of a matrix or row vector with a square matrix. The result must be apart from both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int order, Span<double> result)
    {
        for (int row = 0; row < Math.Min(left.Length, order * order); row += order)
        {
            Span<double> target = result.Slice(row, order);
            target.Clear();
            for (int k = 0; k < order; k++)
            {
                if (left[row + k] != 0)
                {
                    Spans.AddScaled(target, left[row + k], right.Slice(k * order, order));
                }
            }
        }
    }

    /// <summary>Divides by the largest entry, and returns its log.</summary>
    public static double Rescale(Span<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, value);
        }

        Spans.Divide(values, largest > 0 ? largest : 1);
        return Math.Log(largest);
    }

    private static (double Shift, double Norm) ShiftDiagonal(ReadOnlySpan<double> a, int order, Span<double> shifted)
    {
        a[..shifted.Length].CopyTo(shifted);
        double shift = 0;
        for (int i = 0; i < order; i++)
        {
            shift = Math.Max(shift, -a[i * (order + 1)]);
        }

        double norm = shift;
        for (int i = 0; i < order; i++)
        {
            shifted[i * (order + 1)] += shift;
            norm = Math.Max(norm, Spans.Sum(shifted.Slice(i * order, order)));
        }

        return (shift, norm);
    }

    private static void NormalizeRows(ReadOnlySpan<double> source, int order, Span<double> result)
    {
        source[..(order * order)].CopyTo(result);
        for (int row = 0; row < order; row++)
        {
            Spans.Normalize(result.Slice(row * order, order));
        }
    }
}
