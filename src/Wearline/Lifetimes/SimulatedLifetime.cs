using MathNet.Numerics.Interpolation;

namespace Wearline.Lifetimes;

/// <summary>
/// A law known from simulation: a monotone spline on Weibull paper through points of its cdf, continued straight beyond them.
/// </summary>
internal sealed class SimulatedLifetime : Lifetime
{
    /// <summary>The paths fall into this many groups, for the jackknife.</summary>
    public const int Groups = 16;

    private readonly double[] logTimes;
    private readonly double[] logHazards;
    private readonly CubicSpline spline;
    private readonly Lazy<Lifetime[]> replicas;

    /// <param name="points">The times and cdf values that all groups give or, for a group's number, all but that one.</param>
    public SimulatedLifetime(Func<int?, IEnumerable<(double Time, double Cdf)>> points)
        : this(points(null)) =>
        replicas = new(() => [.. Enumerable.Range(0, Groups).Select(group => new SimulatedLifetime(points(group)))]);

    private SimulatedLifetime(IEnumerable<(double Time, double Cdf)> points)
    {
        List<(double Time, double Cdf)> kept = [];
        foreach ((double time, double cdf) in points.Where(point => point is { Time: > 0, Cdf: > 1e-200 and < 1 - 1e-11 }))
        {
            kept.AddRange(kept.Count == 0 || (time > kept[^1].Time * (1 + 1e-12) && cdf > kept[^1].Cdf * (1 + 1e-13)) ? [(time, cdf)] : []);
        }

        if (kept.Count < 3)
        {
            throw new NotEstimableException("The simulated lives are too nearly equal to give a law. Check the model's parameters.");
        }

        logTimes = [.. kept.Select(point => Math.Log(point.Time))];
        logHazards = [.. kept.Select(point => Math.Log(-Elementary.Log1p(-point.Cdf)))];
        spline = CubicSpline.InterpolatePchipSorted(logTimes, logHazards);
        replicas = new(() => []);
    }

    protected internal override double TypicalTime => Math.Exp(logTimes[Math.Max(0, Array.FindLastIndex(logHazards, log => log < 0))]);

    internal override IReadOnlyList<Lifetime> Replicas => replicas.Value;

    protected override Tails TailsAt(double time) => Numerics.Tails.FromLogUpper(-Math.Exp(Curve(time).Value));

    protected override double LogDensityAt(double time) =>
        Math.Log(HazardAt(time)) + TailsAt(time).LogUpper is var log && !double.IsNaN(log)
        ? log
        : double.NegativeInfinity;

    protected override double HazardAt(double time)
    {
        time = Math.Max(time, 1e-12 * Math.Exp(logTimes[0]));
        (double value, double slope) = Curve(time);
        return Math.Exp(value) * Math.Max(slope, 0) / time;
    }

    private (double Value, double Slope) Curve(double time)
    {
        double log = Math.Log(time);
        if (log >= logTimes[0] && log <= logTimes[^1])
        {
            return (spline.Interpolate(log), spline.Differentiate(log));
        }

        (Index end, Index inner) = log < logTimes[0] ? (0, 2) : (^1, ^3);
        double slope = (logHazards[end] - logHazards[inner]) / (logTimes[end] - logTimes[inner]);
        return (logHazards[end] + (slope * (log - logTimes[end])), slope);
    }
}
