namespace Wearline.Degradation;

/// <summary>Which crossing of a threshold is meant, for wear that can fall back below it.</summary>
public enum PassageKind
{
    /// <summary>The first time at or past it. This is the life that every other command uses.</summary>
    First,

    /// <summary>The last time short of it, which is known only in hindsight.</summary>
    Last,

    /// <summary>The first passage of wear that is never let below that of a new unit.</summary>
    ReflectedFirst,

    /// <summary>The last passage of the same.</summary>
    ReflectedLast,
}

/// <summary>The scale functions at the threshold's distance x. W and Z are given times exp(-rho x), since they overflow.</summary>
/// <param name="Rho">The Lundberg root at the discount rate.</param>
/// <param name="Rho0">The root at rate 0: from a height y past a level, wear ever returns to it with chance exp(-Rho0 y).</param>
/// <param name="WScaled">exp(-rho x) W(x).</param>
/// <param name="ZScaled">exp(-rho x) Z(x).</param>
/// <param name="H">W'(x) - rho W(x).</param>
/// <param name="Potential">The discounted time spent at the threshold, per unit of wear.</param>
public sealed record ScaleFunctions(double Rho, double Rho0, double WScaled, double ZScaled, double H, double Potential);

/// <summary>
/// When and how a new unit crosses a threshold, under a perturbed or a plain Wiener process. Where a discount rate is given,
/// each outcome counts with exp(-rate times the time of the crossing).
/// </summary>
public sealed class Passages
{
    /// <summary>The work of a reflected law grows as the square of this.</summary>
    private const int MostTerms = 1000;

    private readonly double threshold;

    /// <summary>The passages of a process over a threshold.</summary>
    /// <exception cref="InputException">The process is of another kind, or a new unit is already past the threshold.</exception>
    public Passages(WearProcess process, double threshold)
    {
        (Motion, Levels, this.threshold) = (MotionOf(process), process.Levels, Require.Finite(threshold, "The threshold"));
        Distance = Levels.WearAt(threshold);
        Require.That(Distance > 0, threshold, "The threshold", $"beyond the level of a new unit, {Words.Number(Levels.Start)}");
    }

    internal PerturbedMotion Motion { get; }

    internal LevelScale Levels { get; }

    internal double Distance { get; }

    /// <summary>The law of a passage. That of <see cref="PassageKind.ReflectedFirst"/> has an absolute error of 1e-6.</summary>
    public Lifetime Time(PassageKind kind) => kind switch
    {
        PassageKind.First => new PerturbedPassage(Motion, Distance),
        PassageKind.Last => new LastPassage(Motion, Distance),
        PassageKind.ReflectedLast => new PerturbedPassage(Motion, Distance, withMargin: true),
        _ => ReflectedFirst(),
    };

    /// <summary>The present value of 1 paid at a passage: the Laplace transform of its time.</summary>
    public double PresentValue(PassageKind kind, double discountRate) => Measure(discountRate).Transform(kind, Distance);

    /// <summary>The chance of first reaching the threshold gradually, with no overshoot.</summary>
    public double Creep(double discountRate = 0) => Measure(discountRate).Creep(Distance);

    /// <summary>The chance that the first passage is a jump which ends more than <paramref name="size"/> past the threshold.</summary>
    public double OvershootAbove(double size, double discountRate = 0)
    {
        double excess = WearBeside(Require.NonNegative(size, "The size")) - Distance;
        return Measure(discountRate).OverGaps(Distance, 0, gap => Motion.Jumps.RateAbove(gap + excess));
    }

    /// <summary>The chance that it is a jump which starts more than <paramref name="size"/> short of the threshold.</summary>
    public double UndershootAbove(double size, double discountRate = 0)
    {
        double least = Distance - WearBeside(-Require.NonNegative(size, "The size"));
        return Measure(discountRate).OverGaps(Distance, least, excess => Motion.Jumps.RateAbove(least + excess));
    }

    /// <summary>The mean of a penalty on the levels just before and just after the first passage (Gerber and Shiu, 1998).</summary>
    public double Penalty(Func<double, double, double> penalty, double discountRate = 0)
    {
        double size = -1 / Motion.Jumps.Edge;
        double typical = (Motion.VarianceRate - Motion.Diffusion) / Math.Max(Motion.MeanRate - Motion.Drift, double.Epsilon);
        double Rate(double gap) => Quadrature.Integrate(
            over => penalty(Levels.LevelAt(Distance - gap), Levels.LevelAt(Distance + over)) * Motion.Jumps.Density(gap + over),
            0,
            (50 * size) + (5 * typical),
            [gap, size, 5 * size],
            1e-9);
        ScaleMeasure measure = Measure(discountRate);
        return (penalty(threshold, threshold) * measure.Creep(Distance)) + measure.OverGaps(Distance, 0, Rate, tolerance: 1e-7);
    }

    /// <summary>The scale functions at a discount rate.</summary>
    public ScaleFunctions Scale(double discountRate = 0)
    {
        ScaleMeasure measure = Measure(discountRate);
        return new ScaleFunctions(
            measure.Root, Motion.ReturnDecay, measure.ScaledW(Distance), measure.ScaledZ(Distance), measure.H(Distance),
            measure.Potential(Distance));
    }

    /// <summary>The mean of a penalty that is a polynomial in the overshoot, given from the constant term up.</summary>
    internal double PolynomialPenalty(double[] coefficients, double discountRate) =>
        Penalty((_, after) => MathNet.Numerics.Polynomial.Evaluate(Math.Abs(after - threshold), coefficients), discountRate);

    /// <summary>The level from which wear ever returns to a lower one with a given chance; null if that is past the threshold.</summary>
    internal double? LevelOfNoReturn(double level, double chance) =>
        Levels.WearAt(level) - (Math.Log(chance) / Motion.ReturnDecay) is var wear && wear < Distance ? Levels.LevelAt(wear) : null;

    private static PerturbedMotion MotionOf(WearProcess process) => process switch
    {
        PerturbedProcess perturbed => perturbed.Motion,
        WienerProcess { DriftSd: 0, Drift: > 0, Setup: { Clock.SteadyRate: 1, Stress: null } } wiener =>
            new PerturbedMotion(wiener.Drift, wiener.Volatility, new NoJumps()),
        _ => throw new InputException(
            $"These passages are known for perturbed-gamma-process, perturbed-poisson-process, and wiener-process with a positive drift "
            + $"and no trend, stress or random effect; not for this {WearModels.TitleOf(process.Describe())}."),
    };

    private ScaleMeasure Measure(double discountRate) => Motion.Measure(Require.NonNegative(discountRate, "The discount rate"));

    // The wear at a level some way past the threshold or, for a negative size, short of it.
    private double WearBeside(double size) => Levels.WearAt(Levels.Direction == Direction.Up ? threshold + size : threshold - size);

    private InvertedLifetime ReflectedFirst()
    {
        double spread = Motion.Spread(Distance);
        return PassageInversion.Terms(Motion, Distance) <= MostTerms
            ? new InvertedLifetime(
                new PassageInversion(Motion, Distance).ReflectedCdf, Motion.TypicalTime(Distance), spread,
                () => Motion.Undiscounted.Mean(PassageKind.ReflectedFirst, Distance))
            : throw new NotEstimableException(
                "This life has a peak too sharp for the inversion behind a reflected law. With so little Brownian motion, "
                + "reflection hardly matters: use the plain first passage.");
    }
}
