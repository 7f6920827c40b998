namespace Wearline.Lifetimes;

/// <summary>The life of a unit that has two independent ways to fail, and fails by whichever comes first.</summary>
internal sealed class FirstOfTwo : Lifetime
{
    private readonly Lifetime one;
    private readonly Lifetime other;

    private FirstOfTwo(Lifetime one, Lifetime other) => (this.one, this.other) = (one, other);

    public override double FailureProbability => 1 - ((1 - one.FailureProbability) * (1 - other.FailureProbability));

    protected internal override double TypicalTime => Math.Min(one.TypicalTime, other.TypicalTime);

    internal override IEnumerable<double> Kinks => one.Kinks.Concat(other.Kinks);

    internal override double SmallestSureTail => Math.Max(one.SmallestSureTail, other.SmallestSureTail);

    /// <summary>
    /// The first life may have a bound, or a chance of having failed already. Both stay on the outside, where callers look.
    /// </summary>
    public static Lifetime Of(Lifetime life, Lifetime other)
    {
        if (life is BoundedLifetime bounded)
        {
            return bounded.Around(Of(bounded.Extended, other));
        }

        if (life is MixtureLifetime mixture
            && mixture.Parts.Sum(part => part.Life is AlreadyFailed ? part.Weight : 0) is > 0 and var failed)
        {
            Lifetime working = MixtureLifetime.Of(mixture.Parts.Where(part => part.Life is not AlreadyFailed));
            return MixtureLifetime.Of([(failed, AlreadyFailed.Instance), (1 - failed, new FirstOfTwo(working, other))]);
        }

        return life is AlreadyFailed ? life : new FirstOfTwo(life, other);
    }

    public override double Sample(Random random) => Math.Min(one.Sample(random), other.Sample(random));

    internal override double RoughCdf(double time)
    {
        double first = one.RoughCdf(time);
        return first + ((1 - first) * other.RoughCdf(time));
    }

    protected override Tails TailsAt(double time)
    {
        (Tails first, Tails second) = (one.Tails(time), other.Tails(time));
        return Numerics.Tails.FromSmaller(
            Elementary.LogAdd(first.LogLower, first.LogUpper + second.LogLower), first.LogUpper + second.LogUpper);
    }

    protected override double LogDensityAt(double time) =>
        Elementary.LogAdd(one.LogDensity(time) + other.LogSurvival(time), other.LogDensity(time) + one.LogSurvival(time));

    protected override double HazardAt(double time) => one.Hazard(time) + other.Hazard(time);
}
