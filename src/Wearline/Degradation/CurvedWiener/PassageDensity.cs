namespace Wearline.Degradation;

/// <summary>
/// Solves for the density f of the first passage around a mean m (Buonocore, Nobile and Ricciardi, 1987):
/// f(t) = g(t) - the integral of f(u) N(m(t) - m(u); t - u) (m'(t) - (m(t) - m(u))/(t - u)) du, with g the tangent approximation.
/// This is Fortet's equation differentiated, so that its kernel vanishes at u = t. The unknown is the ratio of f to the density under
/// a straight mean, which varies slowly however sharp the law is.
/// </summary>
internal sealed class PassageDensity
{
    private const int MaxNodes = 8000;
    private const int Stencil = 6;

    /// <summary>The cells before each node that are integrated in the root of the lag.</summary>
    private const int NearCells = 3;

    private readonly Climb climb;
    private readonly List<double> times = [];
    private readonly List<double> ratios = [];

    // For the settled cells: the cdf at each node, and Gauss points that carry their mass.
    private readonly List<double> cdf = [0];
    private readonly List<(double Time, double Mean, double Mass)> points = [];

    /// <param name="climb">The motion and its distance.</param>
    /// <param name="typicalTime">Near the median.</param>
    /// <param name="pace">The largest step, as a share of the time.</param>
    public PassageDensity(Climb climb, double typicalTime, double pace)
    {
        this.climb = climb;
        for (double time = Roots.OfIncreasing(t => climb.Score(t) + 8.5, typicalTime); times.Count < MaxNodes; time += Step(time, pace))
        {
            times.Add(time);
            ratios.Add(0);
            Settle(times.Count - 1 - NearCells);
            ratios[^1] = Solve(time);
            if (cdf[^1] > 0.5 && !(ratios[^1] * climb.StraightDensity(time) * time > 1e-9))
            {
                break;
            }
        }

        Settle(times.Count - 1);
    }

    public double Total => cdf[^1];

    public double Cdf(double time) => time <= times[0] ? 0
        : time >= times[^1] ? Total
        : cdf[CellOf(time)] + GaussRule.Legendre(4).Integrate(Density, times[CellOf(time)], time);

    public double Density(double time) => Ratio(time, CellOf(time)).Value * climb.StraightDensity(time);

    private int CellOf(double time) => times.BinarySearch(time) is var found and >= 0 ? found : ~times.BinarySearch(time) - 1;

    // Short beside the time itself, the width of the law, and the time in which the mean changes its size.
    private double Step(double time, double pace)
    {
        (double mean, double sd) = (climb.Mean(0, time), Math.Sqrt(climb.Diffusion * time));
        double scoreRate = Math.Abs(climb.Rate(time) - ((mean - climb.Distance) / (2 * time))) / sd;
        double step = pace / ((0.8 / time) + (scoreRate / 5) + (0.5 * climb.Rate(time) / (mean + climb.Distance)));
        for (int halving = 0; halving < 60 && !(climb.Rate(time + step) <= (1 + (5 * pace)) * climb.Rate(time)); halving++)
        {
            step /= 1.5;
        }

        return step;
    }

    // Fixes the mass of every cell up to a node, once enough later nodes are known to interpolate it from both sides.
    private void Settle(int node)
    {
        GaussRule rule = GaussRule.Legendre(4);
        for (int cell = cdf.Count - 1; cell < node; cell++)
        {
            double sum = cdf[^1];
            for (int k = 0; k < rule.Nodes.Length; k++)
            {
                double time = double.Lerp(times[cell], times[cell + 1], rule.Nodes[k]);
                double mass = rule.Weights[k] * (times[cell + 1] - times[cell]) * Ratio(time, cell).Value * climb.StraightDensity(time);
                points.Add((time, climb.Mean(0, time), mass));
                sum += mass;
            }

            cdf.Add(sum);
        }
    }

    // The last ratio, which stands at 0 meanwhile, enters its own integral through the interpolation.
    private double Solve(double time)
    {
        (double mean, double rate, double straight) = (climb.Mean(0, time), climb.Rate(time), climb.StraightDensity(time));
        double Kernel(double lag, double rise) => climb.Kernel(lag, rise, rate);
        (double known, double own) = (0, 0);
        foreach ((double earlier, double meanThen, double mass) in points)
        {
            known += mass * Kernel(time - earlier, mean - meanThen);
        }

        GaussRule rule = GaussRule.Legendre(16);
        double reach = Math.Min(Math.Sqrt(time - times[cdf.Count - 1]), 10 * Math.Sqrt(climb.Diffusion) / rate);
        for (int k = 0; k < rule.Nodes.Length && reach > 0; k++)
        {
            double root = reach * rule.Nodes[k];
            double lag = root * root;
            double weight =
                2 * root * reach * rule.Weights[k] * Kernel(lag, climb.Mean(time - lag, lag)) * climb.StraightDensity(time - lag);
            (double value, double lastShare) = Ratio(time - lag, times.Count - 2);
            (known, own) = (known + (weight * value), own + (weight * lastShare));
        }

        double tangent = straight * (1 + (((rate * time) - mean) / climb.Distance));
        return (tangent - known) / (straight + own);
    }

    // Lagrange interpolation from the nodes around a cell, and the weight of the last of them.
    private (double Value, double LastShare) Ratio(double time, int cell)
    {
        int count = Math.Min(Stencil, times.Count);
        int first = Math.Clamp(cell + 1 - (Stencil / 2), 0, times.Count - count);
        ReadOnlySpan<double> nodes = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(times).Slice(first, count);
        (double sum, double share) = (0, 0);
        for (int i = 0; i < count; i++)
        {
            (double above, double below) = (1, 1);
            for (int j = 0; j < count; j++)
            {
                (above, below) = j == i ? (above, below) : (above * (time - nodes[j]), below * (nodes[i] - nodes[j]));
            }

            share = above / below;
            sum += share * ratios[first + i];
        }

        return (sum, share);
    }
}
