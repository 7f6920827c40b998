using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The 5, 50 and 95 % points of a figure. NaN is unknown.</summary>
internal readonly record struct Spread90(double P05, double P50, double P95)
{
    public static Spread90 Unknown => new(double.NaN, double.NaN, double.NaN);

    public Spread90 Select(Func<double, double> change) => new(change(P05), change(P50), change(P95));
}

/// <summary>
/// Corrosion rates and remaining lives from a straight mixed path, in which each location borrows from its circuit and each circuit
/// from the plant. It allows for gauge error, for a bias that a whole survey shares, and for the doubt about all of these.
/// Each location keeps its mean rate, as under the customary rule, though its wall thins by fits and starts about that.
/// </summary>
internal sealed class PooledThinning
{
    /// <summary>A life of more years than this is no forecast of anything, and is given as endless.</summary>
    private const double LongestLife = 2000;

    /// <summary>Lives are searched from this many years, and a shorter one is 0: about an hour.</summary>
    private const double UsualLife = 20;
    private const double ShortestLife = 1e-4;

    private readonly MixedPathProcess[] draws;

    private PooledThinning(MixedPathProcess[] draws) => this.draws = draws;

    /// <summary>The standard deviation of one reading.</summary>
    public double GaugeSd => draws.Select(draw => draw.Gauge.Sd).Median();

    /// <param name="readings">In one unit of measure, with ages in years.</param>
    /// <exception cref="NotEstimableException">The readings show nothing of how walls thin.</exception>
    public static PooledThinning Fit(Readings readings)
    {
        var sample = PathSample.Of(readings, new ProcessOptions { Direction = Direction.Down });
        var posterior = PathPosterior.Fit(PathForm.Straight with { Drifts = false }, sample);
        return new PooledThinning(posterior.Draw(AveragedProcess.PairsFor(readings)));
    }

    public IEnumerable<Note> Findings(Readings readings) => PathDraws.Findings(draws, readings);

    /// <summary>A location's present rate, and the years from its last reading until its true wall reaches its minimum.</summary>
    public (Spread90 Rate, Spread90 Life) Of(UnitReadings unit)
    {
        Future[] futures = FuturesOf(unit);
        double mean = futures.Average(future => future.Rate);
        double sd = Math.Sqrt(futures.Average(future => future.RateVariance + Math.Pow(future.Rate - mean, 2)));
        double reach = Gaussian.Quantile(0.95) * sd;
        Spread90 rate = new Spread90(mean - reach, mean, mean + reach).Select(value => Math.Max(value, 0));
        return (rate, unit.Threshold is null ? Spread90.Unknown : Quantiles(years => futures.Average(future => future.Reached(years))));
    }

    /// <summary>
    /// The years until the first of some locations reaches its minimum, from a moment that long after each was last read.
    /// </summary>
    public Spread90 FirstOf(IEnumerable<(UnitReadings Unit, double Since)> locations)
    {
        (Future[] Futures, double Since)[] all = [.. locations.Select(one => (FuturesOf(one.Unit), one.Since))];

        // Given the circuit's rate and the surveys' biases, which a draw fixes, the locations are independent.
        double NoneReached(int draw, double years) =>
            all.Aggregate(1.0, (none, one) => none * (1 - one.Futures[draw].Reached(one.Since + years)));
        return all.Length == 0 ? Spread90.Unknown : Quantiles(years => 1 - draws.Select((_, draw) => NoneReached(draw, years)).Average());
    }

    private static Spread90 Quantiles(Func<double, double> cdf)
    {
        (double atOnce, double ever) = (cdf(ShortestLife), cdf(LongestLife));
        double Quantile(double probability, double median)
        {
            if (atOnce >= probability || ever <= probability)
            {
                return atOnce >= probability ? 0 : double.PositiveInfinity;
            }

            double target = Gaussian.Quantile(probability);
            QuantileSearch search =
                median is > 0 and < LongestLife ? QuantileSearch.Beside(median, -target) : QuantileSearch.From(UsualLife);
            for (int round = 0; round < QuantileSearch.MaxRounds && search.Result is null; round++)
            {
                double chance = cdf(Math.Clamp(search.Next, ShortestLife, LongestLife));
                search.Take(Gaussian.Quantile(Math.Clamp(chance, 1e-300, 1 - 1e-15)) - target);
            }

            return search.Result ?? Roots.Between(years => cdf(years) - probability, ShortestLife, LongestLife);
        }

        double middle = Quantile(0.5, double.NaN);
        return new Spread90(Quantile(0.05, middle), middle, Quantile(0.95, middle));
    }

    private Future[] FuturesOf(UnitReadings unit) => Array.ConvertAll(draws, draw =>
    {
        var tracker = new PathTracker(draw, unit, underOwnConditions: true);
        PathState state = tracker.Likeliest();
        UnitScale scale = UnitScale.Of(draw.Scatter, state.Count, state.Surprise);
        double rate = tracker.At(tracker.Age + 1, 0).Wear - tracker.At(tracker.Age, 0).Wear + state.Mean.Rate;
        double limit = draw.Warped((unit.Threshold ?? 0) - tracker.StartShift);
        double widening = scale.Size * scale.Size / (1 - (2 / scale.Degrees));
        return new Future(new NormalPath(tracker, state, limit), scale, rate, widening * Math.Max(state.Doubt.RateRate, 0));
    });

    /// <summary>One location under one draw.</summary>
    private sealed record Future(NormalPath Path, UnitScale Scale, double Rate, double RateVariance)
    {
        // A wall that has reached its minimum does not grow back.
        public double Reached(double years) => Gaussian.Cdf(Scale.NormalScore(Math.Max(Path.At(years).Score, Path.ScoreNow)));
    }
}
