namespace Wearline.Lifetimes;

/// <summary>The life that remains at an age, given survival to it.</summary>
internal sealed class ResidualLifetime : Lifetime
{
    private readonly Lifetime whole;
    private readonly double age;
    private readonly double logSurvivalAtAge;

    public ResidualLifetime(Lifetime whole, double age)
    {
        this.whole = whole;
        this.age = Require.NonNegative(age, "The age");
        logSurvivalAtAge = whole.LogSurvival(age);
        Require.That(double.IsFinite(logSurvivalAtAge), age, "The age", "one that a unit can reach under this model");
    }

    public override double FailureProbability =>
        whole.FailureProbability < 1 ? Math.Max(0, -Elementary.Expm1(Elementary.Log1p(-whole.FailureProbability) - logSurvivalAtAge)) : 1;

    protected internal override double TypicalTime => Math.Clamp(1 / whole.Hazard(age), 1e-9 * whole.TypicalTime, whole.TypicalTime);

    internal override double SmallestSureTail => whole.SmallestSureTail == 0 ? 0 : whole.SmallestSureTail / Math.Exp(logSurvivalAtAge);

    internal override IEnumerable<double> Kinks => whole.Kinks.Select(kink => kink - age);

    internal override IReadOnlyList<Lifetime> Replicas => [.. whole.Replicas.Select(replica => replica.After(age))];

    protected override Tails TailsAt(double time)
    {
        double hazard = logSurvivalAtAge - whole.LogSurvival(age + time);

        // Over a short time that difference cancels, and the hazard is nearly constant.
        if (hazard < 1e-4 * -logSurvivalAtAge && time < 1e-3 * age)
        {
            hazard = GaussRule.Legendre(3).Integrate(HazardAt, 0, time);
        }

        return Numerics.Tails.FromLogUpper(-hazard);
    }

    protected override double LogDensityAt(double time) => whole.LogDensity(age + time) - logSurvivalAtAge;

    protected override double HazardAt(double time) => whole.Hazard(age + time);
}
