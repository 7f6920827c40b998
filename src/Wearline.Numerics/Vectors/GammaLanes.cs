using System.Runtime.CompilerServices;

namespace Wearline.Numerics;

/// <summary>
/// The incomplete gamma series and continued fraction, a vector at a time.
/// Spans hold whole vectors. A lane that underflows or does not converge gives NaN, and the caller redoes it in scalars.
/// A lane stops changing once it has converged, so its result does not depend on its neighbours, down to the last bit.
/// </summary>
internal static class GammaLanes<T>
    where T : struct, ILanes<T>
{
    private const int MaxRounds = 200;

    /// <summary>x^a e^-x / Gamma(a + 1) by Stirling's series, after raising a shape below 10 by 10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prefactor(ReadOnlySpan<double> shapes, ReadOnlySpan<double> points, Span<double> result)
    {
        for (int i = 0; i < shapes.Length; i += T.Count)
        {
            T a = T.Load(shapes[i..]);
            T x = T.Load(points[i..]);
            T shift = 1;
            if (T.AnyLess(a, GammaFunctions.StirlingFrom))
            {
                // (a + 1)(a + 2)...(a + 10), with the factors paired from both ends.
                T m = a * (a + 11);
                T product = (m + 10) * (m + 18) * ((m + 24) * (m + 28)) * (m + 30);
                T fifth = x * x * (x * x) * x;
                shift = T.IfLess(a, GammaFunctions.StirlingFrom, product / (fifth * fifth), 1);
                a = T.IfLess(a, GammaFunctions.StirlingFrom, a + 10, a);
            }

            T inverse = (T)1 / a;
            T ratio = x * inverse;
            T exponent = (a * (T.Log(ratio) - (ratio - 1))) - StirlingCorrection(inverse);

            // The vector exponential is forty times slower on arguments that underflow.
            T value = T.Exp(T.IfLess(exponent, -650, -650, exponent)) * T.Sqrt(inverse * (0.5 / Math.PI)) * shift;
            T.IfLess(exponent, -650, double.NaN, value).Store(result[i..]);
        }
    }

    /// <summary>Turns each prefactor into P, summing four terms for each division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Series(ReadOnlySpan<double> shapes, ReadOnlySpan<double> points, Span<double> result)
    {
        for (int i = 0; i < shapes.Length; i += T.Count)
        {
            T a = T.Load(shapes[i..]);
            T x = T.Load(points[i..]);
            T square = x * x;
            T fourth = square * square;
            T term = 1;
            T sum = 1;
            for (int round = 0; round < MaxRounds && T.AnyLess(sum * 1e-16, term); round++)
            {
                T a3 = a + 3;
                T a4 = a + 4;
                T a34 = a3 * a4;
                T a234 = (a + 2) * a34;
                T share = (T)1 / ((a + 1) * a234);
                T block = T.MultiplyAdd(T.MultiplyAdd(x + a4, x, a34), x, a234) * x;
                sum = T.MultiplyAdd(term, block * share, sum);
                term *= fourth * share;
                term = T.IfLess(term, sum * 1e-16, 0, term);
                a = a4;
            }

            T.IfLess(sum * 1e-16, term, double.NaN, sum * T.Load(result[i..])).Store(result[i..]);
        }
    }

    /// <summary>Turns each prefactor into Q, by the forward recurrence of Legendre's fraction, rescaled every four steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fraction(ReadOnlySpan<double> shapes, ReadOnlySpan<double> points, Span<double> result)
    {
        for (int i = 0; i < shapes.Length; i += T.Count)
        {
            T a = T.Load(shapes[i..]);
            T b = T.Load(points[i..]) - a + 1;
            T n = 0;
            T p0 = 0;
            T q0 = 1;
            T p1 = 1;
            T q1 = b;
            T value = 0;
            T change = 1;
            for (int round = 0; round < MaxRounds && T.AnyLess(value * 4e-15, change); round++)
            {
                T scale = (T)1 / q1;
                Step(a, ref n, ref b, ref p0, ref q0, p1, q1);
                Step(a, ref n, ref b, ref p1, ref q1, p0, q0);
                Step(a, ref n, ref b, ref p0, ref q0, p1, q1);
                Step(a, ref n, ref b, ref p1, ref q1, p0, q0);
                p0 *= scale;
                q0 *= scale;
                p1 *= scale;
                q1 *= scale;
                T next = T.IfLess(value * 4e-15, change, p1 / q1, value);
                change = T.Abs(next - value);
                value = next;
            }

            T.IfLess(value * 1e-14, change, double.NaN, value * a * T.Load(result[i..])).Store(result[i..]);
        }
    }

    // Replaces the older convergent p/q by the one after the newer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(T a, ref T n, ref T b, ref T p, ref T q, T newerP, T newerQ)
    {
        n += 1;
        b += 2;
        T numerator = n * (a - n);
        p = T.MultiplyAdd(b, newerP, numerator * p);
        q = T.MultiplyAdd(b, newerQ, numerator * q);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StirlingCorrection(T inverse)
    {
        T r = inverse * inverse;
        T sum = T.MultiplyAdd(r, 1.0 / 156, -691.0 / 360360);
        sum = T.MultiplyAdd(sum, r, 1.0 / 1188);
        sum = T.MultiplyAdd(sum, r, -1.0 / 1680);
        sum = T.MultiplyAdd(sum, r, 1.0 / 1260);
        sum = T.MultiplyAdd(sum, r, -1.0 / 360);
        return T.MultiplyAdd(sum, r, 1.0 / 12) * inverse;
    }
}
