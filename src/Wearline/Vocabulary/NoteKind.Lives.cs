namespace Wearline;

// Notes on lives, forecasts and failure records.
internal sealed partial record NoteKind
{
    public static readonly NoteKind AgeingUncertain = new("ageing-uncertain", "The ageing class depends on an uncertain trend.");
    public static readonly NoteKind EarlyFailuresOnly = new("early-failures-only", "Remaining life was scored on the fastest units alone.");
    public static readonly NoteKind FailedLeftOut = new("failed-left-out", "Failed units get no forecast.");
    public static readonly NoteKind FewFailures = new("few-failures", "Few failures stand behind the fit.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind FewUnits = new("few-units", "With few units, a measured coverage is rough.");
    public static readonly NoteKind InfiniteMean = new("infinite-mean", "Every unit fails, but the mean life is infinite.");
    public static readonly NoteKind KnownParameters = new("known-parameters", "An estimated target's uncertainty is not carried on.");
    public static readonly NoteKind LawMisfit =
        new("law-misfit", "The distribution does not fit the failure records.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind MatchedToLife = new("matched-to-life", "The process was matched to a life distribution.");
    public static readonly NoteKind MayNeverFail = new("may-never-fail", "A share of the units never fail.");
    public static readonly NoteKind OutsideTheData = new("outside-the-data", "A figure lies beyond the ages that the model covers.");
    public static readonly NoteKind PoorTail = new("poor-tail", "The matched process misses the early failures.");
    public static readonly NoteKind Predictive = new("predictive", "The values average over the posterior.");
    public static readonly NoteKind RoughTail = new("rough-tail", "Figures in a far tail are rough.");
    public static readonly NoteKind Shard = new("shard", "The answer is for one shard of the fleet.");
    public static readonly NoteKind StillWorking = new("still-working", "Every unit is taken to be working.");
    public static readonly NoteKind ThresholdUnused = new("threshold-unused", "Failure records take no threshold.");
}
