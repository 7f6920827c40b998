namespace Wearline.Numerics;

/// <summary>
/// A law on the whole line, known by its log density up to a constant, with one peak and tails that may be very long.
/// It is integrated outward from the peak over cells that widen as a hyperbolic sine, until nothing is left.
/// </summary>
internal sealed class PeakedLaw
{
    private const double CellWidth = 0.3;
    private const int MostCells = 150;

    /// <summary>A cell whose log mass is this far below the peak's ends the law.</summary>
    private const double Negligible = 34;

    private readonly double peak;
    private readonly double top;
    private readonly double width;
    private readonly List<(double From, Interpolant LogDensity, double Mass)> cells = [];
    private readonly double mass;

    /// <param name="logDensity">NaN counts as no density.</param>
    /// <param name="guess">A point near the peak, on a scale where 1 is a large move.</param>
    /// <exception cref="ConvergenceException">The law has no peak, or its mass is not finite.</exception>
    public PeakedLaw(Func<double, double> logDensity, double guess)
    {
        double At(double x) => logDensity(x) is var value && double.IsFinite(value) ? value : double.NegativeInfinity;
        peak = Climb(At, guess);
        top = At(peak);
        for (width = 1; width > 1e-9 && top - Math.Min(At(peak - width), At(peak + width)) > 3;)
        {
            width /= 1.5;
        }

        AddCells(At, -1);
        cells.Reverse();
        AddCells(At, 1);
        mass = cells.Sum(cell => cell.Mass);
    }

    /// <summary>The log of the integral of the density as given.</summary>
    public double LogMass => top + Math.Log(mass * width);

    public double Cdf(double x)
    {
        double g = Math.Asinh((x - peak) / width);
        return cells.Sum(cell => g >= cell.From + CellWidth ? cell.Mass : g > cell.From ? Mass(cell.LogDensity, cell.From, g) : 0) / mass;
    }

    /// <summary>The quantile at a normal score, counted from the nearer end so that both tails keep their digits.</summary>
    public double AtScore(double score)
    {
        double left = Gaussian.Cdf(-Math.Abs(score)) * mass;
        int index = score <= 0 ? 0 : cells.Count - 1;
        for (; cells[index].Mass < left; index += score <= 0 ? 1 : -1)
        {
            left -= cells[index].Mass;
        }

        (double from, Interpolant density, _) = cells[index];
        double Beyond(double g) => (score <= 0 ? Mass(density, from, g) : Mass(density, g, from + CellWidth)) - left;
        return peak + (width * Math.Sinh(Roots.Between(Beyond, from, from + CellWidth, 1e-11)));
    }

    private static double Mass(Interpolant logDensity, double from, double to) =>
        GaussRule.Legendre(12).Integrate(g => Math.Exp(logDensity.At(g)), from, to);

    private static double Climb(Func<double, double> logDensity, double x)
    {
        double here = logDensity(x);
        double step = logDensity(x + 0.5) > logDensity(x - 0.5) ? 0.5 : -0.5;
        for (int move = 0; move < 12; move++, step *= 1.6)
        {
            double next = logDensity(x + step);
            if (next < here)
            {
                return LineSearch.Refine(point => -logDensity(point), x - Math.Abs(step), x + Math.Abs(step), 1e-6).Point;
            }

            (x, here) = (x + step, next);
        }

        throw new ConvergenceException("The search for the peak of the posterior", 12);
    }

    private void AddCells(Func<double, double> logDensity, int side)
    {
        for (int i = 0; i < MostCells; i++)
        {
            double from = side > 0 ? i * CellWidth : -(i + 1) * CellWidth;
            double[] values = Array.ConvertAll(
                Interpolant.Points(from, from + CellWidth), g => logDensity(peak + (width * Math.Sinh(g))) - top + Math.Log(Math.Cosh(g)));

            // A polynomial cannot follow a cliff, so the fall is cut off where nothing is left to count.
            double floor = Math.Max(values.Max() - (4 * Negligible), -10 * Negligible);
            var curve = new Interpolant(from, from + CellWidth, values.Select(value => Math.Max(value, floor)));
            cells.Add((from, curve, Mass(curve, from, from + CellWidth)));
            if (values[side > 0 ? ^1 : 0] < -Negligible)
            {
                return;
            }
        }

        throw new ConvergenceException("The integral over the tail of the posterior", MostCells);
    }
}
