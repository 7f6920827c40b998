namespace Wearline.Lifetimes;

/// <summary>
/// A law whose cdf is known to an absolute error only, as from a Laplace inversion. Where a tail sinks towards that error,
/// it is continued as the power of time that joins it smoothly, and <see cref="Lifetime.SmallestSureTail"/> says where that begins.
/// </summary>
internal abstract class BulkLifetime : Lifetime
{
    private const double Cut = 1e-5;

    private readonly Lazy<Joint> early;
    private readonly Lazy<Joint> late;

    private protected BulkLifetime()
    {
        early = new(() => Join(EarlyCut, EarlyCut));
        late = new(() => Join(FailureProbability - Cut, Cut));
    }

    internal override double SmallestSureTail => 10 * Cut;

    /// <summary>The cdf below which the early tail is continued.</summary>
    private protected virtual double EarlyCut => Cut;

    protected sealed override Tails TailsAt(double time)
    {
        double cdf = time > 0 ? BulkCdf(time) : 0;
        if (cdf < EarlyCut)
        {
            return time > 0 ? Numerics.Tails.FromLogLower(early.Value.LogTail(time)) : Numerics.Tails.AllAbove;
        }

        return cdf <= FailureProbability - Cut
            ? Numerics.Tails.FromLower(cdf)
            : Numerics.Tails.FromLogUpper(Elementary.LogAdd(Elementary.Log1p(-FailureProbability), late.Value.LogTail(time)));
    }

    protected sealed override double LogDensityAt(double time)
    {
        time = Math.Max(time, 1e-30 * TypicalTime);
        double cdf = BulkCdf(time);
        Joint? tail = cdf < EarlyCut ? early.Value : cdf > FailureProbability - Cut ? late.Value : null;
        return tail is null ? Math.Log(Math.Max(BulkDensity(time), 0)) : tail.LogTail(time) + Math.Log(tail.Power / time);
    }

    private protected abstract double BulkCdf(double time);

    private protected abstract double BulkDensity(double time);

    private Joint Join(double cdf, double tail)
    {
        double time = Roots.OfIncreasing(t => BulkCdf(t) - cdf, TypicalTime, 0.1);
        double power = time * BulkDensity(time) / tail;
        return power is > 0 and < double.PositiveInfinity
            ? new Joint(time, tail, power)
            : throw new NotEstimableException("The tails of this life cannot be computed to any useful accuracy. Check the parameters.");
    }

    private sealed record Joint(double Time, double Tail, double Power)
    {
        public double LogTail(double time) => Math.Log(Tail) - (Power * Math.Abs(Math.Log(time / Time)));
    }
}

/// <summary>A law from a cdf that is costly and carries rounding noise, which one table removes.</summary>
internal sealed class InvertedLifetime : BulkLifetime
{
    private readonly Func<double, double> cdf;
    private readonly SmoothTable table;
    private readonly Lazy<double> mean;

    /// <param name="cdf">Good to about 1e-7.</param>
    /// <param name="typicalTime">Near the median.</param>
    /// <param name="spread">About the standard deviation of the log of the life.</param>
    /// <param name="mean">The mean life, or null for the integral of the survival.</param>
    /// <param name="failureProbability">The chance of ever failing.</param>
    public InvertedLifetime(Func<double, double> cdf, double typicalTime, double spread, Func<double>? mean, double failureProbability = 1)
    {
        (this.cdf, this.mean, TypicalTime, FailureProbability) =
            (cdf, new(mean ?? (() => Integrals.Mean)), typicalTime, failureProbability);
        table = new SmoothTable(log => cdf(typicalTime * Math.Exp(log)), 0, 1.5 * spread, 3e-8);
    }

    public override double FailureProbability { get; }

    public override double Mean => mean.Value;

    protected internal override double TypicalTime { get; }

    internal override double RoughCdf(double time) =>
        Math.Abs(LogTime(time)) < 10 && cdf(time) is var direct and > 1e-3 and < 0.999 ? direct : Cdf(time);

    private protected override double BulkCdf(double time) => table.At(LogTime(time));

    private protected override double BulkDensity(double time) => table.Slope(LogTime(time)) / time;

    // Beyond these ends any such law is deep in its tails.
    private double LogTime(double time) => Math.Clamp(Math.Log(time / TypicalTime), -40, 40);
}
