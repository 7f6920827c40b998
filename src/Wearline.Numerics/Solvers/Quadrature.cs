namespace Wearline.Numerics;

/// <summary>Globally adaptive Gauss-Kronrod integration with a relative tolerance only, so that tiny integrals keep their digits.</summary>
/// <remarks>Math.NET's rule takes no cut points and does not report a missed tolerance.</remarks>
internal static class Quadrature
{
    private const int MaxSplits = 2000;

    private static readonly double[] Nodes =
    [
        0.991455371120812639206854697526329, 0.949107912342758524526189684047851, 0.864864423359769072789712788640926,
        0.741531185599394439863864773280788, 0.586087235467691130294144838258730, 0.405845151377397166906606412076961,
        0.207784955007898467600689403773245,
    ];

    private static readonly double[] KronrodWeights =
    [
        0.022935322010529224963732008058970, 0.063092092629978553290700663189204, 0.104790010322250183839876322541518,
        0.140653259715525918745189590510238, 0.169004726639267902826583426598550, 0.190350578064785409913256402421014,
        0.204432940075298892414161999234649, 0.209482141084727828012999174891714,
    ];

    private static readonly double[] GaussWeights =
    [
        0, 0.129484966168869693270611432679082, 0, 0.279705391489276667901467771423780,
        0, 0.381830050505118944950369775488975, 0, 0.417959183673469387755102040816327,
    ];

    /// <summary>The integral over a finite range. Put <paramref name="cuts"/> at peaks and kinks; those outside are ignored.</summary>
    /// <param name="function">Never called at the ends or at a cut.</param>
    /// <param name="low">The lower end.</param>
    /// <param name="high">The upper end; an empty range gives 0.</param>
    /// <param name="cuts">In any order.</param>
    /// <param name="tolerance">Relative to the integral of the absolute value plus <paramref name="addedTo"/>.</param>
    /// <param name="addedTo">The size of the sum that this integral is a part of, if any.</param>
    public static double Integrate(
        Func<double, double> function, double low, double high, IEnumerable<double>? cuts = null,
        double tolerance = 1e-11, double addedTo = 0)
    {
        if (!(high > low))
        {
            return 0;
        }

        var panels = new PriorityQueue<Panel, double>();
        double size = addedTo;
        double error = 0;
        void Add(double from, double to)
        {
            Panel panel = Rule(function, from, to);
            panels.Enqueue(panel, -panel.Error);
            size += Math.Abs(panel.Value);
            error += panel.Error;
        }

        double edge = low;
        foreach (double cut in (cuts ?? []).Where(cut => cut > low && cut < high).Distinct().Order().Append(high))
        {
            Add(edge, cut);
            edge = cut;
        }

        for (int split = 0; split < MaxSplits && error > (tolerance * size) + 1e-305; split++)
        {
            Panel worst = panels.Dequeue();
            size -= Math.Abs(worst.Value);
            error -= worst.Error;
            double middle = (worst.Low + worst.High) / 2;
            Add(worst.Low, middle);
            Add(middle, worst.High);
        }

        // Rounding in the integrand can keep the estimate above a tight tolerance; six digits are still required.
        return error > (Math.Max(tolerance, 1e-6) * size) + 1e-305 || !double.IsFinite(size)
            ? throw new ConvergenceException($"The integral from {low} to {high}", MaxSplits)
            : panels.UnorderedItems.Sum(item => item.Element.Value);
    }

    private static Panel Rule(Func<double, double> function, double low, double high)
    {
        double half = (high - low) / 2;
        double middle = low + half;
        double atMiddle = function(middle);
        double kronrod = KronrodWeights[^1] * atMiddle;
        double gauss = GaussWeights[^1] * atMiddle;
        for (int i = 0; i < Nodes.Length; i++)
        {
            double pair = function(middle - (half * Nodes[i])) + function(middle + (half * Nodes[i]));
            kronrod += KronrodWeights[i] * pair;
            gauss += GaussWeights[i] * pair;
        }

        return new Panel(low, high, kronrod * half, Math.Abs((kronrod - gauss) * half));
    }

    private readonly record struct Panel(double Low, double High, double Value, double Error);
}
