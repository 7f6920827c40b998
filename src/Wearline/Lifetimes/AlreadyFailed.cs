namespace Wearline.Lifetimes;

/// <summary>A life of 0: the unit is at or past its threshold.</summary>
internal sealed class AlreadyFailed : Lifetime
{
    public static AlreadyFailed Instance { get; } = new();

    public override double Mean => 0;

    public override double Variance => 0;

    protected internal override double TypicalTime => 1;

    public override double PartialMean(double time) => 0;

    protected override Tails TailsAt(double time) => Numerics.Tails.AllBelow;

    protected override double LogDensityAt(double time) => double.NegativeInfinity;

    protected override double QuantileAt(Tails tails) => 0;
}
