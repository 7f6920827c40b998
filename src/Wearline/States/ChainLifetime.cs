namespace Wearline.States;

/// <summary>The time until a continuous-time Markov chain first enters a failed state.</summary>
internal sealed class ChainLifetime : Lifetime
{
    private readonly Lazy<double> failureProbability;
    private readonly Lazy<double[]> means;

    private ChainLifetime(AbsorbingChain chain)
    {
        Chain = chain;
        failureProbability = new(() => chain.AlwaysFails ? 1 : Math.Min(chain.FailureProbability, 1 - Elementary.Epsilon));
        means = new(() => chain.Accumulated([.. chain.Exits.Select(_ => 1.0)]));
    }

    public AbsorbingChain Chain { get; }

    public override double FailureProbability => failureProbability.Value;

    // A mean beyond the range of doubles comes out of the equations as infinity or NaN.
    public override double Mean => FailureProbability < 1 ? double.PositiveInfinity
        : !Chain.HasCheapMoments ? base.Mean
        : double.IsNaN(means.Value[0]) ? double.PositiveInfinity
        : means.Value[0];

    public override double Variance => !double.IsFinite(Mean) ? Mean
        : Chain.HasCheapMoments ? Mean * ((2 * Chain.Accumulated(Array.ConvertAll(means.Value, mean => mean / Mean))[0]) - Mean)
        : base.Variance;

    protected internal override double TypicalTime =>
        Chain.HasCheapMoments && double.IsFinite(Mean) ? Mean : 1 / Math.Max(Chain.Working.Outflow[0] + Chain.Exits[0], 1e-300);

    /// <param name="chain">The rates.</param>
    /// <param name="start">The state of a new unit.</param>
    /// <param name="isFailed">Which states count as failed.</param>
    /// <param name="renewal">Periodic inspections, if any.</param>
    public static Lifetime Of(Generator chain, int start, Func<int, bool> isFailed, PeriodicRenewal? renewal = null)
    {
        if (isFailed(start))
        {
            return AlreadyFailed.Instance;
        }

        var absorbing = new AbsorbingChain(chain, start, isFailed);
        return renewal is { Period: < double.PositiveInfinity } ? new RenewedLifetime(absorbing, renewal) : new ChainLifetime(absorbing);
    }

    public override double PartialMean(double time) =>
        Chain.IsSmall && time is >= 0 and < double.PositiveInfinity ? Chain.Over(time).PartialMean[0] : base.PartialMean(time);

    protected override Tails TailsAt(double time) => Chain.At(time).Tails;

    protected override double LogDensityAt(double time) => Chain.At(time).LogDensity;
}
