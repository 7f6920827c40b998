namespace Wearline.Lifetimes;

/// <summary>The Weibull law, whose survival is exp(-(t/scale)^shape).</summary>
public sealed class Weibull(double shape, double scale) : Lifetime, IDescribed
{
    /// <summary>Above 1 the hazard rises with age; below 1 it falls.</summary>
    public double Shape { get; } = Require.Positive(shape, "shape");

    /// <summary>The age by which 63.2 % have failed.</summary>
    public double Scale { get; } = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Mean => Scale * Math.Exp(GammaFunctions.LogGammaOnePlus(1 / Shape));

    /// <inheritdoc/>
    public override double Variance =>
        Mean * Mean * Elementary.Expm1(GammaFunctions.LogGammaOnePlus(2 / Shape) - (2 * GammaFunctions.LogGammaOnePlus(1 / Shape)));

    ModelSpec IDescribed.Spec => new ModelSpec("weibull").With("shape", Shape).With("scale", Scale);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Scale;

    /// <inheritdoc/>
    public override double PartialMean(double time) =>
        Mean * IncompleteGamma.P(1 + (1 / Shape), Math.Pow(Math.Max(time, 0) / Scale, Shape));

    /// <inheritdoc/>
    protected override Tails TailsAt(double time)
    {
        double hazard = Math.Pow(time / Scale, Shape);
        return hazard < 1e-300 ? new Tails(Shape * Math.Log(time / Scale), -hazard) : Numerics.Tails.FromLogUpper(-hazard);
    }

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) => time == 0
        ? Math.Log(HazardAt(0))
        : Math.Log(Shape / Scale) + ((Shape - 1) * Math.Log(time / Scale)) - Math.Pow(time / Scale, Shape);

    /// <inheritdoc/>
    protected override double HazardAt(double time) => Shape / Scale * Math.Pow(time / Scale, Shape - 1);

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) => Scale * Math.Pow(-tails.LogUpper, 1 / Shape);
}
