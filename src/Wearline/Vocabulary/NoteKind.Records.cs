namespace Wearline;

// Notes on workbooks, on the layouts of failure records, and on windows of observation.
internal sealed partial record NoteKind
{
    public static readonly NoteKind FormulasUnsaved =
        new("formulas-unsaved", "A workbook holds formulas without their values.", NoteScope.Run, NoteSeverity.Warning);

    public static readonly NoteKind HiddenRows = new("hidden-rows", "Hidden rows of a workbook were read.", NoteScope.Run);

    public static readonly NoteKind EarlyFailures =
        new("early-failures", "The first failures come sooner than one distribution explains.", Severity: NoteSeverity.Warning);

    public static readonly NoteKind FailureFree =
        new("failure-free", "The distribution rules out any failure before its shift.", Severity: NoteSeverity.Premise);

    public static readonly NoteKind IntervalMethod = new("interval-method", "Which method gave the intervals.");
    public static readonly NoteKind Modes = new("modes", "Which failure modes the records hold, and how they were used.");

    public static readonly NoteKind NoFailures =
        new("no-failures", "No unit has failed, so the life has only a lower bound.", Severity: NoteSeverity.Warning);

    public static readonly NoteKind OneSided =
        new("one-sided", "Each end of an interval is a one-sided bound.", NoteScope.Run, NoteSeverity.Premise);

    public static readonly NoteKind WarrantyChart = new("warranty-chart", "How the cells of a warranty chart became ages.");

    public static readonly NoteKind LateLog = new("late-log", "A log of repairs began after the systems were new.");

    public static readonly NoteKind LateLogAssumed =
        new("late-log-assumed", "A log of repairs seems to begin late, and was taken so.", Severity: NoteSeverity.Warning);

    public static readonly NoteKind Reordered = new("reordered", "Rows were put in order of time.", NoteScope.Run);

    public static readonly NoteKind LivesUnfinished =
        new("lives-unfinished", "Lives that have not ended, listed or not, were allowed for.", Severity: NoteSeverity.Premise);

    public static readonly NoteKind UnequalSamples = new("unequal-samples", "Each size of sample has its own control limit.");
    public static readonly NoteKind SingleGrades = new("single-grades", "Units with one grade are forecast, but say nothing of the rates.");

    public static readonly NoteKind RatesRise =
        new("rates-rise", "The rates between grades rise with age, and the model holds them constant.", Severity: NoteSeverity.Warning);

    public static readonly NoteKind RatesGrow =
        new("rates-grow", "How the rates between grades are taken to rise.", Severity: NoteSeverity.Premise);
}
