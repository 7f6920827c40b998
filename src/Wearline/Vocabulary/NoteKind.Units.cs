namespace Wearline;

// Notes on what a register says of its units.
internal sealed partial record NoteKind
{
    public static readonly NoteKind AsOf = new("as-of", "The date from which risks and remaining lives count.", NoteScope.Run);
    public static readonly NoteKind Counter =
        new("counter", "A counter of age falls while the dates rise.", NoteScope.Run, NoteSeverity.Warning);
    public static readonly NoteKind LikelyRemoved =
        new("likely-removed", "Units whose readings end at one level are taken as removed.", NoteScope.Run, NoteSeverity.Premise);
    public static readonly NoteKind ModelOutdated =
        new("model-outdated", "The readings contradict the model that they were given to.", NoteScope.Run, NoteSeverity.Veto);
    public static readonly NoteKind NoRate =
        new("no-rate", "A location that was read once has no customary corrosion rate.", NoteScope.Run, NoteSeverity.Warning);
    public static readonly NoteKind NotPooled = new("not-pooled", "The thickness readings are too few for a model.", NoteScope.Run);
    public static readonly NoteKind OwnThresholds = new("own-thresholds", "Each unit has a threshold of its own.", NoteScope.Run);
    public static readonly NoteKind Register = new("register", "How a second table was joined to the readings.", NoteScope.Run);
    public static readonly NoteKind StaleReadings =
        new("stale-readings", "Some units were last read long before the others.", NoteScope.Run, NoteSeverity.Warning);
    public static readonly NoteKind Status = new("status", "Which units are recorded as failed or removed.", NoteScope.Run);
    public static readonly NoteKind StatusUnclear =
        new("status-unclear", "A status is unknown, or the readings contradict it.", NoteScope.Run, NoteSeverity.Warning);
    public static readonly NoteKind SuddenFailures =
        new("sudden-failures", "Failures short of the threshold count as a second mode.", Severity: NoteSeverity.Premise);
    public static readonly NoteKind ThicknessGrowth =
        new("thickness-growth", "A wall reads much thicker than it did.", NoteScope.Run, NoteSeverity.Warning);
    public static readonly NoteKind ThresholdDoubt =
        new("threshold-doubt", "A unit lacks its own threshold, or is judged by another.", NoteScope.Run, NoteSeverity.Warning);
}
