using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>A law with covariates that speed up or slow down ageing: the accelerated failure time model.</summary>
internal sealed class AcceleratedLifetime : Lifetime, IDescribed, IConditional
{
    private readonly Lifetime inUse;

    private AcceleratedLifetime(Lifetime atReference, Stress stress)
    {
        (AtReference, Stress) = (atReference, stress);
        inUse = ClockedLifetime.Of(atReference, stress.ExposureUnder(stress.Use), 0);
    }

    /// <summary>The law where every covariate is at its reference value.</summary>
    public Lifetime AtReference { get; }

    public Stress Stress { get; }

    public IReadOnlyList<Condition> Use => Stress.Use;

    public override double Mean => inUse.Mean;

    public override double Variance => inUse.Variance;

    public ModelSpec Spec => Stress.Write(((IDescribed)AtReference).Spec);

    protected internal override double TypicalTime => inUse.TypicalTime;

    internal override IEnumerable<double> Kinks => inUse.Kinks;

    /// <summary>The law with the covariates that its spec names, if any.</summary>
    public static Lifetime Read(SpecReader spec, Lifetime law) =>
        Stress.Read(spec) is { } stress ? new AcceleratedLifetime(law, stress) : law;

    public object Under(IReadOnlyList<Condition> conditions) => new AcceleratedLifetime(AtReference, Stress.WithUse(Stress, conditions));

    protected override Tails TailsAt(double time) => inUse.Tails(time);

    protected override double LogDensityAt(double time) => inUse.LogDensity(time);

    protected override double HazardAt(double time) => inUse.Hazard(time);

    protected override double QuantileAt(Tails tails) => inUse.Quantile(tails);
}
