namespace Wearline.Degradation;

/// <summary>Gamma wear with a known scale.</summary>
internal sealed class GammaLaw(double shapeRate, double scale) : UnitLaw
{
    public double ShapeRate => shapeRate;

    public double Scale => scale;

    /// <summary>The share of a total that came first is beta, whatever the scale.</summary>
    public static double LogBridgeBelow(double shapeRate, double firstClock, double secondClock, double limit, double total) =>
        IncompleteBeta.Logs(shapeRate * firstClock, shapeRate * secondClock, limit / total, (total - limit) / total).LogLower;

    public override StepLaw Step(double clock) => new GammaStep(shapeRate * clock, scale);

    public override Lifetime Passage(double distance) => new GammaPassage(shapeRate, distance / scale);

    public override UnitLaw After(double clock, double wear, double wearVariance = 0) => this;

    public override double Gain(double clock) => 0;

    public override UnitLaw DrawUnit(Random random) => this;

    public override UnitLaw Faster(double factor) => new GammaLaw(shapeRate, scale * factor);

    public override double LogBridgeBelow(double firstClock, double secondClock, double limit, double total) =>
        LogBridgeBelow(shapeRate, firstClock, secondClock, limit, total);
}

internal sealed class GammaStep(double shape, double scale) : StepLaw
{
    private double logNormalizer = double.NaN;

    public override double Mean => shape * scale;

    public override double Variance => shape * scale * scale;

    public override double LogDensity(double wear) => GammaFunctions.LogDensity(shape, wear / scale) - Math.Log(scale);

    public override double LogDensityOfLog(double logWear, double wear)
    {
        logNormalizer = double.IsNaN(logNormalizer) ? GammaFunctions.LogGamma(shape) + (shape * Math.Log(scale)) : logNormalizer;
        return (shape * logWear) - (wear / scale) - logNormalizer;
    }

    public override Tails TailsAt(double wear) => IncompleteGamma.Logs(shape, Math.Max(wear, 0) / scale);

    public override double Sample(Random random) => scale * random.NextGamma(shape);

    public override double? Gap(double z, bool above)
    {
        (Tails own, Tails weighted) = (TailsAt(z), IncompleteGamma.Logs(shape + 1, Math.Max(z, 0) / scale));
        return above ? (Mean * weighted.Upper) - (z * own.Upper) : (z * own.Lower) - (Mean * weighted.Lower);
    }
}
