namespace Wearline.Lifetimes;

/// <summary>A life that is known only up to some time. Whatever depends on later times is refused.</summary>
/// <param name="extended">Agrees with this life up to that time, and is an arbitrary continuation beyond.</param>
/// <param name="knownUntil">The time; negative if nothing at all is known.</param>
/// <param name="reason">Why nothing is known later, and the remedy.</param>
internal sealed class BoundedLifetime(Lifetime extended, double knownUntil, string reason) : Lifetime
{
    public Lifetime Extended => extended;

    public double KnownUntil => knownUntil;

    public OutsideDataException Outside => new(reason);

    public override double Mean => throw Outside;

    public override double Variance => throw Outside;

    protected internal override double TypicalTime => knownUntil > 0 ? Math.Min(extended.TypicalTime, knownUntil) : extended.TypicalTime;

    internal override IEnumerable<double> Kinks => extended.Kinks;

    public bool Covers(double time) => time <= Math.Max(knownUntil, 0) * (1 + 1e-12);

    /// <summary>Another life with the same bound.</summary>
    public BoundedLifetime Around(Lifetime other) => new(other, knownUntil, reason);

    internal override Lifetime From(double age) => new BoundedLifetime(extended.After(Known(age)), knownUntil - age, reason);

    public override double PartialMean(double time) => extended.PartialMean(Known(time));

    protected override Tails TailsAt(double time) => extended.Tails(Known(time));

    protected override double LogDensityAt(double time) => extended.LogDensity(FromLeft(time));

    protected override double HazardAt(double time) => extended.Hazard(FromLeft(time));

    protected override double QuantileAt(Tails tails) => Known(extended.Quantile(tails));

    private double Known(double time) => Covers(time) ? time : throw Outside;

    // At the very end, the density from the right would belong to the continuation.
    private double FromLeft(double time) => knownUntil > 0 ? Math.Min(Known(time), knownUntil * (1 - 1e-12)) : throw Outside;
}
