namespace Wearline.Inference;

/// <summary>
/// The posterior of two parameters, as the map that takes two independent normal scores to them (Rosenblatt, 1952). The first score
/// gives the quantile of the first coordinate, and the second that of the other given the first. It is tabulated on an even grid of
/// scores, as offsets from the point at scores (0, 0).
/// </summary>
internal sealed class PosteriorMap
{
    /// <summary>The distance between two scores of the table.</summary>
    public const double Step = 1.0 / 3;

    public const int Size = 41;

    /// <summary>An offset is a log ratio. Beyond this one the posterior has no weight, and a parameter would overflow.</summary>
    private const double Furthest = 200;

    private const int CoarseSize = 13;
    private const double CoarseStep = 2 * Step;

    private static readonly Lazy<(double First, double Second)[]> Lattice = new(FibonacciLattice);

    public PosteriorMap(double[] first, double[][] second)
    {
        (First, Second) = (first, second);
        if (second.Length != Size || second.Append(first).Any(row => row.Length != Size || !row.All(double.IsFinite)))
        {
            throw new InputException($"its posterior is not a table of {Size} by {Size} numbers. Save it again with {OptionId.Out}.");
        }
    }

    /// <summary>The scores of the table.</summary>
    public static IEnumerable<double> Scores => Enumerable.Range(-Size / 2, Size).Select(i => i * Step);

    public double[] First { get; }

    public double[][] Second { get; }

    /// <summary>The trapezoid rule on the table, which for a smooth quantity converges faster than any power of the step.</summary>
    public IEnumerable<(double Weight, double[] Offsets)> Nodes(double leastWeight = 0) =>
        from row in Scores.Index()
        from column in Scores.Index()
        let weight = Step * Step * Math.Exp(Gaussian.LogDensity(row.Item) + Gaussian.LogDensity(column.Item))
        where weight > leastWeight
        select (weight, new[] { First[row.Index], Second[row.Index][column.Index] });

    public static double[] Tamed(double[] offsets) => Array.ConvertAll(offsets, offset => Math.Clamp(offset, -Furthest, Furthest));

    public double[] At(double[] scores) =>
        Tamed([Cubic(i => First[i], Size, scores[0] / Step), Bicubic((i, j) => Second[i][j], Size, scores[0] / Step, scores[1] / Step)]);

    /// <summary>
    /// Equal-tailed credible intervals. The quantities are computed on a coarse grid of scores, and interpolated to a fine lattice.
    /// </summary>
    /// <param name="quantities">The quantities at given scores; NaN where they do not exist.</param>
    /// <param name="values">The same at scores (0, 0).</param>
    /// <param name="domain">The domain of each quantity, by index.</param>
    /// <param name="confidence">The posterior probability of each interval.</param>
    public static Estimate[] Summarise(Func<double[], double[]> quantities, double[] values, Func<int, Domain> domain, double confidence)
    {
        double Score(int i) => (i - (CoarseSize / 2)) * CoarseStep;
        double[][] grid = Chunks.Map(CoarseSize * CoarseSize, cell => quantities([Score(cell / CoarseSize), Score(cell % CoarseSize)]));
        Estimate One(double value, int k)
        {
            Domain scale = domain(k) == Domain.Positive && grid.Any(point => point[k] < 0) ? Domain.Real : domain(k);
            double[] straight = Array.ConvertAll(grid, point => DeltaMethod.Straighten(scale, point[k]));
            double Draw((double First, double Second) scores)
            {
                (double x, double y) = (scores.First / CoarseStep, scores.Second / CoarseStep);
                double smooth = Bicubic((i, j) => straight[(i * CoarseSize) + j], CoarseSize, x, y);
                return double.IsFinite(smooth)
                    ? scale switch { Domain.Positive => Math.Exp(smooth), Domain.Probability => Gaussian.Cdf(smooth), _ => smooth }
                    : grid[(((int)Math.Round(x) + (CoarseSize / 2)) * CoarseSize) + (int)Math.Round(y) + (CoarseSize / 2)][k];
            }

            return grid.All(point => point[k] == value) && double.IsFinite(value)
                ? new Estimate(value, 0, value, value)
                : Bootstrap.Percentiles(value, Lattice.Value.Select(Draw), confidence);
        }

        return [.. values.Select(One)];
    }

    private static (double, double)[] FibonacciLattice()
    {
        const int Count = 6765, Stride = 4181;
        return [.. Enumerable.Range(0, Count)
            .Select(i => (Gaussian.Quantile((i + 0.5) / Count), Gaussian.Quantile(((i * Stride % Count) + 0.5) / Count)))];
    }

    private static double Bicubic(Func<int, int, double> table, int size, double x, double y) =>
        Cubic(i => Cubic(j => table(i, j), size, y), size, x);

    // Lagrange's cubic through the four nearest entries, at a position counted from the middle one.
    private static double Cubic(Func<int, double> table, int size, double position)
    {
        int i = Math.Clamp((int)Math.Floor(position) + (size / 2), 1, size - 3);
        double t = position + (size / 2) - i;
        return (t * (t - 1) * (((t + 1) * table(i + 2)) - ((t - 2) * table(i - 1))) / 6)
            + ((t + 1) * (t - 2) * (((t - 1) * table(i)) - (t * table(i + 1))) / 2);
    }
}
