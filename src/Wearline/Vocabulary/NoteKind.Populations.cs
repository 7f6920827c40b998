namespace Wearline;

// Notes of the population methods.
internal sealed partial record NoteKind
{
    public static readonly NoteKind AsymptoteAtLargest = new("asymptote-at-largest", "The largest animal decides the asymptote.");
    public static readonly NoteKind NotEstimable = new("not-estimable", "One of the models could not be fitted.");
    public static readonly NoteKind NotIdentified = new("not-identified", "The counts do not determine some parameters.");
    public static readonly NoteKind NotNodes = new("not-nodes", "Taxa too rare or too constant to be nodes.");
    public static readonly NoteKind Shrinks = new("shrinks", "The growth curve falls for part of the year.");
}
