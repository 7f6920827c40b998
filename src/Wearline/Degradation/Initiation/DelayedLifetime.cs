namespace Wearline.Degradation;

/// <summary>A wait followed by an independent life. Each tail is its own positive integral, so both keep their digits.</summary>
/// <param name="wait">The law of the wait.</param>
/// <param name="life">The law of the life that follows.</param>
/// <param name="drawWait">Draws a wait.</param>
internal sealed class DelayedLifetime(Lifetime wait, Lifetime life, Func<Random, double> drawWait) : Lifetime
{
    private const double Tolerance = 1e-10;

    public override double FailureProbability => wait.FailureProbability * life.FailureProbability;

    public override double Mean => wait.Mean + life.Mean;

    public override double Variance => wait.Variance + life.Variance;

    protected internal override double TypicalTime => WaitMarks[1] + life.TypicalTime;

    private double[] WaitMarks => field ??= [wait.Quantile(1e-4), wait.Quantile(0.5), wait.SurvivalQuantile(1e-4)];

    // Around the peak of the life's density, which a small volatility makes very narrow.
    private double[] LifeMarks =>
        field ??= LogFactor.Around(life.Mean, Math.Sqrt(life.Variance) / life.Mean) is [_, ..] marks ? marks : [life.TypicalTime];

    /// <summary>
    /// The same sum, to an absolute error of 1e-6, for a life that is known no better or whose density has no bound at 0.
    /// </summary>
    public static Lifetime Rough(Lifetime wait, Lifetime life)
    {
        double[] Marks(Lifetime law) =>
            [.. ((double[])[1e-4, 0.16, 0.5, 0.84, 1 - 1e-4]).Select(p => law.Quantile(p * law.FailureProbability))];
        (double[] waits, double[] lives) = (Marks(wait), Marks(life));
        double Cdf(double time) => Math.Exp(LogIntegrals.Convolve(
            new LogFactor(life.LogCdf, 1e-9 * Math.Min(time, waits[2]), lives),
            new LogFactor(wait.LogDensity, 1e-100 * time, waits), time, 1e-6));
        double spread = Math.Log((waits[3] + lives[3]) / (waits[1] + lives[1])) / 2;
        return new InvertedLifetime(
            Cdf, waits[2] + lives[2], Math.Min(spread, 1), () => wait.Mean + life.Mean, wait.FailureProbability * life.FailureProbability);
    }

    public override double Sample(Random random) => drawWait(random) + life.Sample(random);

    internal override double RoughCdf(double time) =>
        double.IsFinite(time) && !IsTooEarly(time) ? Math.Min(1, Math.Exp(Convolve(wait.LogCdf, time, 1e-6))) : Cdf(time);

    protected override Tails TailsAt(double time)
    {
        if (IsTooEarly(time))
        {
            return life.Tails(time);
        }

        Tails Early() => Numerics.Tails.FromLogLower(Convolve(wait.LogCdf, time, Tolerance));
        Tails Late() => Numerics.Tails.FromLogUpper(Elementary.LogAdd(life.LogSurvival(time), Convolve(wait.LogSurvival, time, Tolerance)));
        return time < TypicalTime
            ? Early() is { Lower: < 0.99 } early ? early : Late()
            : Late() is { Upper: < 0.99 } late ? late : Early();
    }

    protected override double LogDensityAt(double time) =>
        IsTooEarly(time) ? life.LogDensity(time) : Convolve(wait.LogDensity, time, Tolerance);

    // The wait cannot change a log this large by more than its rounding.
    private bool IsTooEarly(double time) => life.LogCdf(time) < -1e12;

    private double Convolve(Func<double, double> logOfWait, double time, double tolerance) => LogIntegrals.Convolve(
        new LogFactor(life.LogDensity, 1e-4 * Math.Min(time, life.TypicalTime), LifeMarks),
        new LogFactor(logOfWait, 1e-100 * time, WaitMarks),
        time,
        tolerance);
}
