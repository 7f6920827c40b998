using System.Collections.Concurrent;

namespace Wearline.Lifetimes;

/// <summary>
/// A smooth law that is costly to evaluate, kept as Chebyshev series of its log odds against the log of time. A cell is worked out when
/// it is first needed, and halved until its series has converged. A mean or an optimum then takes some hundreds of evaluations.
/// </summary>
/// <param name="source">A law without kinks, under which every unit fails.</param>
/// <param name="differentiate">Whether the density too comes from the series, at the cost of two digits.</param>
internal sealed class TabulatedLifetime(Lifetime source, bool differentiate) : Lifetime
{
    private const int Order = 16;
    private const int MaxHalvings = 10;
    private const double Tolerance = 3e-10;

    /// <summary>Further than this from the typical time, in logs, the source is asked directly.</summary>
    private const double Reach = 64;

    private readonly ConcurrentDictionary<(double Low, double High), double[]?> cells = new();

    protected internal override double TypicalTime => source.TypicalTime;

    protected override Tails TailsAt(double time) =>
        Curve(time) is var (logOdds, _) ? Numerics.Tails.FromLogOdds(logOdds) : source.Tails(time);

    protected override double LogDensityAt(double time) => differentiate && Curve(time) is (double logOdds, > 1e-3 and double slope)
        ? Math.Log(slope / time) - Elementary.LogAdd(0, logOdds) - Elementary.LogAdd(0, -logOdds)
        : source.LogDensity(time);

    private static (double Value, double Slope) Sum(double[] series, double x)
    {
        (double value, double slope) = (series[0] / 2, 0);
        (double first, double firstBefore, double second, double secondBefore) = (x, 1, 1, 0);
        for (int k = 1; k < series.Length; k++)
        {
            (value, slope) = (value + (series[k] * first), slope + (series[k] * k * second));
            (first, firstBefore) = ((2 * x * first) - firstBefore, first);
            (second, secondBefore) = ((2 * x * second) - secondBefore, second);
        }

        return (value, slope);
    }

    /// <summary>The log odds and their slope in the log of time; null where no series holds.</summary>
    private (double LogOdds, double Slope)? Curve(double time)
    {
        double u = Math.Log(time / TypicalTime);
        if (!(u > -Reach && u < Reach / 8))
        {
            return null;
        }

        // Cells double in width away from the typical time, as the curve straightens.
        double far = Math.Max(0.5, Math.ScaleB(2, Math.ILogB(Math.Max(Math.Abs(u), 0.1))));
        double near = far > 0.5 ? far / 2 : 0;
        (double low, double high) = u < 0 ? (-far, -near) : (near, far);
        for (int halving = 0; halving <= MaxHalvings; halving++)
        {
            (double middle, double half) = ((low + high) / 2, (high - low) / 2);
            switch (cells.GetOrAdd((low, high), Series))
            {
                case []:
                    return null;
                case double[] series:
                    (double value, double slope) = Sum(series, (u - middle) / half);
                    return (value, slope / half);
            }

            (low, high) = u < middle ? (low, middle) : (middle, high);
        }

        return null;
    }

    /// <summary>Null if the cell must be halved, and empty if it lies where the law has no finite log odds.</summary>
    private double[]? Series((double Low, double High) cell)
    {
        double Angle(int node) => Math.PI * (node + 0.5) / Order;
        double TimeAt(int node) => TypicalTime * Math.Exp(double.Lerp(cell.Low, cell.High, (1 + Math.Cos(Angle(node))) / 2));
        double[] values = [.. Enumerable.Range(0, Order).Select(node => source.Tails(TimeAt(node)).LogOdds)];
        double[] series = [.. values.Select((_, k) => values.Select((value, node) => value * Math.Cos(k * Angle(node))).Sum() * 2 / Order)];
        double allowed = Tolerance * Math.Max(1, values.Min(Math.Abs) / 30);
        return values.All(value => !(Math.Abs(value) < 700)) ? [] : series[^2..].All(term => Math.Abs(term) < allowed) ? series : null;
    }
}
