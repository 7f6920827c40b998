namespace Wearline.Lifetimes;

/// <summary>The law of a life whose logarithm is normal.</summary>
public sealed class Lognormal(double mu, double sigma) : Lifetime, IDescribed
{
    /// <summary>The mean of the natural log of the life.</summary>
    public double Mu { get; } = Require.That(Math.Abs(mu) < 700, mu, "mu", "the log of the median life, between -700 and 700");

    /// <summary>The standard deviation of that log.</summary>
    public double Sigma { get; } = Require.Positive(sigma, "sigma");

    /// <inheritdoc/>
    public override double Mean => Math.Exp(Mu + (Sigma * Sigma / 2));

    /// <inheritdoc/>
    public override double Variance => Mean * Mean * Elementary.Expm1(Sigma * Sigma);

    ModelSpec IDescribed.Spec => new ModelSpec("lognormal").With("mu", Mu).With("sigma", Sigma);

    /// <inheritdoc/>
    protected internal override double TypicalTime => Math.Exp(Mu);

    /// <inheritdoc/>
    public override double PartialMean(double time) =>
        time > 0 ? Math.Exp(Mu + (Sigma * Sigma / 2) + Gaussian.Tails(Score(time) - Sigma).LogLower) : 0;

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) => Gaussian.Tails(Score(time));

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) =>
        time > 0 ? Gaussian.LogDensity(Score(time)) - Math.Log(Sigma * time) : double.NegativeInfinity;

    /// <inheritdoc/>
    protected override double QuantileAt(Tails tails) =>
        double.IsFinite(tails.LogUpper) ? Math.Exp(Mu + (Sigma * Gaussian.Score(tails))) : double.PositiveInfinity;

    private double Score(double time) => (Math.Log(time) - Mu) / Sigma;
}
