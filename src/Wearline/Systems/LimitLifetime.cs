namespace Wearline.Systems;

/// <summary>The normal limit of the life of a large system. The little of it that lies below 0 counts as failed at 0.</summary>
internal sealed class LimitLifetime(double center, double spread) : Lifetime
{
    protected internal override double TypicalTime => center;

    protected override Tails TailsAt(double time) => Gaussian.Tails((time - center) / spread);

    protected override double LogDensityAt(double time) => Gaussian.LogDensity((time - center) / spread) - Math.Log(spread);

    protected override double QuantileAt(Tails tails) => Math.Max(0, center + (spread * Gaussian.Score(tails)));
}
