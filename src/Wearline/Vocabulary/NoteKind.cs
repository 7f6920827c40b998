namespace Wearline;

/// <summary>What a note is about, which decides whether a saved model repeats it.</summary>
internal enum NoteScope
{
    /// <summary>How one run read its file or scored its fit. A saved model does not repeat it.</summary>
    Run,

    /// <summary>The stresses under which a life is given. It is stated afresh for each question.</summary>
    Conditions,

    /// <summary>The life of a new unit. Units in service have their own levels, so their forecasts leave it out.</summary>
    NewUnit,

    /// <summary>The data, the model or an answer from it. A saved model repeats those that its fit raised.</summary>
    Model,
}

/// <summary>How much a note matters to the answer.</summary>
internal enum NoteSeverity
{
    /// <summary>An assumption or a detail, listed after the answer.</summary>
    Remark,

    /// <summary>The answer holds only under it, so it stands beside the answer; but it is no fault.</summary>
    Premise,

    /// <summary>A check that failed. It calls for caution.</summary>
    Doubt,

    /// <summary>It can change the answer, and so stands beside it and calls for caution.</summary>
    Warning,

    /// <summary>The answer must not be planned on.</summary>
    Veto,
}

/// <summary>An entry of the one catalogue of notes and checks.</summary>
/// <param name="Code">The stable name that scripts see.</param>
/// <param name="Meaning">One line for the manual.</param>
/// <param name="Scope">What it is about.</param>
/// <param name="Severity">How much it matters.</param>
internal sealed partial record NoteKind(
    string Code, string Meaning, NoteScope Scope = NoteScope.Model, NoteSeverity Severity = NoteSeverity.Remark)
{
    private static readonly Lazy<Dictionary<string, NoteKind>> ByCode = new(() =>
        typeof(NoteKind).GetFields().Select(entry => entry.GetValue(null)).OfType<NoteKind>().ToDictionary(kind => kind.Code));

    public static IEnumerable<NoteKind> All => ByCode.Value.Values;

    public static implicit operator string(NoteKind kind) => kind.Code;

    /// <summary>The entry of a code. One that a caller made up is a remark about the model.</summary>
    public static NoteKind Of(string code) => ByCode.Value.GetValueOrDefault(code) ?? new NoteKind(code, "");

    public override string ToString() => Code;
}
