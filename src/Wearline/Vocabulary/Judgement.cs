namespace Wearline;

/// <summary>How far an answer can be planned on.</summary>
public enum PlanningVerdict
{
    /// <summary>Every check passed, and nothing in the data looks wrong.</summary>
    Plan,

    /// <summary>The figures are the best that the data give, but may be further out than their intervals say.</summary>
    Caution,

    /// <summary>The data cannot tell, or contradict the model.</summary>
    DoNotPlan,
}

/// <summary>The one verdict on an answer, which follows from the gravest of its notes.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reasons">The notes behind it, the gravest first.</param>
internal sealed record Judgement(PlanningVerdict Verdict, IReadOnlyList<string> Reasons)
{
    public static Judgement Of(IEnumerable<Note> notes)
    {
        Note[] grave = [.. notes.Where(note => note.Kind.Severity >= NoteSeverity.Doubt).OrderByDescending(note => note.Kind.Severity)];
        PlanningVerdict verdict = grave.Length == 0 ? PlanningVerdict.Plan
            : grave[0].Kind.Severity == NoteSeverity.Veto ? PlanningVerdict.DoNotPlan
            : PlanningVerdict.Caution;
        return new Judgement(verdict, [.. grave.Select(note => note.Message).Distinct()]);
    }
}
