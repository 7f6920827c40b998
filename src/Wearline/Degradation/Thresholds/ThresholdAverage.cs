namespace Wearline.Degradation;

/// <summary>
/// The life under any random threshold and any process: the lives at fixed thresholds, averaged by quadrature. Where the true level
/// is uncertain, the chance of being past a threshold already is taken out, since the unit is known to work.
/// </summary>
internal sealed class ThresholdAverage : IntegratedLifetime
{
    private readonly UnitOutlook outlook;
    private readonly Margin margin;
    private readonly double[] cuts;
    private readonly Lazy<double> logWorking;
    private readonly Lazy<double> failureProbability;
    private readonly Lazy<double> typicalTime;

    public ThresholdAverage(UnitOutlook outlook, Margin margin)
    {
        (this.outlook, this.margin, cuts) = (outlook, margin, margin.Cuts());
        logWorking = new(() => LogIntegral(life => Now(life).LogUpper) is var log && double.IsFinite(log)
            ? log
            : throw new NotEstimableException("The unit is past every threshold that its law allows, and yet works. Check that law."));
        failureProbability = new(() => 1 - Math.Min(1, Math.Exp(LogMean(life => Elementary.Log1p(-life.FailureProbability)))));
        typicalTime = new(() => cuts.Skip(cuts.Length / 2).Select(cut => outlook.TimeToReach(margin.At(cut).Level))
            .FirstOrDefault(life => life is not AlreadyFailed)?.TypicalTime ?? 1);
    }

    public override double FailureProbability => failureProbability.Value;

    // A chance of never failing that is too small to show beside 1 still makes the mean infinite.
    public override double Mean => double.IsInfinity(AtMedian.Mean) ? double.PositiveInfinity : base.Mean;

    protected internal override double TypicalTime => typicalTime.Value;

    internal override IEnumerable<double> Kinks => AtMedian.Kinks;

    private Lifetime AtMedian => field ??= outlook.TimeToReach(margin.Median);

    protected override double LogTail(double time, bool upper) => LogMean(life =>
    {
        Tails then = life.Tails(time);
        return upper ? then.LogUpper : LogBetween(Now(life), then);
    });

    protected override double LogDensityAt(double time) => LogMean(life => life.LogDensity(time));

    private static Tails Now(Lifetime life) => life is AlreadyFailed or MixtureLifetime ? life.Tails(0) : Numerics.Tails.AllAbove;

    private static double LogBetween(Tails now, Tails then) => now.Lower < 0.5
        ? Elementary.LogSubtract(then.LogLower, Math.Min(now.LogLower, then.LogLower))
        : Elementary.LogSubtract(now.LogUpper, Math.Min(then.LogUpper, now.LogUpper));

    private double LogMean(Func<Lifetime, double> logQuantity) => LogIntegral(logQuantity) - logWorking.Value;

    private double LogIntegral(Func<Lifetime, double> logQuantity) => LogQuadrature.Integrate(
        coordinate => margin.At(coordinate) is var (level, logDensity) && double.IsFinite(logDensity)
            ? logDensity + logQuantity(outlook.TimeToReach(level))
            : double.NegativeInfinity,
        cuts,
        tolerance: 1e-8);
}
