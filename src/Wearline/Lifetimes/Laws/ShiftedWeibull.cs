namespace Wearline.Lifetimes;

/// <summary>The three-parameter Weibull law: no unit fails before the shift, and a Weibull life follows it.</summary>
internal sealed class ShiftedWeibull(double shape, double scale, double shift) : Lifetime, IDescribed
{
    public const string Name = "weibull-3";

    private readonly Weibull after = new(shape, scale);

    public double Shift { get; } = Require.NonNegative(shift, "shift");

    public override double Mean => Shift + after.Mean;

    public override double Variance => after.Variance;

    public ModelSpec Spec => new ModelSpec(Name).With("shape", after.Shape).With("scale", after.Scale).With("shift", Shift);

    protected internal override double TypicalTime => Shift + after.Scale;

    internal override IEnumerable<double> Kinks => Shift > 0 ? [Shift] : [];

    public static ShiftedWeibull Read(SpecReader spec) => new(spec.Number("shape"), spec.Number("scale"), spec.Number("shift"));

    public override double PartialMean(double time) => after.PartialMean(time - Shift) + (Shift * Cdf(time));

    protected override Tails TailsAt(double time) => after.Tails(time - Shift);

    protected override double LogDensityAt(double time) => after.LogDensity(time - Shift);

    protected override double HazardAt(double time) => after.Hazard(time - Shift);

    protected override double QuantileAt(Tails tails) => Shift + after.Quantile(tails);
}
