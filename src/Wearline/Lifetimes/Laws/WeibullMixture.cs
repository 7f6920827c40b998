namespace Wearline.Lifetimes;

/// <summary>A fleet of two kinds of unit, each with a Weibull life. The weight is the share of the first kind.</summary>
internal sealed class WeibullMixture(double weight, Weibull first, Weibull second) : Lifetime, IDescribed
{
    public const string Name = "weibull-mixture";

    public double Weight { get; } = Require.OpenProbability(weight, "weight");

    public Weibull First => first;

    public Weibull Second => second;

    public override double Mean => (Weight * first.Mean) + ((1 - Weight) * second.Mean);

    public override double Variance => (Weight * first.Variance) + ((1 - Weight) * second.Variance)
        + (Weight * (1 - Weight) * Math.Pow(first.Mean - second.Mean, 2));

    public ModelSpec Spec => new ModelSpec(Name).With("weight", Weight)
        .With("shape_1", first.Shape).With("scale_1", first.Scale).With("shape_2", second.Shape).With("scale_2", second.Scale);

    protected internal override double TypicalTime => Weight > 0.5 ? first.Scale : second.Scale;

    public static WeibullMixture Read(SpecReader spec) => new(
        spec.Number("weight"),
        new Weibull(spec.Number("shape_1"), spec.Number("scale_1")),
        new Weibull(spec.Number("shape_2"), spec.Number("scale_2")));

    public override double PartialMean(double time) => (Weight * first.PartialMean(time)) + ((1 - Weight) * second.PartialMean(time));

    protected override Tails TailsAt(double time)
    {
        (Tails one, Tails other) = (first.Tails(time), second.Tails(time));
        return Numerics.Tails.FromSmaller(Mixed(one.LogLower, other.LogLower), Mixed(one.LogUpper, other.LogUpper));
    }

    protected override double LogDensityAt(double time) => Mixed(first.LogDensity(time), second.LogDensity(time));

    private double Mixed(double logFirst, double logSecond) =>
        Elementary.LogAdd(Math.Log(Weight) + logFirst, Elementary.Log1p(-Weight) + logSecond);
}
