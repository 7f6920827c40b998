namespace Wearline.Degradation;

/// <summary>Wiener wear, with a drift that is known or normal.</summary>
internal sealed class WienerLaw(Brownian motion) : UnitLaw
{
    public override bool Rises => false;

    public override StepLaw Step(double clock) =>
        new NormalStep(motion.Drift * clock, clock * (motion.Diffusion + (motion.DriftVariance * clock)));

    public override Lifetime Passage(double distance) => new WienerPassage(motion, distance);

    public override UnitLaw After(double clock, double wear, double wearVariance = 0)
    {
        if (motion.DriftVariance == 0)
        {
            return this;
        }

        Brownian after = motion.After(clock, wear);
        double weight = after.DriftVariance / after.Diffusion;
        return new WienerLaw(after with { DriftVariance = after.DriftVariance + (weight * weight * wearVariance) });
    }

    public override double Gain(double clock) => clock * motion.DriftVariance / motion.Diffusion;

    public override UnitLaw DrawUnit(Random random) => motion.DriftVariance == 0
        ? this
        : new WienerLaw(new Brownian(motion.Drift + (Math.Sqrt(motion.DriftVariance) * random.NextNormal()), 0, motion.Diffusion));

    public override UnitLaw Faster(double factor) =>
        new WienerLaw(motion with { Drift = motion.Drift * factor, DriftVariance = motion.DriftVariance * factor * factor });
}

internal sealed class NormalStep(double mean, double variance) : StepLaw
{
    public override double Mean => mean;

    public override double Variance => variance;

    public override bool Rises => false;

    public override double LogDensity(double wear) => Gaussian.LogDensity(wear - mean, variance);

    public override Tails TailsAt(double wear) => Gaussian.Tails((wear - mean) / Math.Sqrt(variance));

    public override double Sample(Random random) => mean + (Math.Sqrt(variance) * random.NextNormal());

    public override double? Gap(double z, bool above)
    {
        double score = (above ? z - mean : mean - z) / Math.Sqrt(variance);
        double far = Math.Abs(score);
        return Math.Sqrt(variance) * (Math.Max(-score, 0) + (Math.Exp(Gaussian.LogDensity(far)) * Gaussian.MillsDecline(far)));
    }

    public override Blurred Through(double seen, double noiseVariance)
    {
        double share = variance / (variance + noiseVariance);
        return new Blurred(
            Gaussian.LogDensity(seen - mean, variance + noiseVariance), mean + (share * (seen - mean)), share * noiseVariance);
    }
}

/// <summary>
/// The time for Brownian motion to climb a distance: inverse Gaussian for a known positive drift, and defective if it can be negative.
/// </summary>
internal sealed class WienerPassage(Brownian motion, double distance) : Lifetime
{
    public override double FailureProbability => motion.DriftVariance > 0
        ? motion.Passage(distance, double.PositiveInfinity).Lower
        : Math.Exp(Math.Min(0, 2 * motion.Drift * distance / motion.Diffusion));

    public override double Mean =>
        motion.DriftVariance > 0 ? base.Mean : motion.Drift > 0 ? distance / motion.Drift : double.PositiveInfinity;

    public override double Variance => motion.DriftVariance > 0 ? base.Variance : Mean * motion.Diffusion / (motion.Drift * motion.Drift);

    protected internal override double TypicalTime =>
        distance / (Math.Abs(motion.Drift) + (0.1 * Math.Sqrt(motion.DriftVariance)) + (0.45 * motion.Diffusion / distance));

    protected override Tails TailsAt(double time) => motion.Passage(distance, time);

    protected override double LogDensityAt(double time) => motion.LogDensity(distance, time);

    protected override double HazardAt(double time) =>
        (motion.DriftVariance == 0 ? motion.LateHazard(distance, time) : null) ?? base.HazardAt(time);
}
