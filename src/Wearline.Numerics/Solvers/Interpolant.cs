namespace Wearline.Numerics;

/// <summary>The polynomial through a smooth function's values at the Chebyshev points of a short range.</summary>
internal sealed class Interpolant
{
    private const int Order = 12;
    private const int MaxSteps = 80;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Order).Select(i => -Math.Cos(Math.PI * (i + 0.5) / Order))];

    private readonly double middle;
    private readonly double half;
    private readonly double[] differences;

    /// <summary>From the values at <see cref="Points"/>, which never include the ends.</summary>
    public Interpolant(double low, double high, IEnumerable<double> values)
    {
        (middle, half) = ((low + high) / 2, (high - low) / 2);
        differences = [.. values];
        for (int level = 1; level < Order; level++)
        {
            for (int i = Order - 1; i >= level; i--)
            {
                differences[i] = (differences[i] - differences[i - 1]) / (Nodes[i] - Nodes[i - level]);
            }
        }
    }

    public static double[] Points(double low, double high) => Array.ConvertAll(Nodes, x => ((low + high) / 2) + (x * (high - low) / 2));

    public double At(double point) => Evaluate((point - middle) / half).Value;

    /// <summary>
    /// Where it rises through <paramref name="target"/>, or the end nearest to that, by Newton's method within a bracket.
    /// </summary>
    /// <param name="target">The value sought.</param>
    /// <param name="share">A first guess, as a share of the range.</param>
    public double Rising(double target, double share)
    {
        (double low, double high, double x) = (-1, 1, (2 * share) - 1);
        for (int step = 0; step < MaxSteps; step++)
        {
            (double value, double slope) = Evaluate(x);
            (low, high) = value < target ? (x, high) : (low, x);
            double next = x - ((value - target) / slope);
            bool inside = next >= low && next <= high;

            // Newton's error is the square of its last move.
            if ((inside && Math.Abs(next - x) < 1e-7) || high - low < 1e-14)
            {
                return middle + (half * (inside ? next : x));
            }

            x = inside ? next : (low + high) / 2;
        }

        throw new ConvergenceException($"The search for a root near {middle}", MaxSteps);
    }

    private (double Value, double Slope) Evaluate(double x)
    {
        (double value, double slope) = (differences[Order - 1], 0);
        for (int i = Order - 2; i >= 0; i--)
        {
            double offset = x - Nodes[i];
            (value, slope) = (double.MultiplyAddEstimate(value, offset, differences[i]), double.MultiplyAddEstimate(slope, offset, value));
        }

        return (value, slope);
    }
}
