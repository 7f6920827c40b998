using System.Collections.Concurrent;

namespace Wearline.Degradation;

/// <summary>
/// The life under any random threshold and any process: the lives at fixed thresholds, averaged by quadrature. Where the true level
/// is uncertain, the chance of being past a threshold already is taken out, since the unit is known to work.
/// </summary>
internal sealed class ThresholdAverage : IntegratedLifetime
{
    private static readonly double[] BulkScores = [-5.7, -2, 0.5, 2.5, 5.7];

    private readonly ConcurrentDictionary<double, (double, Lifetime)> known = new(concurrencyLevel: 1, capacity: 1);
    private readonly UnitOutlook outlook;
    private readonly Margin margin;
    private readonly double[] cuts;
    private readonly Lazy<double> logWorking;
    private readonly Lazy<double> failureProbability;
    private readonly Lazy<double> typicalTime;

    public ThresholdAverage(UnitOutlook outlook, Margin margin)
    {
        (this.outlook, this.margin, cuts) = (outlook, margin, margin.Cuts());
        logWorking = new(() => LogIntegral(life => LogOfWorking(life, _ => 0)) is var log && double.IsFinite(log)
            ? log
            : throw new NotEstimableException("The unit is past every threshold that its law allows, and yet works. Check that law."));
        failureProbability = new(EverFailing);
        typicalTime = new(() => cuts.Skip(cuts.Length / 2).Select(cut => outlook.TimeToReach(margin.At(cut).Level))
            .FirstOrDefault(life => life is not AlreadyFailed)?.TypicalTime ?? 1);
    }

    public override double FailureProbability => failureProbability.Value;

    // A chance of never failing that is too small to show beside 1 still makes the mean infinite.
    public override double Mean => double.IsInfinity(AtMedian.Mean) ? double.PositiveInfinity : base.Mean;

    protected internal override double TypicalTime => typicalTime.Value;

    internal override IEnumerable<double> Kinks => AtMedian.Kinks;

    private double[] BulkCuts => field ??= margin.Coordinates(BulkScores.Select(Gaussian.Tails));

    private Lifetime AtMedian => field ??= outlook.TimeToReach(margin.Median);

    /// <summary>
    /// The same law, made fit for the thousands of evaluations that a mean or a policy needs. Others are left as they are.
    /// </summary>
    public static Lifetime Tabulated(Lifetime life) => life switch
    {
        MixtureLifetime mixture => MixtureLifetime.Of(mixture.Parts.Select(part => (part.Weight, Tabulated(part.Life)))),
        ThresholdAverage { FailureProbability: 1 } average when !average.Kinks.Any() && double.IsFinite(average.AtMedian.Mean) =>
            new TabulatedLifetime(average, differentiate: average.AtMedian is IntegratedLifetime),
        _ => life,
    };

    /// <summary>Whether a life under a random threshold, or a part of it, goes by this quadrature.</summary>
    public static bool IsIn(Lifetime life) =>
        life is ThresholdAverage or TabulatedLifetime || (life is MixtureLifetime mixture && mixture.Parts.Any(part => IsIn(part.Life)));

    // A forecast asks each of thousands of laws for a few values. Plain quadrature over the bulk of the thresholds gives them from
    // the same few lives each time. It could miss part of a cliff, and has no digits for a small chance.
    internal override double RoughCdf(double time)
    {
        if (!(time > 0 && double.IsFinite(time) && logWorking.Value > -1))
        {
            return Cdf(time);
        }

        List<(double Coordinate, double Failed)> seen = [];
        double Term(double coordinate)
        {
            (double logDensity, Lifetime life) = known.GetOrAdd(coordinate, LifeAt);
            seen.Add((coordinate, Math.Exp(LogOfWorking(life, part => part.LogCdf(time)))));
            return Math.Exp(logDensity - logWorking.Value) * seen[^1].Failed;
        }

        double cdf = Quadrature.Integrate(Term, BulkCuts[0], BulkCuts[^1], BulkCuts, 1e-5);
        seen.Sort();
        double narrowest = 1e-2 * (BulkCuts[^2] - BulkCuts[1]);
        bool hasCliff = seen.Zip(seen.Skip(1))
            .Any(pair => Math.Abs(pair.First.Failed - pair.Second.Failed) > Math.Min(
                0.4, (pair.Second.Coordinate - pair.First.Coordinate) / narrowest));
        return cdf > 1e-4 && !hasCliff ? Math.Min(cdf, 1) : Cdf(time);
    }

    protected override double LogTail(double time, bool upper) =>
        LogMean(life => upper ? life.LogSurvival(time) : LogOfWorking(life, part => part.LogCdf(time)));

    protected override double LogDensityAt(double time) => LogMean(life => life.LogDensity(time));

    /// <summary>The log of a chance, counting only the levels that are short of the threshold now.</summary>
    private static double LogOfWorking(Lifetime life, Func<Lifetime, double> logChance) => life switch
    {
        AlreadyFailed => double.NegativeInfinity,
        MixtureLifetime mixture => mixture.Parts.Aggregate(
            double.NegativeInfinity, (sum, part) => Elementary.LogAdd(sum, Math.Log(part.Weight) + LogOfWorking(part.Life, logChance))),
        _ => logChance(life),
    };

    private (double LogDensity, Lifetime Life) LifeAt(double coordinate) =>
        margin.At(coordinate) is var (level, logDensity) && double.IsFinite(logDensity)
            ? (logDensity, outlook.TimeToReach(level))
            : (double.NegativeInfinity, AlreadyFailed.Instance);

    // The chance of never failing comes from a subtraction, so a tiny one has few digits.
    private double EverFailing()
    {
        double logNever = LogIntegral(
            life => Elementary.Log1p(-life.FailureProbability),
            coordinate => Math.Min(1, 1e-14 / (1 - LifeAt(coordinate).Life.FailureProbability)));
        return Math.Max(0, -Elementary.Expm1(logNever - logWorking.Value));
    }

    private double LogMean(Func<Lifetime, double> logQuantity) => LogIntegral(logQuantity) - logWorking.Value;

    private double LogIntegral(Func<Lifetime, double> logQuantity, Func<double, double>? roundingAt = null) => LogQuadrature.Integrate(
        coordinate => LifeAt(coordinate) is var (logDensity, life) && double.IsFinite(logDensity)
            ? logDensity + logQuantity(life)
            : double.NegativeInfinity,
        cuts,
        tolerance: 1e-8,
        roundingAt ?? margin.RoundingAt);
}
