namespace Wearline.Lifetimes;

/// <summary>The Gompertz law, whose hazard grows exponentially: its survival is exp(-shape (exp(t/scale) - 1)).</summary>
public sealed class Gompertz(double shape, double scale) : Lifetime, IDescribed
{
    /// <summary>The hazard of a new unit times the scale.</summary>
    public double Shape { get; } = Require.Positive(shape, "shape");

    /// <summary>The time in which the hazard grows by a factor of e.</summary>
    public double Scale { get; } = Require.Positive(scale, "scale");

    ModelSpec IDescribed.Spec => new ModelSpec("gompertz").With("shape", Shape).With("scale", Scale);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Scale * Elementary.Log1p(1 / Shape);

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) => Numerics.Tails.FromLogUpper(-Shape * Elementary.Expm1(time / Scale));

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) =>
        Math.Log(Shape / Scale) + Math.Min(time / Scale, 1e300) - (Shape * Elementary.Expm1(time / Scale));

    /// <inheritdoc/>
    protected override double HazardAt(double time) => Shape / Scale * Math.Exp(time / Scale);

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) => Scale * Elementary.Log1p(-tails.LogUpper / Shape);
}
