namespace Wearline.Workflows;

/// <summary>
/// No option is accepted and ignored. One that contradicts the job is refused, and one that merely plays no part gets this note.
/// </summary>
internal static class Unused
{
    /// <summary>The note if the option was given, else none. <paramref name="sentence"/> says why it plays no part.</summary>
    public static Note[] If(bool given, string sentence) => given ? [new Note(NoteKind.OptionUnused, sentence)] : [];
}
