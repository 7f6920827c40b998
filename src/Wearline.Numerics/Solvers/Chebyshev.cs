namespace Wearline.Numerics;

/// <summary>Series of Chebyshev polynomials, from -1 to 1.</summary>
internal static class Chebyshev
{
    /// <summary>Entry [k][i] is T_k at the i-th zero of T_order, so row 1 holds those nodes.</summary>
    public static double[][] AtNodes(int order) => [.. Enumerable.Range(0, order)
        .Select(k => Enumerable.Range(0, order).Select(i => Math.Cos(Math.PI * k * (i + 0.5) / order)).ToArray())];

    /// <summary>By Clenshaw's recurrence.</summary>
    public static double Sum(double[] coefficients, double x)
    {
        (double next, double later) = (0, 0);
        for (int k = coefficients.Length - 1; k > 0; k--)
        {
            (next, later) = ((2 * x * next) + (coefficients[k] - later), next);
        }

        return (x * next) - later + coefficients[0];
    }
}
