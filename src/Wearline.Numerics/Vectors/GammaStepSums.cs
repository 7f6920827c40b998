using System.Runtime.CompilerServices;

namespace Wearline.Numerics;

/// <summary>
/// Sums over steps y that are gamma of scale 1 and shape d = A (t1^b - t0^b): the log-likelihood with its first and second
/// derivatives in u = ln A, in b, and in s, the log of the scale.
/// </summary>
internal readonly record struct GammaStepSums(
    double Value, double U, double B, double S, double UU, double UB, double BB, double US, double BS, double SS)
{
    /// <summary>Spans are padded to a multiple of this.</summary>
    public const int Padding = 8;

    public static GammaStepSums operator +(GammaStepSums x, GammaStepSums y) =>
        new(x.Value + y.Value, x.U + y.U, x.B + y.B, x.S + y.S, x.UU + y.UU, x.UB + y.UB, x.BB
            + y.BB, x.US + y.US, x.BS + y.BS, x.SS + y.SS);

    /// <summary>Over the steps from entry i to entry i + 1 of the times; an entry of the wears that is 0 marks no step.</summary>
    /// <param name="times">Padded by one vector past the wears. They are overwritten.</param>
    /// <param name="wears">In scales.</param>
    /// <param name="work">As long as the times.</param>
    /// <param name="shapeRate">A.</param>
    /// <param name="exponent">b.</param>
    /// <param name="width">The vectors to use.</param>
    public static GammaStepSums Of(
        Span<double> times, ReadOnlySpan<double> wears, Span<double> work, double shapeRate, double exponent, LaneWidth width) =>
        width == LaneWidth.Wide
            ? Of<WideLanes>(times, wears, work, shapeRate, exponent)
            : Of<NarrowLanes>(times, wears, work, shapeRate, exponent);

    /// <summary>The second-order expansion of the log-likelihood.</summary>
    public double At(double u, double b, double s) =>
        Value + (u * (U + (u * UU / 2) + (b * UB) + (s * US))) + (b * (B + (b * BB / 2) + (s * BS))) + (s * (S + (s * SS / 2)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GammaStepSums Of<T>(
        Span<double> logs, ReadOnlySpan<double> wears, Span<double> shapes, double shapeRate, double exponent)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < logs.Length; i += T.Count)
        {
            T time = T.Load(logs[i..]);
            T log = T.Log(T.IfLess(0, time, time, 1));
            T.IfLess(0, time, T.Exp(log * exponent) * shapeRate, 0).Store(shapes[i..]);
            log.Store(logs[i..]);
        }

        (T value, T byU, T byB, T byUU, T byUB, T byBB, T shape, T shapeByB, T wear) = (0, 0, 0, 0, 0, 0, 0, 0, 0);
        for (int i = 0; i < wears.Length; i += T.Count)
        {
            T y = T.Load(wears[i..]);
            T isStep = T.IfLess(0, y, 1, 0);
            (T a0, T a1, T l0, T l1) = (T.Load(shapes[i..]), T.Load(shapes[(i + 1)..]), T.Load(logs[i..]), T.Load(logs[(i + 1)..]));
            (T d, T d1, T d2) = ((a1 - a0) * isStep, ((a1 * l1) - (a0 * l0)) * isStep, ((a1 * l1 * l1) - (a0 * l0 * l0)) * isStep);
            T logY = T.Log(T.IfLess(0, y, y, 1));
            Polygamma(T.IfLess(0, y, d, 1), out T logGamma, out T digamma, out T trigamma);
            T g = logY - digamma;
            value += (((d - 1) * logY) - y - logGamma) * isStep;
            (byU, byB) = (byU + (g * d), byB + (g * d1));
            (byUU, byUB, byBB) = (byUU - (trigamma * d * d), byUB - (trigamma * d * d1), byBB + (g * d2) - (trigamma * d1 * d1));
            (shape, shapeByB, wear) = (shape + d, shapeByB + d1, wear + y);
        }

        return new GammaStepSums(
            Total(value), Total(byU), Total(byB), Total(wear - shape), Total(byUU + byU), Total(byUB + byB),
            Total(byBB), -Total(shape), -Total(shapeByB), -Total(wear));
    }

    // ln Gamma and its two derivatives by Stirling's series at a + 10, less those of the product a (a + 1) ... (a + 9).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Polygamma<T>(T a, out T logGamma, out T digamma, out T trigamma)
        where T : struct, ILanes<T>
    {
        // With its factors paired from both ends, the product is m (m + 8)(m + 14)(m + 18)(m + 20).
        T m = a * (a + 9);
        T slope = a + a + 9;
        T product = m * T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(m + 60, m, 1308), m, 12176), m, 40320);
        T first = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(m, 5, 240), m, 3924), m, 24352), m, 40320);
        T second = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(m, 20, 720), m, 7848), m, 24352);
        T z = a + 10;
        T both = (T)1 / (product * z);
        (T inverse, T overProduct) = (both * product, both * z);
        T reciprocals = slope * first * overProduct;

        T r = inverse * inverse;
        T log = T.Log(z);
        logGamma = ((z - 0.5) * log) - z + (GammaFunctions.LogTwoPi / 2) + GammaLanes<T>.StirlingCorrection(inverse) - T.Log(product);
        T series =
            T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(r, 1.0 / 132, -1.0 / 240), r, 1.0 / 252), r, -1.0 / 120), r, 1.0 / 12);
        digamma = log - (inverse * 0.5) - (r * series) - reciprocals;
        series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(r, -1.0 / 30, 1.0 / 42), r, -1.0 / 30), r, 1.0 / 6);
        trigamma = (inverse * (1 + (inverse * 0.5) + (r * series))) + (reciprocals * reciprocals)
            - (((slope * slope * second) + first + first) * overProduct);
    }

    private static double Total<T>(T lanes)
        where T : struct, ILanes<T>
    {
        double[] parts = new double[T.Count];
        lanes.Store(parts);
        return parts.Sum();
    }
}
