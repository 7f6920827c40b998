namespace Wearline.Prognosis;

/// <summary>The chances of having failed now and by the horizon, and three quantiles of the life that is left.</summary>
internal readonly record struct RemainingLife(double FailedNow, double Risk, double P05, double P50, double P95);

/// <summary>Many lives that are evaluated together, so that the gamma tails among their parts share the vector kernel.</summary>
internal sealed class LifeBlock
{
    private readonly Lifetime[] lives;
    private readonly BoundedLifetime?[] bounds;
    private readonly IReadOnlyList<(double Weight, Lifetime Life)>[] parts;
    private readonly double[] shapes;
    private readonly double[] points;
    private readonly (int Owner, double Weight)[] shares;
    private readonly double[] atZero;

    public LifeBlock(Lifetime[] lives)
    {
        bounds = Array.ConvertAll(lives, life => life as BoundedLifetime);
        this.lives = Array.ConvertAll(lives, life => (life as BoundedLifetime)?.Extended ?? life);
        parts = Array.ConvertAll(this.lives, life => (life as MixtureLifetime)?.Parts ?? [(1, life)]);
        atZero = Array.ConvertAll(parts, own => own.Sum(part => part.Life is AlreadyFailed ? part.Weight : 0));
        int count = parts.Sum(own => own.Count);
        (shapes, points, shares) = (new double[count], new double[count], new (int, double)[count]);
    }

    /// <summary>A quantile that lies outside the data is NaN. The horizon must lie inside.</summary>
    public RemainingLife[] Remaining(double horizon)
    {
        double[] risk = horizon == 0 ? atZero : Cdf([.. lives.Select(_ => horizon)]);
        double[] median = Quantiles(0.5, null);
        (double[] early, double[] late) = (Quantiles(0.05, median), Quantiles(0.95, median));
        double Known(int i, double[] times) => bounds[i]?.Covers(times[i]) == false ? double.NaN : times[i];
        return [.. lives.Select((_, i) => new RemainingLife(atZero[i], risk[i], Known(i, early), Known(i, median), Known(i, late)))];
    }

    /// <summary>
    /// One quantile of every life, all searched in step. <paramref name="medians"/>, if known, give the searches a start.
    /// </summary>
    private double[] Quantiles(double probability, double[]? medians)
    {
        double target = Gaussian.Quantile(probability);
        QuantileSearch Start(Lifetime life, int i) =>
            atZero[i] >= probability ? QuantileSearch.Known(0)
            : life.FailureProbability <= probability ? QuantileSearch.Known(double.PositiveInfinity)
            : medians?[i] is double median and > 0 and < double.PositiveInfinity ? QuantileSearch.Beside(median, -target)
            : QuantileSearch.From(life.TypicalTime);

        QuantileSearch[] searches = [.. lives.Select(Start)];
        for (int round = 0; round < QuantileSearch.MaxRounds && searches.Any(search => search.Result is null); round++)
        {
            double[] cdf = Cdf(Array.ConvertAll(searches, search => search.Result is null ? search.Next : double.NaN));
            for (int i = 0; i < searches.Length; i++)
            {
                searches[i].Take(Gaussian.Quantile(Math.Clamp(cdf[i], 1e-300, 1 - 1e-15)) - target);
            }
        }

        return [.. searches.Select((search, i) => search.Result ?? lives[i].Quantile(probability))];
    }

    // A time of NaN passes that life over.
    private double[] Cdf(double[] times)
    {
        double[] cdf = new double[lives.Length];
        int count = 0;
        for (int i = 0; i < lives.Length; i++)
        {
            for (int k = 0; k < parts[i].Count && !double.IsNaN(times[i]); k++)
            {
                (double weight, Lifetime life) = parts[i][k];
                if (life.AsGammaTail(times[i]) is var (a, x))
                {
                    (shapes[count], points[count], shares[count++]) = (a, x, (i, weight));
                }
                else
                {
                    cdf[i] += weight * life.RoughCdf(times[i]);
                }
            }
        }

        IncompleteGamma.Q(shapes.AsSpan(..count), points.AsSpan(..count), shapes.AsSpan(..count));
        for (int k = 0; k < count; k++)
        {
            cdf[shares[k].Owner] += shares[k].Weight * shapes[k];
        }

        return Array.ConvertAll(cdf, sum => Math.Min(sum, 1));
    }
}
