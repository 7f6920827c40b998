using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Degradation;

/// <summary>
/// The first passage around a smooth or broken mean, over a random distance, to an absolute error of 1e-6. It solves the
/// equation of <see cref="PassageDensity"/>, whose kernel does not hold the distance: only the tangent approximation is averaged.
/// Time is covered by panels, each shortened until its series has converged, and the density must add up to 1.
/// </summary>
internal sealed class PanelPassage : BulkLifetime
{
    private const int MostAttempts = 1500;
    private const double Tolerance = 1e-8;

    /// <summary>The widest panel, in the log of time.</summary>
    private const double Widest = 3;

    /// <summary>Beyond this many standard deviations a normal density adds nothing.</summary>
    private const double Reach = 7;

    private readonly Climb climb;
    private readonly DistanceLaw law;
    private readonly double[] bends;
    private readonly Lazy<DensityPanel[]> solution;

    /// <param name="climb">The motion, with the median distance.</param>
    /// <param name="law">The law of the distance.</param>
    public PanelPassage(Climb climb, DistanceLaw law)
    {
        (this.climb, this.law, solution) = (climb, law, new(Solve));
        bends = [.. climb.Trend.Kinks.Where(kink => kink > climb.Age).Select(kink => kink - climb.Age)];
        TypicalTime = climb.TypicalTime;
    }

    protected internal override double TypicalTime { get; }

    internal override IEnumerable<double> Kinks => bends;

    private protected override double BulkCdf(double time) => PanelAt(time)?.Cdf(time) ?? 1;

    private protected override double BulkDensity(double time) => PanelAt(time)?.Density(time) ?? 0;

    private DensityPanel? PanelAt(double time) => Array.Find(solution.Value, panel => time < panel.End);

    private DensityPanel[] Solve()
    {
        List<DensityPanel> panels = [];
        Dictionary<(double, double), (double, double)[]> cells = [];
        double[] stops = [.. bends.Concat(Landmarks()).Order()];
        (double start, double total, double width) = (0, 0, Widest);
        for (int attempt = 0, failures = 0; attempt < MostAttempts && total < 1 + 1e-6 && start < 1e100 * TypicalTime; attempt++)
        {
            double origin = bends.LastOrDefault(bend => bend <= start);
            double stop = stops.FirstOrDefault(time => time > start, double.PositiveInfinity);

            // The first panel after an origin has no width in logs, so each failure shortens it by a fixed factor instead.
            double end = Math.Min(stop, start > origin
                ? origin + ((start - origin) * Math.Exp(width))
                : start + (Math.Min(stop - start, start + TypicalTime) * 1.001 * Math.Exp(-2 * failures)));
            var panel = new DensityPanel(origin, start, end, total);
            Collocate(panel, panels, cells);
            if (!(panel.Error < Tolerance))
            {
                (width, failures) = (start > origin ? Math.Log((end - origin) / (start - origin)) / 2 : Widest, failures + 1);
                continue;
            }

            panel.Settle(climb);
            panels.Add(panel);
            bool fresh = start == origin || bends.Contains(end);
            width = fresh ? Widest : Math.Min(Widest, width * (panel.Error < Tolerance / 100 ? 1.6 : 1));
            (start, total, failures) = (end, panel.Cdf(end), 0);
            if (Math.Abs(total - 1) < 5e-7)
            {
                return [.. panels];
            }
        }

        throw new ConvergenceException("The failure law of the curved trend", MostAttempts);
    }

    // Times through the bulk of the law, at which panels end so that none can step over a narrow peak.
    private IEnumerable<double> Landmarks() => ((int[])[-6, -3, 0, 3, 6])
        .Select(score => law.AtScore(score) + (score * Math.Sqrt(climb.Diffusion * TypicalTime)))
        .Where(rise => rise > 0)
        .Select(rise => climb.Trend.Span(climb.Age, rise / climb.Drift))
        .Where(time => double.IsFinite(time) && bends.All(bend => Math.Abs(time - bend) > 1e-4 * time));

