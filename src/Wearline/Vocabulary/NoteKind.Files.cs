namespace Wearline;

// Notes on how a file was read.
internal sealed partial record NoteKind
{
    public static readonly NoteKind Ages = new("ages", "Dates or another unit of time became ages.", NoteScope.Run);
    public static readonly NoteKind AllFailed =
        new("all-failed", "No column says which units still run, so all count as failed.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind CalendarTimes = new("calendar-times", "The times look like dates, not ages.");
    public static readonly NoteKind Categories = new("categories", "The words of a covariate are compared with the commonest.");
    public static readonly NoteKind ColumnUnused = new("column-unused", "A column plays no part in the answer.", NoteScope.Run);
    public static readonly NoteKind Columns = new("columns", "Which column was taken for what.", NoteScope.Run);
    public static readonly NoteKind DateOrder = new("date-order", "How ambiguous dates were read.", NoteScope.Run);
    public static readonly NoteKind Encoding = new("encoding", "The text is not UTF-8.", NoteScope.Run);
    public static readonly NoteKind End = new("end", "Observation is taken to end at the last failure.");
    public static readonly NoteKind EntryMissing = new("entry-missing", "Units without an entry age count as observed from new.");
    public static readonly NoteKind FailureRecords = new("failure-records", "The table was taken as failure records.");
    public static readonly NoteKind Gaps = new("gaps", "The series is the gaps between the failures of a log.");
    public static readonly NoteKind LikelyRepairs =
        new("likely-repairs", "The failure records look like a log of repairs.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind LikelyReplacement =
        new("likely-replacement", "A level went back as if the unit had been replaced.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind LikelyTypo = new("likely-typo", "A reading or a name looks mistyped.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind Lives = new("lives", "Replacements split a position's readings into lives.", NoteScope.Run);
    public static readonly NoteKind NoHeader = new("no-header", "The first line was counted as data.");
    public static readonly NoteKind OptionUnused = new("option-unused", "An option plays no part in this answer.", NoteScope.Run);
    public static readonly NoteKind Percent = new("percent", "Percentages were read as they are shown.");
    public static readonly NoteKind RepeatedTimes =
        new("repeated-times", "A unit has two readings at one time.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind RowsLeftOut = new("rows-left-out", "Rows without a usable value, with their places.", NoteScope.Run);
    public static readonly NoteKind SameTime = new("same-time", "Two failures are at the same time.");
    public static readonly NoteKind SampleIncomplete = new("sample-incomplete", "The last sample waits for more values.");
    public static readonly NoteKind Samples = new("samples", "How values were divided into a reference and samples.");
    public static readonly NoteKind Scaled = new("scaled", "Each partition was scaled to sum to 1.");
    public static readonly NoteKind Sheet = new("sheet", "Only one sheet of the workbook was read.", NoteScope.Run);
    public static readonly NoteKind SimilarLabels = new("similar-labels", "Labels that are nearly alike were counted apart.");
    public static readonly NoteKind SimilarNames = new("similar-names", "Units that share a name were kept apart.", NoteScope.Run);
    public static readonly NoteKind Sorted =
        new("sorted", "The values are in order of size, so their order in time may be lost.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind Start = new("start", "A system's first failure starts its clock.");
    public static readonly NoteKind StartLevel =
        new("start-level", "Units without a reading at age 0 began at a given level.", NoteScope.Run);
    public static readonly NoteKind ThousandsMark =
        new("thousands-mark", "A mark in a number was read as separating thousands.", NoteScope.Run);
    public static readonly NoteKind TimeConverted = new("time-converted", "Ages were converted to the model's unit of time.");
    public static readonly NoteKind TimeUnit =
        new("time-unit", "The model and the file may not share a unit of time.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind UnreadableCell = new("unreadable-cell", "A cell could not be read.");
}
