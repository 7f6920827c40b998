using MathNet.Numerics;

namespace Wearline.Degradation;

/// <summary>The time that an environment of two states spends, over a span, in the state in which it starts.</summary>
public sealed class OccupationTime
{
    private const int MostSwitches = 50_000;

    private readonly double leaving;
    private readonly double returning;
    private readonly double span;

    /// <summary>The law for a state that is left at one rate, and returned to at another.</summary>
    public OccupationTime(double leavingRate, double returningRate, double span)
    {
        leaving = Require.NonNegative(leavingRate, "The rate of leaving");
        returning = Require.NonNegative(returningRate, "The rate of returning");
        this.span = Require.NonNegative(span, "The span");
    }

    /// <summary>The chance of never leaving, and so of spending the whole span there.</summary>
    public double StayingProbability => Math.Exp(LogChanceOfStaying);

    internal double LogChanceOfStaying => -leaving * span;

    private double Pace => Math.Max(leaving, returning);

    /// <summary>The density at a time within the span (Pedler, 1971).</summary>
    public double Density(double time) => time >= 0 && time <= span ? Math.Exp(LogDensity(time, 1, 1)) : 0;

    /// <summary>The chance of spending at most <paramref name="time"/> there, by integrating the density.</summary>
    public double Cdf(double time) => Require.NonNegative(time, "The time") >= span
        ? 1
        : Math.Exp(LogQuadrature.Integrate(u => LogDensity(u, 1, 1), Cuts().Where(cut => cut < time).Append(time)));

    /// <summary>
    /// The same chance by uniformization (Sericola, 2000), over paths of up to <paramref name="terms"/> steps; and the most by which
    /// that falls short.
    /// </summary>
    public (double Sum, double ErrorBound) Series(double time, int terms)
    {
        Require.That(terms is >= 0 and <= MostSwitches, terms, "The number of terms", $"from 0 to {MostSwitches}");
        if (Require.NonNegative(time, "The time") >= span || leaving == 0)
        {
            return (time >= span ? 1 : 0, 0);
        }

        // atLeast[k] is the chance that k or more of the n steps fall within the time.
        double[] atLeast = [1, .. new double[terms + 1]];
        (double sum, double share) = (0, time / span);
        foreach ((int n, double[] visits) in Visits().Take(terms + 1).Index())
        {
            sum += Math.Exp(GammaFunctions.LogPoissonTerm(n, Pace * span)) * Spans.Dot(visits, atLeast.AsSpan(0, n + 2));
            for (int k = n + 1; k >= 1; k--)
            {
                atLeast[k] = (share * atLeast[k - 1]) + ((1 - share) * atLeast[k]);
            }
        }

        return (sum, IncompleteGamma.P(terms + 1, Pace * span));
    }

    /// <summary>
    /// For n = 0, 1, ... uniformized steps, the chance that k of the n + 1 states visited, the start included, are the first.
    /// </summary>
    internal IEnumerable<double[]> Visits()
    {
        (double p, double q) = Pace > 0 ? (leaving / Pace, returning / Pace) : (0, 0);
        (double[] home, double[] away) = ([0, 1], [0, 0]);
        while (true)
        {
            yield return [.. home.Zip(away, (a, b) => a + b)];
            (home, away) = (
                [0, .. home.Zip(away, (a, b) => ((1 - p) * a) + (q * b))], [.. home.Zip(away, (a, b) => (p * a) + ((1 - q) * b)), 0]);
        }
    }

    /// <summary>The log density, with paths weighted by whether they end in the first state or in the other.</summary>
    internal double LogDensity(double time, double homeWeight, double awayWeight)
    {
        // Bessel functions are scaled, since their argument passes the range of exp under fast switching.
        (double p, double q) = (leaving * time, returning * Math.Max(span - time, 0));
        double w = 2 * Math.Sqrt(p * q);
        double home = returning * time * (w < 1e-100 ? 1 : 2 * SpecialFunctions.BesselIScaled(1, w) / w);
        double away = w < 1e-100 ? 1 : SpecialFunctions.BesselIScaled(0, w);
        return Math.Log(leaving * ((homeWeight * home) + (awayWeight * away))) - Math.Pow(Math.Sqrt(p) - Math.Sqrt(q), 2);
    }

    /// <summary>The ends of the span, and points about the density's peak.</summary>
    internal IEnumerable<double> Cuts()
    {
        double peak = span * returning / (leaving + returning);
        return Grid.Linear(0, span, 3).Concat(
            peak > 0.05 * span && Math.Abs(peak - (span / 2)) > 0.05 * span && peak < 0.95 * span ? [peak] : []);
    }
}
