namespace Wearline.Lifetimes;

/// <summary>The exponential law: a constant hazard, so no ageing.</summary>
public sealed class Exponential(double mean) : Lifetime, IDescribed
{
    /// <inheritdoc/>
    public override double Mean { get; } = Require.Positive(mean, "mean");

    /// <inheritdoc/>
    public override double Variance => Mean * Mean;

    ModelSpec IDescribed.Spec => new ModelSpec("exponential").With("mean", Mean);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Mean;

    /// <inheritdoc/>
    public override double PartialMean(double time) => Mean * IncompleteGamma.P(2, Math.Max(time, 0) / Mean);

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) => Numerics.Tails.FromLogUpper(-time / Mean);

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) => -(time / Mean) - Math.Log(Mean);

    /// <inheritdoc/>
    protected override double HazardAt(double time) => 1 / Mean;

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) => -Mean * tails.LogUpper;
}
