namespace Wearline.Lifetimes;

/// <summary>The log-logistic law, whose odds of having failed are (t/scale)^shape.</summary>
public sealed class LogLogistic(double shape, double scale) : Lifetime, IDescribed
{
    /// <summary>Above 1 the hazard rises and then falls, and the mean is finite.</summary>
    public double Shape { get; } = Require.Positive(shape, "shape");

    /// <summary>The median life.</summary>
    public double Scale { get; } = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Mean => Moment(1);

    /// <inheritdoc/>
    public override double Variance => Shape > 2 ? Moment(2) - (Mean * Mean) : double.PositiveInfinity;

    ModelSpec IDescribed.Spec => new ModelSpec("log-logistic").With("shape", Shape).With("scale", Scale);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Scale;

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) =>
        time == 0 ? Numerics.Tails.AllAbove : Numerics.Tails.FromLogOdds(Shape * Math.Log(time / Scale));

    /// <inheritdoc/>
    protected override double LogDensityAt(double time)
    {
        Tails tails = TailsAt(time);
        return time == 0 ? Math.Log(Shape / Scale * Math.Pow(0, Shape - 1)) : Math.Log(Shape / time) + tails.LogLower + tails.LogUpper;
    }

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) => Scale * Math.Exp(tails.LogOdds / Shape);

    private double Moment(int order) =>
        Shape > order ? Math.Pow(Scale, order) * (order * Math.PI / Shape) / double.SinPi(order / Shape) : double.PositiveInfinity;
}
