namespace Wearline.Lifetimes;

/// <summary>Moments of any lifetime by quadrature of its tails, cut at its quantiles so that a narrow law is never missed.</summary>
internal sealed class LifetimeIntegrals
{
    private static readonly double[] TailLevels = [1e-14, 1e-7, 1e-3, 0.08];

    private readonly Lifetime life;
    private readonly Lazy<double[]> landmarks;
    private readonly Lazy<double> mean;

    // The integrals of the cdf and of the survival up to each landmark, as far as they have been needed.
    private readonly List<double> downtimes = [];
    private readonly List<double> uptimes = [];

    public LifetimeIntegrals(Lifetime life)
    {
        this.life = life;
        landmarks = new(FindLandmarks);
        mean = new(() => life.FailureProbability < 1 ? double.PositiveInfinity : ToInfinity(life.Survival, 0));
    }

    /// <summary>Ascending positive times that span the law, with its kinks, and no wide gap on the log scale.</summary>
    public IReadOnlyList<double> Landmarks => landmarks.Value;

    public double Mean => mean.Value;

    public double Variance
    {
        get
        {
            double m = life.Mean;
            return double.IsFinite(m) ? Over(t => 2 * (m - t) * life.Cdf(t), 0, m) + ToInfinity(t => 2 * (t - m) * life.Survival(t), m) : m;
        }
    }

    public double PartialMean(double time)
    {
        if (double.IsPositiveInfinity(time))
        {
            return life.FailureProbability < 1 ? PartialMean(Landmarks[^1]) : life.Mean;
        }

        // Subtracting within the smaller tail keeps the digits.
        Tails end = life.Tails(time);
        return Math.Max(0, end.Lower < 0.5
            ? (time * end.Lower) - UpTo(time, life.Cdf, downtimes)
            : UpTo(time, life.Survival, uptimes) - (time * end.Upper));
    }

    public double Over(Func<double, double> function, double from, double to, double addedTo = 0) =>
        Quadrature.Integrate(function, from, to, Landmarks, addedTo: addedTo);

    private double UpTo(double time, Func<double, double> tail, List<double> known)
    {
        (double from, double sum) = (0, 0);
        lock (known)
        {
            for (int k = 0; k < Landmarks.Count && Landmarks[k] <= time; from = Landmarks[k++])
            {
                if (k == known.Count)
                {
                    known.Add(sum + Quadrature.Integrate(tail, from, Landmarks[k], addedTo: sum));
                }

                sum = known[k];
            }
        }

        return sum + Quadrature.Integrate(tail, from, time, addedTo: sum);
    }

    // An integral that is still growing when doubles run out is infinite.
    private double ToInfinity(Func<double, double> function, double from)
    {
        double edge = Math.Max(from, Landmarks[^1]);
        double sum = Over(function, from, edge);
        for (; edge < 1e150; edge *= 4)
        {
            double piece = Quadrature.Integrate(function, edge, 4 * edge, addedTo: sum);
            sum += piece;
            if (piece <= 1e-13 * sum)
            {
                return sum;
            }
        }

        return double.PositiveInfinity;
    }

    private double[] FindLandmarks()
    {
        double reach = life.FailureProbability;
        double middle = life.Quantile(reach / 2);
        IEnumerable<double> quantiles = TailLevels.SelectMany(level => new[]
        {
            life.Quantile(level * reach),
            reach < 1 ? life.Quantile((1 - Math.Max(level, 1e-7)) * reach) : life.SurvivalQuantile(level),
        });
        double[] times = [.. quantiles.Append(middle).Concat(life.Kinks).Where(t => t > 1e-12 * middle && t < 1e150).Distinct().Order()];
        if (times.Length == 0)
        {
            return [Math.Clamp(life.TypicalTime, 1e-150, 1e150)];
        }

        static IEnumerable<double> Fill(double low, double high) =>
            Grid.Logarithmic(low, high, 2 + (int)(Math.Log(high / low) / Math.Log(4))).Skip(1).SkipLast(1).Append(high);
        return [times[0], .. times.Zip(times.Skip(1), Fill).SelectMany(gap => gap)];
    }
}
