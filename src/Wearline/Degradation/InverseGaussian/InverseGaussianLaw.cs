namespace Wearline.Degradation;

/// <summary>
/// Inverse Gaussian wear. The wear over a step d of the clock is the time that a dual Brownian motion, of drift 1/mu and
/// diffusion 1/lambda, takes to climb d. Where units differ, that drift is normal and cut at 0.
/// </summary>
internal sealed class InverseGaussianLaw(Brownian dual) : UnitLaw
{
    public Brownian Dual => dual;

    /// <summary>A typical dual drift: positive even where the normal law's centre is not.</summary>
    public double Pace => Math.Max(dual.Drift, Math.Sqrt(dual.DriftVariance));

    public override StepLaw Step(double clock) => new InverseGaussianStep(this, clock);

    public override Lifetime Passage(double distance) => new InverseGaussianPassage(this, distance);

    public override UnitLaw After(double clock, double wear, double wearVariance = 0)
    {
        if (dual.DriftVariance == 0)
        {
            return this;
        }

        Brownian after = dual.After(Math.Max(wear, 0), clock);
        double slope = after.Drift * after.DriftVariance / after.Diffusion;
        return new InverseGaussianLaw(after with { DriftVariance = after.DriftVariance + (slope * slope * wearVariance) });
    }

    public override double Gain(double clock) => clock * dual.DriftVariance / (dual.Diffusion * Pace);

    public override UnitLaw DrawUnit(Random random) =>
        dual.DriftVariance == 0 ? this : new InverseGaussianLaw(dual with { Drift = DrawDrift(random), DriftVariance = 0 });

    public override UnitLaw Faster(double factor) =>
        new InverseGaussianLaw(dual with { Drift = dual.Drift / factor, DriftVariance = dual.DriftVariance / (factor * factor) });

    public double DrawDrift(Random random)
    {
        double sd = Math.Sqrt(dual.DriftVariance);
        return sd == 0 ? dual.Drift : dual.Drift - (sd * Gaussian.Quantile(random.NextDouble() * Gaussian.Cdf(dual.Drift / sd)));
    }

    /// <summary>The chances that the wear over <paramref name="clock"/> is at most, and above, <paramref name="wear"/>.</summary>
    public Tails WearTails(double clock, double wear)
    {
        Tails whole = dual.Passage(clock, wear);
        return dual.DriftVariance == 0 || double.IsInfinity(whole.LogOdds) ? whole
            : whole.LogOdds < 0 ? Tails.FromLogLower(CutAtZero(motion => motion.Passage(clock, wear).LogLower, clock, wear))
            : Tails.FromLogUpper(CutAtZero(motion => motion.Passage(clock, wear).LogUpper, clock, wear));
    }

    /// <summary>
    /// The log of a quantity's mean over the positive drifts, given its log for any motion. The closed form covers all drifts,
    /// so the negative ones are integrated and taken out; where they are most of it, the positive ones are integrated instead.
    /// </summary>
    public double CutAtZero(Func<Brownian, double> logQuantity, double clock, double wear)
    {
        double whole = logQuantity(dual);
        double sd = Math.Sqrt(dual.DriftVariance);
        double zero = -dual.Drift / sd;
        Tails cut = sd > 0 ? Gaussian.Tails(zero) : Tails.AllAbove;
        if (cut.LogLower < Math.Min(whole, 0) - 30 || double.IsInfinity(whole))
        {
            return whole;
        }

        double Share(double z) =>
            Math.Exp(Gaussian.LogDensity(z) + logQuantity(new Brownian(dual.Drift + (sd * z), 0, dual.Diffusion)) - whole);
        double negative = Quadrature.Integrate(Share, zero - (30 / (4 - zero)), zero, tolerance: 1e-9, addedTo: 1);
        if (negative < 0.5)
        {
            return whole + Elementary.Log1p(-negative) - cut.LogUpper;
        }

        double turn = ((clock / wear) - dual.Drift) / sd;
        double width = Math.Sqrt(dual.Diffusion / wear) / sd;
        double[] cuts = [0, turn - (4 * width), turn, turn + (4 * width), zero + (0.1 * width), zero + width];
        return whole + Math.Log(Quadrature.Integrate(Share, zero, Math.Max(zero, 0) + 9, cuts, 1e-9)) - cut.LogUpper;
    }
}

internal sealed class InverseGaussianStep(InverseGaussianLaw law, double clock) : StepLaw
{
    public override double Mean => clock / law.Pace;

    public override double Variance => Mean * (law.Dual.Diffusion + (Mean * law.Dual.DriftVariance)) / (law.Pace * law.Pace);

    public override double LogDensity(double wear) => wear > 0
        ? law.Dual.LogDensity(clock, wear)
            + (law.Dual.DriftVariance > 0 ? LogPositive(law.Dual.After(wear, clock)) - LogPositive(law.Dual) : 0)
        : double.NegativeInfinity;

    public override Tails TailsAt(double wear) => law.WearTails(clock, Math.Max(wear, 0));

    public override double Sample(Random random) =>
        random.NextInverseGaussian(clock / law.DrawDrift(random), clock * clock / law.Dual.Diffusion);

    public override double? Gap(double z, bool above)
    {
        if (law.Dual.DriftVariance > 0)
        {
            return null;
        }

        double partial = law.Dual.PartialMean(clock, z, above);
        return above ? partial - (z * TailsAt(z).Upper) : (z * TailsAt(z).Lower) - partial;
    }

    // The log chance that the uncut normal drift is positive.
    private static double LogPositive(Brownian motion) =>
        motion.Drift / Math.Sqrt(motion.DriftVariance) is var z and < 8.3 ? Math.Log(Gaussian.Cdf(z)) : 0;
}

/// <summary>
/// The time to wear by a distance: the unit has failed when the dual motion, run for that distance, has not climbed the clock.
/// </summary>
internal sealed class InverseGaussianPassage(InverseGaussianLaw law, double distance) : Lifetime
{
    protected internal override double TypicalTime => (distance * law.Pace) + (0.1 * Math.Sqrt(distance * law.Dual.Diffusion));

    protected override Tails TailsAt(double time) => law.WearTails(time, distance).Swapped;

    protected override double LogDensityAt(double time) =>
        law.CutAtZero(motion => motion.LogSlopeInDistance(time, distance), time, distance);
}
