namespace Wearline.Degradation;

/// <summary>
/// Wear that starts after a random quiet period, as a crack or corrosion does (Paroissin, 2015, section 3.5). Until its
/// <see cref="Onset"/> a unit reads exactly as when new; from then on it follows a Wiener process.
/// </summary>
public sealed class InitiationProcess : WearProcess
{
    internal const string Name = "initiation-process";

    /// <summary>A process whose wear begins at an age with the law <paramref name="onset"/>.</summary>
    public InitiationProcess(Lifetime onset, double drift, double volatility)
        : this(drift, volatility, new LevelScale(), onset)
    {
    }

    private InitiationProcess(double drift, double volatility, LevelScale levels, Lifetime onset)
        : base(levels)
    {
        (Drift, Volatility) = (Require.Finite(drift, "drift"), Require.Positive(volatility, "volatility"));
        Onset = onset is IDescribed && onset.Cdf(0) == 0
            ? onset
            : throw new InputException("The onset must be a named lifetime law, such as a Weibull or an exponential one.");
    }

    /// <summary>The law of the age at which wear begins.</summary>
    public Lifetime Onset { get; }

    /// <summary>The mean wear in each unit of time after the onset.</summary>
    public double Drift { get; }

    /// <summary>The standard deviation of the wear over one unit of time after the onset.</summary>
    public double Volatility { get; }

    /// <summary>The fit by the full likelihood or, with <see cref="FitMethod.TwoStage"/>, by the published estimator.</summary>
    /// <exception cref="InputException">An option does not apply to this model, or a unit has no reading at time 0.</exception>
    /// <exception cref="NotEstimableException">The readings cannot determine the model.</exception>
    public static Fit<InitiationProcess> Fit(Readings readings, ProcessOptions? options = null) =>
        InitiationKind.Instance.Fit(readings, options ?? new ProcessOptions()).Select(model => (InitiationProcess)model);

    // The onset comes last, since a bare name takes all the arguments that are left.
    internal static InitiationProcess Read(SpecReader spec) => new(
        spec.Number("drift"), spec.Number("volatility"), LevelScale.Read(spec),
        LifetimeLaws.Create(spec.Inner("onset")));

    /// <summary>The number of a unit's first readings at which it is still as new, or rising but below the detection limit.</summary>
    internal static int QuietReadings(UnitReadings unit, LevelScale levels)
    {
        double own = unit.Times[0] == 0 && !unit.IsBelowLimit(0) ? unit.Values[0] : levels.Start;
        int count = 0;
        while (count < unit.Count && (unit.IsBelowLimit(count) ? levels.Direction == Direction.Up : unit.Values[count] == own))
        {
            count++;
        }

        return count;
    }

    /// <summary>Adds an onset law by its bare name, so that its parameters are arguments that can be estimated.</summary>
    internal static ModelSpec WithOnset(ModelSpec spec, ModelSpec onset) =>
        new(spec.Name, [.. spec.With("onset", onset.Name).Arguments, .. onset.Arguments]);

    internal override ModelSpec Describe() =>
        WithOnset(Levels.Write(new ModelSpec(Name).With("drift", Drift).With("volatility", Volatility)), ((IDescribed)Onset).Spec);

    internal override UnitOutlook NewUnit() => new QuietOutlook(this, 0, Start);

    internal override UnitOutlook Outlook(UnitReadings unit, bool underOwnConditions = true) => QuietReadings(unit, Levels) == unit.Count
        ? new QuietOutlook(this, unit.Times[^1], unit.IsBelowLimit(0) ? Start : unit.Values[0])
        : Wearing(MarkovOutlook.LastWear(unit, Levels, Name));

    // A step that ends the quiet period, or lies within it, has no normal score.
    internal override double[] Residuals(UnitReadings unit)
    {
        double[] scores = MarkovOutlook.Scores(unit, Levels, (_, span, wear) => (wear - (Drift * span)) / (Volatility * Math.Sqrt(span)));
        scores.AsSpan(0, Math.Min(QuietReadings(unit, Levels), scores.Length)).Fill(double.NaN);
        return scores;
    }

    private MarkovOutlook Wearing(double wear) => new(
        Levels,
        wear,
        distance => new WienerPassage(new Brownian(Drift, 0, Volatility * Volatility), distance),
        (_, span, random) => Step(span, random));

    // From the onset to a random threshold, in a form that is quick enough to be integrated once more.
    private Lifetime RoughPassage(Margin margin, double wear)
    {
        var law = new DistanceLaw(margin, Levels, wear);
        if (Drift > 0)
        {
            return new PanelPassage(new Climb(Clock.Linear, 0, Drift, Volatility * Volatility, law.Median), law);
        }

        Lifetime exact = Wearing(wear).TimeToReach(margin);
        return exact.FailureProbability >= 1e-4
            ? new InvertedLifetime(exact.Cdf, exact.TypicalTime, 1, () => double.PositiveInfinity, exact.FailureProbability)
            : throw new NotEstimableException(
                "With this drift fewer than one unit in ten thousand ever reaches its threshold, which is too few to say when. "
                + $"Check the direction, or give a number as {OptionId.Threshold}.");
    }

    private double Step(double span, Random random) => (Drift * span) + (Volatility * Math.Sqrt(span) * random.NextNormal());

    /// <summary>A unit that is still at its own new level at some age.</summary>
    private sealed class QuietOutlook(InitiationProcess process, double age, double level) : UnitOutlook
    {
        public override double Level => level;

        private Lifetime Waiting => age > 0 ? process.Onset.After(age) : process.Onset;

        public override Lifetime TimeToReach(double threshold) =>
            process.Wearing(process.Levels.WearAt(level)).TimeToReach(threshold) is var wearing and not AlreadyFailed
                ? new DelayedLifetime(Waiting, wearing, Wait)
                : AlreadyFailed.Instance;

        public override Lifetime TimeToReach(Margin margin) =>
            DelayedLifetime.Rough(Waiting, process.RoughPassage(margin, process.Levels.WearAt(level)));

        public override void SamplePath(ReadOnlySpan<double> spans, Span<double> levels, bool asRead, Random random)
        {
            (double wear, double onset) = (process.Levels.WearAt(level), Wait(random));
            double before = onset;
            for (int i = 0; i < spans.Length; i++)
            {
                wear += spans[i] > before ? process.Step(spans[i] - before, random) : 0;
                (levels[i], before) = (spans[i] > onset ? process.Levels.LevelAt(wear) : level, Math.Max(before, spans[i]));
            }
        }

        private double Wait(Random random) => Math.Max(
            0, process.Onset.Quantile(Tails.FromLogUpper(process.Onset.LogSurvival(age) - random.NextExponential())) - age);
    }
}
