namespace Wearline.Repairs;

/// <summary>What a repair acts on, in Kijima's (1989) two models.</summary>
public enum RepairReach
{
    /// <summary>Only the ageing since the last repair (type I).</summary>
    LastGap,

    /// <summary>All the ageing so far (type II).</summary>
    WholeAge,
}

/// <summary>A Weibull life whose age each repair partly takes back (Kijima, 1989).</summary>
public sealed class VirtualAgeProcess(double shape, double scale, double ageKept, RepairReach reach = RepairReach.LastGap) : RepairModel
{
    /// <summary>The life of a new system.</summary>
    public Weibull Law { get; } = new(shape, scale);

    /// <summary>The share of the age that a repair leaves, Kijima's q: 0 is as good as new, and 1 as bad as old.</summary>
    public double AgeKept { get; } = Require.Probability(ageKept, "age_kept");

    /// <summary>What that is a share of.</summary>
    public RepairReach Reach => reach;

    internal override ModelSpec Spec => new ModelSpec("virtual-age-process")
        .With("shape", Law.Shape).With("scale", Law.Scale).With("age_kept", AgeKept).With("reach", Words.Of(reach));

    internal override string Title => $"virtual age process (Kijima {(reach == RepairReach.LastGap ? "I" : "II")})";

    internal static VirtualAgeProcess Read(SpecReader spec) =>
        new(spec.Number("shape"), spec.Number("scale"), spec.Number("age_kept"), spec.Choice("reach", RepairReach.LastGap));

    /// <summary>The life that a Weibull unit has left at an age, in a form that does not cancel when the age is great.</summary>
    internal static double DrawRest(Weibull law, double age, Random random)
    {
        (double spent, double more) = (Math.Pow(age / law.Scale, law.Shape), random.NextExponential());
        return spent > more
            ? age * Elementary.Expm1(Elementary.Log1p(more / spent) / law.Shape)
            : (law.Scale * Math.Pow(spent + more, 1 / law.Shape)) - age;
    }

    internal override Lifetime GapLaw(double state) => state == 0 ? Law : Law.After(state);

    internal override double Advance(double state, double gap) =>
        reach == RepairReach.LastGap ? state + (AgeKept * gap) : AgeKept * (state + gap);

    internal override double DrawGap(double state, double waited, Random random) => DrawRest(Law, state + waited, random);
}
