namespace Wearline.Degradation;

/// <summary>Gamma wear whose 1/scale is itself gamma, of shape <paramref name="delta"/> and rate <paramref name="gamma"/>.</summary>
internal sealed class MixedGammaLaw(double shapeRate, double delta, double gamma) : UnitLaw
{
    public override StepLaw Step(double clock) => new BetaPrimeStep(shapeRate * clock, delta, gamma);

    public override Lifetime Passage(double distance) => new MixedGammaPassage(shapeRate, delta, gamma, distance);

    public override UnitLaw After(double clock, double wear, double wearVariance = 0)
    {
        (double shape, double rate) = (delta + (shapeRate * clock), gamma + Math.Max(wear, 0));

        // Doubt about the wear widens the law of the rate and keeps its mean.
        double widening = 1 + (shape * wearVariance / (rate * rate));
        return new MixedGammaLaw(shapeRate, shape / widening, rate / widening);
    }

    public override double Gain(double clock) => shapeRate * clock / Math.Max(delta - 1, delta / 2);

    public override UnitLaw DrawUnit(Random random) => new GammaLaw(shapeRate, gamma / random.NextGamma(delta));

    public override UnitLaw Faster(double factor) => new MixedGammaLaw(shapeRate, delta, gamma * factor);

    public override double LogBridgeBelow(double firstClock, double secondClock, double limit, double total) =>
        GammaLaw.LogBridgeBelow(shapeRate, firstClock, secondClock, limit, total);
}

/// <summary>A gamma step mixed over its scale: <paramref name="gamma"/> times a ratio of two gamma variables.</summary>
internal sealed class BetaPrimeStep(double shape, double delta, double gamma) : StepLaw
{
    private double logNormalizer = double.NaN;

    public override double Mean => gamma * shape / Math.Max(delta - 1, delta / 2);

    public override double Variance => Mean * Mean * ((1 / shape) + ((1 + (1 / shape)) / Math.Max(delta - 2, delta / 2)));

    public override double LogDensity(double wear) =>
        wear > 0 ? LogDensityOfLog(Math.Log(wear), wear) - Math.Log(wear) : double.NegativeInfinity;

    public override double LogDensityOfLog(double logWear, double wear)
    {
        logNormalizer = double.IsNaN(logNormalizer) ? GammaFunctions.LogBeta(shape, delta) + (shape * Math.Log(gamma)) : logNormalizer;
        return (shape * logWear) - ((shape + delta) * Elementary.Log1p(wear / gamma)) - logNormalizer;
    }

    public override Tails TailsAt(double wear) => Tails(shape, delta, wear);

    public override double Sample(Random random) => gamma * Math.Exp(random.NextLogGamma(shape) - random.NextLogGamma(delta));

    public override double? Gap(double z, bool above)
    {
        if (delta <= 2)
        {
            return null;
        }

        (Tails own, Tails weighted) = (TailsAt(z), Tails(shape + 1, delta - 1, z));
        return above ? (Mean * weighted.Upper) - (z * own.Upper) : (z * own.Lower) - (Mean * weighted.Lower);
    }

    private Tails Tails(double a, double b, double wear) => wear > 0
        ? IncompleteBeta.Logs(b, a, gamma / (gamma + wear), 1 / (1 + (gamma / wear))).Swapped
        : Numerics.Tails.AllAbove;
}

/// <summary>The time to wear by a distance: its cdf is I(gamma/(gamma + distance); delta, shapeRate t).</summary>
internal sealed class MixedGammaPassage(double shapeRate, double delta, double gamma, double distance) : Lifetime
{
    private readonly double x = gamma / (gamma + distance);
    private readonly double y = distance / (gamma + distance);

    protected internal override double TypicalTime => ((distance * delta / gamma) + (1.0 / 3)) / shapeRate;

    protected override Tails TailsAt(double time) => IncompleteBeta.Logs(delta, shapeRate * time, x, y);

    protected override double LogDensityAt(double time) =>
        IncompleteBeta.Evaluate(delta, shapeRate * time, x, y).LogSlope + Math.Log(shapeRate);
}
