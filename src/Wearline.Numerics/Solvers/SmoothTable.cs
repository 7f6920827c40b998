namespace Wearline.Numerics;

/// <summary>
/// A costly smooth function, tabulated where it is asked for: Chebyshev panels that widen away from a center, each halved until its
/// last coefficients meet the tolerance. The panels are fixed in advance, so a value does not depend on what was asked before.
/// Where no panel will do, the function itself is called.
/// </summary>
/// <param name="function">Defined on the whole line; it may return values that are not finite.</param>
/// <param name="center">The middle of the region of interest.</param>
/// <param name="scale">The distance over which the function changes there.</param>
/// <param name="tolerance">Absolute for values below 1 and relative above; it doubles with each halving.</param>
internal sealed class SmoothTable(Func<double, double> function, double center, double scale, double tolerance)
{
    private const int Order = 20;
    private const int PanelsEachSide = 12;
    private const int MaxDepth = 8;
    private const double Width = 1.25;
    private const double LargestNoise = 2e-7;

    private static readonly double[][] Cosines = Chebyshev.AtNodes(Order);

    // Two threads may build the same panel; they get the same numbers.
    private readonly Panel?[] roots = new Panel?[2 * PanelsEachSide];

    public double At(double point)
    {
        double u = Math.Asinh((point - center) / scale);
        if (Find(u) is not { Coefficients: { } c } panel)
        {
            return function(point);
        }

        double x = (u - panel.Middle) / panel.Half;
        return Chebyshev.Sum(c, x);
    }

    public double Slope(double point)
    {
        double u = Math.Asinh((point - center) / scale);
        double stretch = scale * Math.Cosh(u);
        if (Find(u) is not { Coefficients: { } c } panel)
        {
            double step = 1e-5 * stretch;
            return (function(point + step) - function(point - step)) / (2 * step);
        }

        // The derivative of T(k) is k U(k - 1).
        double x = (u - panel.Middle) / panel.Half;
        (double next, double later) = (0, 0);
        for (int k = Order - 1; k > 0; k--)
        {
            (next, later) = ((2 * x * next) + ((k * c[k]) - later), next);
        }

        return next / (panel.Half * stretch);
    }

    private Panel? Find(double u)
    {
        if (!(Math.Abs(u) < PanelsEachSide * Width))
        {
            return null;
        }

        int index = (int)Math.Floor(u / Width);
        Panel panel = roots[index + PanelsEachSide] ??= Build((index + 0.5) * Width, Width / 2, 0, double.PositiveInfinity);
        for (int depth = 1; panel.Coefficients is null && depth <= MaxDepth; depth++)
        {
            double half = panel.Half / 2;
            panel = u < panel.Middle
                ? panel.Left ??= Build(panel.Middle - half, half, depth, panel.Error)
                : panel.Right ??= Build(panel.Middle + half, half, depth, panel.Error);
        }

        return panel;
    }

    private Panel Build(double middle, double half, int depth, double errorBefore)
    {
        double[] coefficients = new double[Order];
        double least = double.PositiveInfinity;
        for (int i = 0; i < Order; i++)
        {
            double value = function(center + (scale * Math.Sinh(middle + (half * Cosines[1][i]))));
            if (!double.IsFinite(value))
            {
                return new Panel(middle, half, null, double.PositiveInfinity);
            }

            least = Math.Min(least, Math.Abs(value));
            for (int k = 0; k < Order; k++)
            {
                coefficients[k] += value * Cosines[k][i] * (k == 0 ? 1 : 2) / Order;
            }
        }

        // A small error that halving did not cut is the function's own rounding, which the polynomial smooths away.
        double error = (Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2])) / Math.Max(1, least);
        bool settled = error <= Math.ScaleB(tolerance, depth) || (error <= LargestNoise && error > errorBefore / 4);
        return new Panel(middle, half, settled ? coefficients : null, error);
    }

    private sealed record Panel(double Middle, double Half, double[]? Coefficients, double Error)
    {
        public Panel? Left { get; set; }

        public Panel? Right { get; set; }
    }
}
