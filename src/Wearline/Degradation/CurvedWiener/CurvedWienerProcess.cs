namespace Wearline.Degradation;

/// <summary>
/// A curved mean plus Brownian motion in plain time: wear is <see cref="Drift"/> times the trend, plus noise whose variance is
/// <see cref="Volatility"/> squared times the age. In a <see cref="WienerProcess"/> the variance follows the trend instead.
/// </summary>
public sealed class CurvedWienerProcess : WearProcess
{
    internal const string Name = "curved-wiener-process";

    private readonly Clock trend;

    /// <summary>A process whose mean is <paramref name="drift"/> times t^<paramref name="exponent"/>.</summary>
    public CurvedWienerProcess(double drift, double volatility, double exponent = 1)
        : this(drift, volatility, new PowerClock(exponent), new LevelScale())
    {
    }

    private CurvedWienerProcess(double drift, double volatility, Clock trend, LevelScale levels)
        : base(levels) =>
        (Drift, Volatility, this.trend) = (Require.Positive(drift, "drift"), Require.Positive(volatility, "volatility"), trend);

    /// <summary>The mean wear for each unit of the trend.</summary>
    public double Drift { get; }

    /// <summary>The standard deviation of the wear over one unit of time, at any age.</summary>
    public double Volatility { get; }

    /// <summary>The fit by maximum likelihood or, for a free trend, by pseudo-likelihood.</summary>
    /// <exception cref="InputException">An option does not apply to this model; the message names it.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine the model.</exception>
    public static Fit<CurvedWienerProcess> Fit(Readings readings, ProcessOptions options) =>
        CurvedWienerKind.Instance.Fit(readings, options).Select(model => (CurvedWienerProcess)model);

    internal static CurvedWienerProcess Read(SpecReader spec) =>
        new(spec.Number("drift"), spec.Number("volatility"), TrendShape.ReadClock(spec), LevelScale.Read(spec));

    internal override ModelSpec Describe() =>
        Levels.Write(trend.Write(new ModelSpec(Name).With("drift", Drift).With("volatility", Volatility)));

    internal override UnitOutlook NewUnit() => From(0, 0);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) =>
        From(unit.Times[^1], MarkovOutlook.LastWear(unit, Levels, Name));

    internal override double[] Residuals(UnitReadings unit) => MarkovOutlook.Scores(
        unit, Levels, (age, span, wear) => (wear - (Drift * trend.Increment(age, span))) / (Volatility * Math.Sqrt(span)));

    private static bool IsPastItsEnd(Clock clock, double age) => age > 0 && !double.IsFinite(clock.Rate(age));

    private MarkovOutlook From(double age, double wear) => new(
        Levels,
        wear,
        distance => trend.Within(age, clock => Passage(clock, age, distance)),
        (from, span, random) => (Drift * trend.Increment(age + from, span)) + (Volatility * Math.Sqrt(span) * random.NextNormal()))
    {
        RandomPassage = law => trend.Within(age, clock => IsPastItsEnd(clock, age)
            ? AlreadyFailed.Instance
            : new PanelPassage(new Climb(clock, age, Drift, Volatility * Volatility, law.Median), law)),
    };

    private Lifetime Passage(Clock clock, double age, double distance)
    {
        double diffusion = Volatility * Volatility;
        if (clock.SteadyRate is double rate)
        {
            return new WienerPassage(new Brownian(Drift * rate, 0, diffusion), distance);
        }

        double[] bends = [.. clock.Kinks.Where(kink => kink > age)];
        return clock.IsStraightBetweenKinks
            ? new BrokenLinePassage(
                distance, diffusion, [.. bends.Select(bend => bend - age)],
                [.. bends.Prepend(age).Select(from => Drift * clock.Rate(from))])
            : IsPastItsEnd(clock, age) ? AlreadyFailed.Instance
            : new CurvedPassage(new Climb(clock, age, Drift, diffusion, distance));
    }
}
