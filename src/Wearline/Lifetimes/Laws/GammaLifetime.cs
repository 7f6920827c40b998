namespace Wearline.Lifetimes;

/// <summary>The gamma law of a life, whose mean is shape times scale.</summary>
public sealed class GammaLifetime(double shape, double scale) : Lifetime, IDescribed
{
    /// <summary>Above 1 the hazard rises towards 1/scale; below 1 it falls towards it.</summary>
    public double Shape { get; } = Require.Positive(shape, "shape");

    /// <summary>A time, not a rate.</summary>
    public double Scale { get; } = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Mean => Shape * Scale;

    /// <inheritdoc/>
    public override double Variance => Mean * Scale;

    ModelSpec IDescribed.Spec => new ModelSpec("gamma").With("shape", Shape).With("scale", Scale);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Mean;

    /// <inheritdoc/>
    public override double PartialMean(double time) => Mean * IncompleteGamma.P(Shape + 1, Math.Max(time, 0) / Scale);

    /// <inheritdoc/>
    public override double Sample(Random random) => Scale * random.NextGamma(Shape);

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) => IncompleteGamma.Logs(Shape, time / Scale);

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) => GammaFunctions.LogDensity(Shape, time / Scale) - Math.Log(Scale);

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) => Scale * IncompleteGamma.InverseInX(Shape, tails);
}