    private void Collocate(DensityPanel panel, List<DensityPanel> before, Dictionary<(double, double), (double, double)[]> cells)
    {
        Matrix<double> system = Matrix<double>.Build.Dense(DensityPanel.Order, DensityPanel.Order);
        Vector<double> known = Vector<double>.Build.Dense(DensityPanel.Order);
        for (int i = 0; i < DensityPanel.Order; i++)
        {
            (double x, double time, double slope) = panel.Node(i);
            (double mean, double rate) = (climb.Mean(0, time), climb.Rate(time));
            double[] row = new double[DensityPanel.Order];
            DensityPanel.AddTerms(row, x, 1);

            // Along one straight piece the kernel is 0.
            bool straight = climb.Trend.IsStraightBetweenKinks;
            if (!straight)
            {
                Integrate(panel, time, rate, (point, weight) => DensityPanel.AddTerms(row, point, slope * weight));
            }

            double past =
                before.Where(earlier => !straight || earlier.Origin < panel.Origin).Sum(earlier => Past(earlier, time, mean, rate));
            system.SetRow(i, row);
            known[i] = slope * (Tangent(time, mean, rate, cells) - past);
        }

        panel.Coefficients = [.. system.Solve(known)];
    }

    // The tangent approximation. Cells of distances whose width is a power of 2 serve many times.
    private double Tangent(double time, double mean, double rate, Dictionary<(double, double), (double, double)[]> cells)
    {
        double sd = Math.Sqrt(climb.Diffusion * time);
        double At(double distance) => Math.Exp(Gaussian.LogDensity((distance - mean) / sd)) / sd * (rate + ((distance - mean) / time));
        if (!(mean < 1e12 * sd))
        {
            return double.NaN;
        }

        (double width, double sum) = (Math.ScaleB(1, Math.ILogB(4 * sd / law.Median)) * law.Median, 0);
        double last = Math.Min(mean + (Reach * sd), law.Most) / width;
        for (double index = Math.Floor(Math.Max(mean - (Reach * sd), law.Least) / width); index < last; index++)
        {
            if (!cells.TryGetValue((width, index), out (double, double)[]? points))
            {
                cells[(width, index)] = points = law.Points(index * width, (index + 1) * width);
            }

            foreach ((double distance, double chance) in points)
            {
                sum += chance * At(distance);
            }
        }

        return sum;
    }

    // The integral of the kernel times the density over an earlier panel.
    private double Past(DensityPanel panel, double time, double mean, double rate)
    {
        double sum = 0;
        if (time - panel.Start > 4 * (time - panel.End))
        {
            Integrate(panel, time, rate, (point, weight) => sum += weight * panel.At(point));
        }
        else if (!IsOutOfReach(mean - panel.Points[^1].Mean, time - panel.Start))
        {
            foreach ((double earlier, double meanThen, double chance) in panel.Points)
            {
                sum += chance * climb.Kernel(time - earlier, mean - meanThen, rate);
            }
        }

        return sum;
    }

    // Gives the points of a panel before a time, with weights that hold the kernel. Each stretch has four times the lag of the last,
    // and the one that ends at the time itself is taken in the root of the lag.
    private void Integrate(DensityPanel panel, double time, double rate, Action<double, double> add)
    {
        GaussRule rule = GaussRule.Legendre(DensityPanel.Order);
        double longest = time - panel.Start;
        for (double near = Math.Max(time - panel.End, 0), far; near < longest; near = far)
        {
            far = Math.Min(longest, near > 0 ? 4 * near : Math.Clamp(8 * climb.Diffusion / (rate * rate), 1e-9 * longest, longest / 2));
            if (near > 0 && IsOutOfReach(climb.Mean(time - near, near), far))
            {
                continue;
            }

            (double top, double bottom) = (panel.PointAt(time - near), far < longest ? panel.PointAt(time - far) : -1);
            for (int k = 0; k < rule.Nodes.Length; k++)
            {
                (double share, double stretch) = near > 0 ? (rule.Nodes[k], 1) : (rule.Nodes[k] * rule.Nodes[k], 2 * rule.Nodes[k]);
                double point = double.Lerp(top, bottom, share);
                if (time - panel.TimeAt(point) is var lag and > 0)
                {
                    add(point, rule.Weights[k] * stretch * (top - bottom) * climb.Kernel(lag, climb.Mean(time - lag, lag), rate));
                }
            }
        }
    }

    private bool IsOutOfReach(double rise, double lag) => rise * rise > Reach * Reach * climb.Diffusion * lag;
}
