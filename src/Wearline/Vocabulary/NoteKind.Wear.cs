namespace Wearline;

// Notes and checks on models of wear.
internal sealed partial record NoteKind
{
    public static readonly NoteKind BelowLimit = new("below-limit", "Readings below a detection limit entered as censored.");
    public static readonly NoteKind DefaultKnot = new("default-knot", "A piecewise trend bends at the median inspection.");
    public static readonly NoteKind DispersionLow = new("dispersion-low", "With few readings at a knot, the scatter is underestimated.");
    public static readonly NoteKind EnvironmentState = new("environment-state", "The state of the environment that was assumed.");
    public static readonly NoteKind Extrapolation =
        new("extrapolation", "No unit wore far enough to show the way to the threshold.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind FailedWhenNew = new("failed-when-new", "Some thresholds lie behind a new unit's level.");
    public static readonly NoteKind FailureCount =
        new("failure-count", "The failures that the model expects, against those seen.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind FewReadings =
        new("few-readings", "There are too few readings to check the model.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind FreeTrend = new("free-trend", "A free trend says nothing beyond its last knot.");
    public static readonly NoteKind GaugeErrorAdded =
        new("gauge-error-added", "Measurement error was fitted because the readings need it.");
    public static readonly NoteKind HeldOutScore = new("held-out-score", "The log density of units left out of the fit.", NoteScope.Run);
    public static readonly NoteKind LimitAsZero = new("limit-as-zero", "Readings below the detection limit counted as no wear.");
    public static readonly NoteKind ModelsDisagree =
        new("models-disagree", "Models that fit about as well give different lives.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind NeverLeft = new("never-left", "A state of the environment was never seen to end.");
    public static readonly NoteKind NewLevel =
        new("new-level", "First readings differ, so the level of a new unit is uncertain.", NoteScope.NewUnit);
    public static readonly NoteKind NoGaugeError = new("no-gauge-error", "The readings show no measurement error.");
    public static readonly NoteKind NoStart =
        new("no-start", "Wear before a unit's first reading is not used.", NoteScope.NewUnit, NoteSeverity.Warning);
    public static readonly NoteKind NotExponential = new("not-exponential", "Stays in a state of the environment are not exponential.");
    public static readonly NoteKind OnsetExtrapolated =
        new("onset-extrapolated", "Many units have not begun to wear.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind Outlier =
        new("outlier", "A reading is far from what the model expects.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind PartsUnclear = new("parts-unclear", "Jumps and Brownian motion cannot be told apart.");
    public static readonly NoteKind PathMethod = new("path-method", "Lives came from a curve through each unit.");
    public static readonly NoteKind PointMasses =
        new("point-masses", "This likelihood cannot be compared with those of other processes.", NoteScope.Run);
    public static readonly NoteKind Posterior = new("posterior", "The intervals are credible intervals.");
    public static readonly NoteKind PriorConflict =
        new("prior-conflict", "The readings contradict the prior.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind PublishedLikelihood = new("published-likelihood", "The published, biased likelihood was used.");
    public static readonly NoteKind PureGamma = new("pure-gamma", "The perturbed process fitted as a plain gamma process.");
    public static readonly NoteKind PureWiener = new("pure-wiener", "The perturbed process fitted as a plain Wiener process.");
    public static readonly NoteKind RankedOnSample = new("ranked-on-sample", "Models were ranked on a sample of the units.");
    public static readonly NoteKind RareState = new("rare-state", "A state of the environment was seldom seen.");
    public static readonly NoteKind Reversals =
        new("reversals", "A level moves against a model that holds that impossible.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind RoundedReadings = new("rounded-readings", "Readings repeat, as from a coarse gauge.");
    public static readonly NoteKind SamplerDisagrees = new("sampler-disagrees", "The Markov chains do not confirm the posterior.");
    public static readonly NoteKind ScatterChanges =
        new("scatter-changes", "The scatter changes with age.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind SharedEnvironment = new("shared-environment", "One record of the environment holds for every unit.");
    public static readonly NoteKind SimulatedLaw = new("simulated-law", "The life distribution is simulated.");
    public static readonly NoteKind StatesAlike = new("states-alike", "Wear does not differ between the states of the environment.");
    public static readonly NoteKind StepsCorrelated =
        new("steps-correlated", "One step of wear foretells the next.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind StepsJoined = new("steps-joined", "The model was fitted to steps of several inspections.");
    public static readonly NoteKind StressExtrapolation =
        new("stress-extrapolation", "A stress lies outside the range that was tested.", NoteScope.Conditions, NoteSeverity.Warning);
    public static readonly NoteKind TestsAssume = new("tests-assume", "What the tests of a perturbed process assume.");
    public static readonly NoteKind TimesBinned = new("times-binned", "Each reading was taken at the nearest knot.");
    public static readonly NoteKind TrendBends =
        new("trend-bends", "The readings bend away from the trend.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind TrendExtrapolated = new("trend-extrapolated", "A free trend goes straight on beyond its last knot.");
    public static readonly NoteKind TrendIsLinear = new("trend-is-linear", "Wear does not speed up, so the trend is linear.");
    public static readonly NoteKind UnitsAlike = new("units-alike", "Units differ no more than chance makes them.");
    public static readonly NoteKind UnitsDiffer =
        new("units-differ", "Units differ more than the model allows.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind UnreadUnits = new("unread-units", "Units in the environment's record have no readings.");
    public static readonly NoteKind Unusable =
        new("unusable", "The model contradicts the readings too much to plan on.", Severity: NoteSeverity.Veto);
    public static readonly NoteKind UseCondition =
        new("use-condition", "The stresses under which a new unit is taken to work.", NoteScope.Conditions, NoteSeverity.Premise);
}
