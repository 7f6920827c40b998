namespace Wearline;

// Notes on workbooks, on the layouts of failure records, and on windows of observation.
internal sealed partial record NoteKind
{
    public static readonly NoteKind FormulasUnsaved =
        new("formulas-unsaved", "A workbook holds formulas without their values.", NoteScope.Run, NoteSeverity.Warning);

    public static readonly NoteKind HiddenRows = new("hidden-rows", "Hidden rows of a workbook were read.", NoteScope.Run);
}
