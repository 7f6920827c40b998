namespace Wearline.Systems;

/// <summary>The life of a structure whose parts are independent and are never repaired.</summary>
internal sealed class StructureLifetime(SystemStructure structure, Lifetime part) : Lifetime
{
    public override double FailureProbability =>
        part.FailureProbability < 1 ? Math.Min(structure.Unavailability(part.FailureProbability), 1 - Elementary.Epsilon) : 1;

    protected internal override double TypicalTime => part.TypicalTime;

    internal override IEnumerable<double> Kinks => part.Kinks;

    protected override Tails TailsAt(double time) => structure.Down(part.Tails(time));

    // The slope has a limit where no part, or every part, has failed.
    protected override double LogDensityAt(double time)
    {
        Tails down = part.Tails(time);
        return part.LogDensity(time)
            + structure.LogSlope(double.IsFinite(down.LogOdds) ? down : Numerics.Tails.FromLogOdds(700 * Math.Sign(down.LogOdds)));
    }

    protected override double QuantileAt(Tails tails) =>
        double.IsNegativeInfinity(tails.LogUpper) ? part.Quantile(tails) : part.Quantile(structure.PartDownAt(tails));
}
