namespace Wearline.Lifetimes;

/// <summary>
/// The law of a time to failure. It may put mass at 0 (already failed), may never fail, or may have an infinite mean.
/// A new law supplies its tails, its density and a typical time; all else has a numerical default.
/// </summary>
public abstract class Lifetime : ISimulated
{
    private LifetimeIntegrals? integrals;

    /// <summary>The chance of ever failing; below 1 for a defective law.</summary>
    public virtual double FailureProbability => 1;

    /// <summary>The mean life, which may be infinite.</summary>
    public virtual double Mean => Integrals.Mean;

    /// <summary>The variance, which may be infinite.</summary>
    public virtual double Variance => Integrals.Variance;

    IEnumerable<object> ISimulated.Replicas => Replicas;

    /// <summary>Any positive time near the bulk of the law, from which searches start.</summary>
    protected internal abstract double TypicalTime { get; }

    /// <summary>The times at which the density jumps.</summary>
    internal virtual IEnumerable<double> Kinks => [];

    /// <summary>For a simulated law, the same with each group of its paths left out in turn.</summary>
    internal virtual IReadOnlyList<Lifetime> Replicas => [];

    /// <summary>A cdf or survival below this is continued from the bulk of the law, and is not computed.</summary>
    internal virtual double SmallestSureTail => 0;

    internal LifetimeIntegrals Integrals => integrals ??= new LifetimeIntegrals(this);

    /// <summary>The chance of having failed by <paramref name="time"/>, accurate in relative terms down to 1e-300.</summary>
    public double Cdf(double time) => Tails(time).Lower;

    /// <summary>The cdf at many times, on vector kernels where the law has them. The result may overwrite the times.</summary>
    public virtual void Cdf(ReadOnlySpan<double> times, Span<double> result)
    {
        for (int i = 0; i < times.Length; i++)
        {
            result[i] = Cdf(times[i]);
        }
    }

    /// <summary>The chance of lasting beyond <paramref name="time"/>, accurate in relative terms down to 1e-300.</summary>
    public double Survival(double time) => Tails(time).Upper;

    /// <summary>The log of the cdf, finite where the cdf underflows.</summary>
    public double LogCdf(double time) => Tails(time).LogLower;

    /// <summary>The log of the survival, finite where the survival underflows.</summary>
    public double LogSurvival(double time) => Tails(time).LogUpper;

    /// <summary>The density of the failure time.</summary>
    public double Density(double time) => Math.Exp(LogDensity(time));

    /// <summary>The log of the density, finite where the density underflows.</summary>
    public double LogDensity(double time) =>
        Checked(time) is >= 0 and < double.PositiveInfinity ? LogDensityAt(time) : double.NegativeInfinity;

    /// <summary>The failure rate of the survivors at <paramref name="time"/>; infinite once none can be left.</summary>
    public double Hazard(double time) => Checked(time) < 0 ? 0 : HazardAt(Math.Min(time, double.MaxValue));

    /// <summary>The time by which a fraction <paramref name="probability"/> has failed; infinite if so many never do.</summary>
    public double Quantile(double probability) => Quantile(Numerics.Tails.FromLower(Require.Probability(probability, "The probability")));

    /// <summary>The time that a fraction <paramref name="survival"/> outlasts, for fractions too small to subtract from 1.</summary>
    public double SurvivalQuantile(double survival) =>
        Quantile(Numerics.Tails.FromLower(Require.Probability(survival, "The survival")).Swapped);

    /// <summary>E[T; T at most <paramref name="time"/>].</summary>
    public virtual double PartialMean(double time) => Integrals.PartialMean(time);

    /// <summary>The mean time alive up to <paramref name="time"/>: the integral of the survival.</summary>
    public double MeanUptime(double time) =>
        double.IsPositiveInfinity(time) ? Mean : PartialMean(Require.NonNegative(time, "The time")) + (time * Survival(time));

    /// <summary>The mean time spent failed up to <paramref name="time"/>: the integral of the cdf.</summary>
    public double MeanDowntime(double time) => (Require.NonNegative(time, "The time") * Cdf(time)) - PartialMean(time);

    /// <summary>The life that remains to a unit known only to have reached <paramref name="age"/>.</summary>
    public Lifetime After(double age) => From(age);

    /// <summary>One random life; infinite for a unit that never fails.</summary>
    public virtual double Sample(Random random) => Quantile(random.NextDouble());

    internal Tails Tails(double time) => Checked(time) switch
    {
        < 0 => Numerics.Tails.AllAbove,
        double.PositiveInfinity => Numerics.Tails.FromLower(FailureProbability),
        _ => TailsAt(time),
    };

    /// <summary>What <see cref="After"/> gives, for a distribution that has its own way.</summary>
    internal virtual Lifetime From(double age) => new ResidualLifetime(this, age);

    /// <summary>The cdf to about 1e-7, and four digits where it is small, for a law that is asked for a few values only.</summary>
    internal virtual double RoughCdf(double time) => Cdf(time);

    /// <summary>The quantile to the accuracy of <see cref="RoughCdf"/>.</summary>
    internal virtual double RoughQuantile(double probability) => Quantile(probability);

    /// <summary>The arguments for which the cdf is Q(a, x), where the law has that form, so that many laws can share a vector.</summary>
    internal virtual (double A, double X)? AsGammaTail(double time) => null;

    internal double Quantile(Tails tails)
    {
        if (double.IsNegativeInfinity(tails.LogLower))
        {
            return 0;
        }

        return FailureProbability < 1 && tails.Lower >= FailureProbability ? double.PositiveInfinity : QuantileAt(tails);
    }

    /// <summary>The cdf as the lower tail and the survival as the upper, at a finite time of 0 or more.</summary>
    protected abstract Tails TailsAt(double time);

    /// <summary>The log density at a finite time of 0 or more.</summary>
    protected abstract double LogDensityAt(double time);

    /// <summary>The hazard at a finite time of 0 or more.</summary>
    protected virtual double HazardAt(double time)
    {
        double logSurvival = TailsAt(time).LogUpper;
        return double.IsNegativeInfinity(logSurvival) ? double.PositiveInfinity : Math.Exp(LogDensityAt(time) - logSurvival);
    }

    /// <summary>The first time with these tails, whose lower one is above 0 and within the law's reach.</summary>
    protected virtual double QuantileAt(Tails tails)
    {
        if (double.IsNegativeInfinity(tails.LogUpper))
        {
            return double.PositiveInfinity;
        }

        return TailsAt(0).LogOdds >= tails.LogOdds
            ? 0
            : Roots.OfIncreasing(time => TailsAt(time).LogOdds - tails.LogOdds, Math.Clamp(TypicalTime, 1e-300, 1e300), 0.25);
    }

    private static double Checked(double time) => Require.That(!double.IsNaN(time), time, "The time", "a number");
}
