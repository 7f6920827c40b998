namespace Wearline;

// Notes on averages of models, and on what mixed paths find.
internal sealed partial record NoteKind
{
    public static readonly NoteKind AheadLeftOut = new("ahead-left-out", "The readings are too few to be cut in time.", NoteScope.Run);
    public static readonly NoteKind BeforeReadings =
        new("before-readings", "A level was asked for at an age before a unit's last reading.");
    public static readonly NoteKind Groups = new("groups", "Units wear differently from group to group.");
    public static readonly NoteKind NoMeasurableWear =
        new("no-measurable-wear", "The readings show no wear beyond their own scatter.", Severity: NoteSeverity.Doubt);
    public static readonly NoteKind Season = new("season", "The readings have a yearly season, which is not taken as wear.");
    public static readonly NoteKind SingleModel = new("single-model", "Forecasts rest on one model, and not on an average.");
    public static readonly NoteKind SurveyBias =
        new("survey-bias", "All the readings of a survey are off by about as much.", Severity: NoteSeverity.Warning);
    public static readonly NoteKind WrongReadings =
        new("wrong-readings", "Readings that no wear could give have no weight.", NoteScope.Run, NoteSeverity.Warning);
}
