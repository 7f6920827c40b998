namespace Wearline;

/// <summary>Something that was assumed or skipped, or that looks wrong.</summary>
/// <param name="Code">A stable name for scripts, such as <c>units-differ</c>.</param>
/// <param name="Message">The same in plain words, with the remedy where there is one.</param>
public sealed record Note(string Code, string Message)
{
    internal NoteKind Kind => NoteKind.Of(Code);

    internal bool IsWarning => Kind.Severity is NoteSeverity.Warning or NoteSeverity.Premise;

    internal bool Is(params ReadOnlySpan<NoteKind> kinds) => kinds.Contains(Kind);
}
