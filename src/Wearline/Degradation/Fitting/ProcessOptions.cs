namespace Wearline.Degradation;

/// <summary>A transform of the level, for wear that speeds up or slows down with its own size. Levels must be above 0.</summary>
public enum LevelTransform
{
    /// <summary>The level as read.</summary>
    None,

    /// <summary>Its logarithm: the rate is in proportion to the level.</summary>
    Log,

    /// <summary>A fitted Box-Cox power p: the rate is in proportion to level^(1 - p).</summary>
    Power,
}

/// <summary>How parameters are estimated.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood.</summary>
    Likelihood,

    /// <summary>The mean and variance of the steps, with a bootstrap covariance. It accepts zero steps, and has no AIC.</summary>
    Moments,

    /// <summary>The biased approximation that Paroissin (2015) gives for a detection limit, kept to reproduce it. It has no AIC.</summary>
    PublishedLimit,

    /// <summary>
    /// The thesis's estimators in two stages: least squares for a perturbed gamma process with stresses, and the onset apart from the
    /// wear for an initiation process. They have no AIC.
    /// </summary>
    TwoStage,

    /// <summary>For failure records, rank regression on X.</summary>
    RankX,

    /// <summary>For failure records, rank regression on Y.</summary>
    RankY,
}

/// <summary>The form of a wear process to fit.</summary>
public sealed record ProcessOptions
{
    /// <summary>How mean wear grows with age. Null is linear in a fit, and leaves the choice to an analysis.</summary>
    public Trend? Trend { get; init; }

    /// <summary>The ages at which a piecewise trend bends; by default one, at the median. For a free trend, the ages to bin at.</summary>
    public IReadOnlyList<double> Knots { get; init; } = [];

    /// <summary>How a free trend goes on after its last knot.</summary>
    public Extrapolation Extrapolation { get; init; }

    /// <summary>For an initiation process, the law of the onset: exponential (the default), weibull, lognormal or gamma.</summary>
    public string? Onset { get; init; }

    /// <summary>Whether each unit has a rate of its own.</summary>
    public bool RandomEffect { get; init; }

    /// <summary>Whether each reading carries an independent normal error.</summary>
    public bool GaugeError { get; init; }

    /// <summary>The step to which readings are rounded. It is detected where a process that only grows meets equal readings.</summary>
    public double? Resolution { get; init; }

    /// <summary>The transform of the level. Null is none in a fit, and leaves the choice to an analysis.</summary>
    public LevelTransform? Transform { get; init; }

    /// <summary>The columns that change the pace of wear. Null is none in a fit, and lets an analysis look for them.</summary>
    public IReadOnlyList<StressFactor>? Stresses { get; init; }

    /// <summary>What the stresses change. Null is the clock in a fit, and leaves the choice to an analysis.</summary>
    public StressAction? StressActsOn { get; init; }

    /// <summary>The stresses under which a new unit works; by default the mildest in the data.</summary>
    public IReadOnlyList<Condition> Use { get; init; } = [];

    /// <summary>The level of a new unit; by default the mean first reading.</summary>
    public double? NewLevel { get; init; }

    /// <summary>Which way wear goes; by default the way that the readings move on the whole.</summary>
    public Direction? Direction { get; init; }

    /// <summary>
    /// Fit steps that span this many inspections, where shorter ones are correlated. Null is 1 in a fit, and leaves it to an analysis.
    /// </summary>
    public int? Stride { get; init; }

    /// <summary>Parameters whose values are known, by name.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    /// <summary>The estimator.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The options that were set and that none of <paramref name="taken"/> covers.</summary>
    internal Setting[] Outside(IReadOnlyList<Setting> taken) => [.. Given().Where(given => !taken.Any(one => one.Covers(given)))];

    /// <summary>Refuses every option that a model has not declared, so that none is accepted and ignored.</summary>
    internal void RefuseOutside(IReadOnlyList<Setting> taken, string model, string otherModel = "another model")
    {
        if (Outside(taken) is [_, ..] refused)
        {
            string names = Words.List(refused.Select(setting => $"{setting}"), last: "or");
            throw new InputException($"{model} cannot take {names}. Drop {(refused.Length == 1 ? "it" : "them")}, or fit {otherModel}.");
        }
    }

    // Every property has its line here, which a test holds. A new one is then refused by each model until that model declares it.
    private IEnumerable<Setting> Given()
    {
        (bool IsSet, Setting Setting)[] all =
        [
            (Trend is not null, Setting.Of(OptionId.Trend, Trend.GetValueOrDefault())),
            (Knots.Count > 0, OptionId.Knots),
            (RandomEffect, OptionId.RandomEffect),
            (GaugeError, OptionId.GaugeError),
            (Resolution is not null, OptionId.Resolution),
            (Transform is not null, Setting.Of(OptionId.Transform, Transform.GetValueOrDefault())),
            (Stresses is { Count: > 0 }, OptionId.Stress),
            (StressActsOn is not null, Setting.Of(OptionId.StressActsOn, StressActsOn.GetValueOrDefault())),
            (Use.Count > 0, OptionId.Use),
            (NewLevel is not null, OptionId.NewLevel),
            (Direction is not null, OptionId.Direction),
            (Stride is not null, new Setting(OptionId.Stride, Stride == 1 ? "1" : null)),
            (Fixed.Count > 0, OptionId.Fix),
            (Method != FitMethod.Likelihood, Setting.Of(OptionId.Method, Method)),
            (Onset is not null, OptionId.Onset),
            (Extrapolation != Extrapolation.None, OptionId.Extrapolate),
        ];
        return all.Where(option => option.IsSet).Select(option => option.Setting);
    }
}
