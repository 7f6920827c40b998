namespace Wearline.Degradation;

/// <summary>A life that is known on a clock, as time from a given age.</summary>
internal sealed class ClockedLifetime : Lifetime
{
    private readonly Lifetime onClock;
    private readonly Clock clock;
    private readonly double age;

    private ClockedLifetime(Lifetime onClock, Clock clock, double age) => (this.onClock, this.clock, this.age) = (onClock, clock, age);

    // Where the clock levels off, only the lives that end within what is left of it ever do.
    public override double FailureProbability =>
        clock.Remaining(age) is var left && double.IsFinite(left) ? onClock.Cdf(left) : onClock.FailureProbability;

    public override double Mean => onClock.Mean / clock.SteadyRate ?? base.Mean;

    public override double Variance => onClock.Variance / (clock.SteadyRate * clock.SteadyRate) ?? base.Variance;

    protected internal override double TypicalTime => clock.Span(age, Math.Min(onClock.TypicalTime, clock.Remaining(age) / 2));

    internal override IEnumerable<double> Kinks => clock.Kinks.Select(kink => kink - age);

    public static Lifetime Of(Lifetime onClock, Clock clock, double age) =>
        clock.SteadyRate == 1 || onClock is AlreadyFailed ? onClock
        : clock.HasEnd ? Bounded(onClock, clock, age)
        : new ClockedLifetime(onClock, clock, age);

    public override void Cdf(ReadOnlySpan<double> times, Span<double> result)
    {
        for (int i = 0; i < times.Length; i++)
        {
            result[i] = times[i] > 0 ? clock.Increment(age, times[i]) : times[i];
        }

        onClock.Cdf(result, result);
    }

    public override double Sample(Random random) => clock.Span(age, onClock.Sample(random));

    internal override (double A, double X)? AsGammaTail(double time) => onClock.AsGammaTail(clock.Increment(age, time));

    protected override Tails TailsAt(double time) => onClock.Tails(clock.Increment(age, time));

    protected override double LogDensityAt(double time) =>
        onClock.LogDensity(clock.Increment(age, time)) is var log and > double.NegativeInfinity
            ? log + Math.Log(clock.Rate(age + time))
            : double.NegativeInfinity;

    protected override double HazardAt(double time)
    {
        (double hazard, double rate) = (onClock.Hazard(clock.Increment(age, time)), clock.Rate(age + time));
        return hazard == 0 || rate == 0 ? 0 : hazard * rate;
    }

    protected override double QuantileAt(Tails tails) => clock.Span(age, onClock.Quantile(tails));

    // Apart from Of, so that a fleet of ordinary lives allocates no closures.
    private static Lifetime Bounded(Lifetime onClock, Clock clock, double age) =>
        clock.Within(age, endless => new ClockedLifetime(onClock, endless, age));
}
