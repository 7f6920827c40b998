namespace Wearline.Degradation;

/// <summary>
/// A density over a stretch of time, as a Chebyshev series in a point that runs from -1 to 1. The point follows the root of the time
/// since the origin where the panel starts there, since a density does so after a bend of the mean; else the log of that time.
/// </summary>
/// <param name="origin">Time 0, or the last bend.</param>
/// <param name="start">Its first time.</param>
/// <param name="end">Its last.</param>
/// <param name="cdfBefore">The cdf at its start.</param>
internal sealed class DensityPanel(double origin, double start, double end, double cdfBefore)
{
    public const int Order = 12;

    private readonly double halfLog = Math.Log((end - origin) / (start - origin)) / 2;

    public double Origin => origin;

    public double Start => start;

    public double End => end;

    /// <summary>Those of the density of the point, not of the time.</summary>
    public double[] Coefficients { get; set; } = [];

    public double Error => Math.Abs(Coefficients[^1]) + Math.Abs(Coefficients[^2]);

    /// <summary>Gauss points in ascending time, with the mean wear then and their chances.</summary>
    public (double Time, double Mean, double Chance)[] Points { get; private set; } = [];

    private bool IsRoot => start == origin;

    /// <summary>Adds each Chebyshev polynomial at a point, times a weight.</summary>
    public static void AddTerms(double[] sums, double point, double weight)
    {
        (double term, double next) = (weight, weight * point);
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += term;
            (term, next) = (next, (2 * point * next) - term);
        }
    }

    /// <summary>A point of collocation, its time, and the derivative of that time.</summary>
    public (double Point, double Time, double Slope) Node(int index)
    {
        double point = -Math.Cos(Math.PI * (index + 0.5) / Order);
        return (point, TimeAt(point), Slope(point));
    }

    public double TimeAt(double point) =>
        origin + (IsRoot ? (end - origin) * (point + 1) * (point + 1) / 4 : (start - origin) * Math.Exp(halfLog * (point + 1)));

    public double PointAt(double time) =>
        (IsRoot ? 2 * Math.Sqrt(Math.Max(time - origin, 0) / (end - origin)) : Math.Log((time - origin) / (start - origin)) / halfLog) - 1;

    public double At(double point) => Chebyshev.Sum(Coefficients, point);

    public double Cdf(double time) => cdfBefore + GaussRule.Legendre(Order / 2).Integrate(At, -1, PointAt(time));

    // At a bend itself the series and its slope both vanish, so the density is taken just after.
    public double Density(double time) =>
        Math.Max(PointAt(time), (origin > 0 && IsRoot ? 1e-4 : 1e-12) - 1) is var point ? At(point) / Slope(point) : 0;

    public void Settle(Climb climb)
    {
        GaussRule rule = GaussRule.Legendre(Order);
        Points = [.. rule.Nodes
            .Zip(rule.Weights, (node, weight) => (Time: TimeAt((2 * node) - 1), Chance: 2 * weight * At((2 * node) - 1)))
            .OrderBy(point => point.Time).Select(point => (point.Time, climb.Mean(0, point.Time), point.Chance))];
    }

    private double Slope(double point) => IsRoot ? (end - origin) * (point + 1) / 2 : halfLog * (TimeAt(point) - origin);
}
