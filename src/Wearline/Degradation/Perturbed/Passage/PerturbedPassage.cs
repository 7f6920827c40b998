namespace Wearline.Degradation;

/// <summary>
/// The first passage of a perturbed motion over a distance c, by an identity of Takacs's type that keeps both tails:
/// P(T at most t) = P(D(t) above c) + the integral over v of E max(-D(v), 0)/v times the density of D(t - v) at c.
/// The last passage of the reflected motion is the first passage over c plus an exponential margin, and obeys the same identity.
/// </summary>
internal sealed class PerturbedPassage(PerturbedMotion motion, double distance, bool withMargin = false) : Lifetime
{
    /// <summary>Beyond a log this large the integral changes a tail by less than its rounding.</summary>
    private const double Remote = 2e4;

    /// <summary>With more terms than this an inversion is slower than the identity.</summary>
    private const int MostTerms = 150;

    public override double Mean => motion.Undiscounted.Mean(withMargin ? PassageKind.ReflectedLast : PassageKind.First, distance);

    protected internal override double TypicalTime { get; } = motion.TypicalTime(distance + (withMargin ? 1 / motion.ReturnDecay : 0));

    private double Spread => motion.Spread(distance);

    // Where noise dwarfs the wear, the last units outlast the typical one by as long as the wear takes to outgrow the noise.
    private double LongestScale => Math.Max(TypicalTime, motion.VarianceRate / (motion.MeanRate * motion.MeanRate));

    private SmoothTable LogOdds => field ??= Table(time => Exact(time, TabulatedDensity, 1e-10).LogOdds, 2e-11);

    private SmoothTable Densities => field ??= Table(time => LevelDensity(time) + Math.Log(distance), 1e-12);

    private PassageInversion? Inversion =>
        field ??= PassageInversion.Terms(motion, distance) <= MostTerms ? new PassageInversion(motion, distance) : null;

    private SlightSurvival? Slight => field ??= withMargin ? null : SlightSurvival.Of(motion, distance);

    // Around the peaks in time of the density at the distance: that of the whole motion, and that of paths without a large jump.
    private double[] Marks => field ??=
    [
        .. LogFactor.Around(TypicalTime, Spread),
        .. LogFactor.Around(distance / motion.Drift, Math.Sqrt(motion.Diffusion / (motion.Drift * distance))),
    ];

    public override double Sample(Random random) =>
        !withMargin && motion.Jumps is GammaJumps ? BridgeSampler.FirstPassage(motion, distance, random) : base.Sample(random);

    // A forecast asks each of thousands of laws for a few values, which would not repay a table.
    internal override double RoughCdf(double time)
    {
        if (!(time > 0 && double.IsFinite(time)) || withMargin)
        {
            return Cdf(time);
        }

        Tails level = LevelContour.Tails(motion, time, distance);
        return level.Lower < 1e-9 ? 1
            : level.Upper < 1e-3 || Inversion is null ? Exact(time, LevelDensity, level.Upper < 1e-3 ? 1e-4 : 1e-6).Lower
            : Math.Min(Inversion.Cdf(time), 1);
    }

    internal override double RoughQuantile(double probability)
    {
        // A miss within the error of the rough cdf ends the search.
        double Miss(double time) => Gaussian.Quantile(Math.Clamp(RoughCdf(time), 1e-15, 1 - 1e-9)) - Gaussian.Quantile(probability);
        return probability is > 1e-6 and < 1 - 1e-4
            ? Roots.OfIncreasing(time => Miss(time) is var miss && Math.Abs(miss) > 1e-4 ? miss : 0, TypicalTime, Spread)
            : Quantile(probability);
    }

    protected override Tails TailsAt(double time)
    {
        double odds = time > 0 ? LogOdds.At(Math.Log(time / TypicalTime)) : double.NegativeInfinity;
        return double.IsNaN(odds)
            ? throw new ConvergenceException($"The passage law at time {Words.Number(time)}", 1)
            : new Tails(-Elementary.LogAdd(0, -odds), -Elementary.LogAdd(0, odds));
    }

    protected override double LogDensityAt(double time)
    {
        // At time 0 the density is the rate of jumps that clear the whole distance, which a very short time gives.
        time = Math.Max(time, 1e-12 * TypicalTime);
        Tails tails = TailsAt(time);
        return tails.LogLower + tails.LogUpper + LogPace(time);
    }

    protected override double HazardAt(double time) =>
        time > TypicalTime ? Math.Exp(TailsAt(time).LogLower + LogPace(Math.Min(time, 1e12 * LongestScale))) : base.HazardAt(time);

    private double LogPace(double time) => Math.Log(Math.Max(LogOdds.Slope(Math.Log(time / TypicalTime)), 0) / time);

    private SmoothTable Table(Func<double, double> ofTime, double tolerance) =>
        new(log => ofTime(TypicalTime * Math.Exp(log)), 0, 1.5 * Spread, tolerance);

    private double LevelDensity(double time) =>
        withMargin ? LevelContour.LogDensityLessMargin(motion, time, distance) : LevelContour.LogDensity(motion, time, distance);

    private double TabulatedDensity(double time) => Densities.At(Math.Log(time / TypicalTime)) - Math.Log(distance);

    private Tails Exact(double time, Func<double, double> logDensity, double tolerance)
    {
        Tails above = (withMargin ? LevelContour.TailsLessMargin(motion, time, distance) : LevelContour.Tails(motion, time, distance))
            .Swapped;
        if (!(Math.Abs(above.LogOdds) < Remote) || Math.Log(time / TypicalTime) < -60 || Math.Log(time / LongestScale) > 60)
        {
            return above;
        }

        if (Slight?.Log(time, above.LogUpper) is double logSurvival)
        {
            return Numerics.Tails.FromLogUpper(logSurvival);
        }

        // The chance of having passed and come back. Its two ends grow as the root of v, and as the square of t - v.
        double shortest = Math.Min(time, motion.TypicalTime(distance));
        double returned = LogIntegrals.Convolve(
            new LogFactor(motion.LogDipRate, 1e-6 * tolerance * tolerance * shortest, []),
            new LogFactor(logDensity, 1e-2 * Math.Sqrt(tolerance) * shortest, Marks),
            time,
            tolerance);
        return Numerics.Tails.FromSmaller(
            Elementary.LogAdd(above.LogLower, returned),
            Elementary.LogSubtract(above.LogUpper, Math.Min(returned, above.LogUpper - 1e-14)));
    }
}

/// <summary>
/// The last time at or below a distance. From a height above it the motion returns with an exponential chance, so the cdf is that of
/// being above the distance by an exponential margin.
/// </summary>
internal sealed class LastPassage(PerturbedMotion motion, double distance) : Lifetime
{
    public override double Mean => motion.Undiscounted.Mean(PassageKind.Last, distance);

    protected internal override double TypicalTime => (distance + (1 / motion.ReturnDecay)) / motion.MeanRate;

    protected override Tails TailsAt(double time) =>
        time > 0 ? LevelContour.TailsLessMargin(motion, time, distance).Swapped : Numerics.Tails.AllAbove;

    protected override double LogDensityAt(double time) =>
        LevelContour.LogGrowthLessMargin(motion, Math.Max(time, 1e-12 * motion.TypicalTime(distance)), distance);
}
