namespace Wearline;

// Notes on repairable systems and monitoring.
internal sealed partial record NoteKind
{
    public static readonly NoteKind EarlyFalseAlarms =
        new("early-false-alarms", "Most charts raise a false alarm well before the average.");
    public static readonly NoteKind InfiniteCount = new("infinite-count", "The mean number of failures is infinite.");
    public static readonly NoteKind InfiniteRunLength = new("infinite-run-length", "The average run length is infinite.");
    public static readonly NoteKind InfiniteVariance = new("infinite-variance", "The time to a false alarm has no finite variance.");
    public static readonly NoteKind LowerBound = new("lower-bound", "A count is a lower bound.");
    public static readonly NoteKind NoInterval = new("no-interval", "There is an estimate, but no interval.");
    public static readonly NoteKind NoRunLength = new("no-run-length", "A run length could not be computed.");
    public static readonly NoteKind OpenGaps = new("open-gaps", "Gaps that had not ended were not used.");
    public static readonly NoteKind RegressionBiased =
        new("regression-biased", "So many gaps had not ended that the regression is biased.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind Renewal = new("renewal", "Replacing before failure may still pay.");
    public static readonly NoteKind RepairsDoNotPay = new("repairs-do-not-pay", "A new system at every failure would be cheaper.");
    public static readonly NoteKind RoundedScores = new("rounded-scores", "Rank scores are rounded.");
    public static readonly NoteKind SystemsDiffer =
        new("systems-differ", "Some systems fail far more often than others.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind TestsLeftOut = new("tests-left-out", "Some tests do not apply to this series.");
    public static readonly NoteKind Ties = new("ties", "Ties count against a signal.");
    public static readonly NoteKind TrendUnsure =
        new("trend-unsure", "The data do not settle whether the system worsens.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind WeakTrend = new("weak-trend", "No test confirms the model's trend.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind ZeroGaps = new("zero-gaps", "Gaps of 0 were taken as shorter than the record's resolution.");
}
