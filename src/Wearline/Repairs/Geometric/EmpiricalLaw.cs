using MathNet.Numerics.Statistics;

namespace Wearline.Repairs;

/// <summary>A law that gives each of some values the same probability. It has no density, so only models of repair take it.</summary>
internal sealed class EmpiricalLaw : Lifetime, IDescribed
{
    public const string Name = "empirical";

    /// <summary>The sums of the first 0, 1, 2... values.</summary>
    private readonly double[] sums;

    public EmpiricalLaw(IEnumerable<double> values)
    {
        Values = [.. values.Select(value => Require.Positive(value, "Each value of an empirical law")).Order()];
        Require.AtLeast(Values.Length, 1, "The number of values of an empirical law");
        double sum = 0;
        sums = [0, .. Array.ConvertAll(Values, value => sum += value)];
    }

    /// <summary>In rising order.</summary>
    public double[] Values { get; }

    public override double Mean => sums[^1] / Values.Length;

    public override double Variance => Values.PopulationVariance();

    public ModelSpec Spec => new ModelSpec(Name).With("mean", Mean).WithList("values", Values);

    protected internal override double TypicalTime => Mean;

    /// <summary>A mean rescales the values, which is how a fit varies the law.</summary>
    public static EmpiricalLaw Read(ModelSpec spec)
    {
        var reader = new SpecReader(spec);
        var law = new EmpiricalLaw(reader.List<double>("values"));
        double factor = Require.Positive(reader.Number("mean", law.Mean), "mean") / law.Mean;
        reader.RefuseUnknown();
        return new EmpiricalLaw(law.Values.Select(value => factor * value));
    }

    /// <summary>P(Y at least y) under any law. It differs from the survival where y is an atom.</summary>
    public static double AtLeast(Lifetime law, double y) =>
        law is EmpiricalLaw listed ? 1 - ((double)listed.CountUpTo(y * (1 - 1e-14)) / listed.Values.Length) : law.Survival(y);

    public override double PartialMean(double time) => sums[CountUpTo(time)] / Values.Length;

    public override double Sample(Random random) => Values[random.Next(Values.Length)];

    protected override Tails TailsAt(double time) => Numerics.Tails.FromLower((double)CountUpTo(time) / Values.Length);

    protected override double LogDensityAt(double time) => double.NegativeInfinity;

    protected override double QuantileAt(Tails tails) =>
        Values[Math.Clamp((int)Math.Ceiling((tails.Lower * Values.Length) - 1e-9) - 1, 0, Values.Length - 1)];

    private int CountUpTo(double time) => Sorted.CountUpTo(Values, time);
}
