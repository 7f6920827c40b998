namespace Wearline.Degradation;

/// <summary>One test of a model against its data.</summary>
/// <param name="Code">A stable name for scripts, such as <c>units-differ</c>.</param>
/// <param name="Passed">False when the model's answers should be doubted on this count.</param>
/// <param name="Message">The finding in plain words.</param>
/// <param name="PValue">The chance of a departure this large under the model, where the check is a statistical test.</param>
public sealed record Check(string Code, bool Passed, string Message, double? PValue = null)
{
    /// <summary>Several tests are run on every fit, so each one is strict.</summary>
    internal const double Level = 0.01;

    internal Note AsNote() => new(Code, Message);
}

internal static class CheckNotes
{
    public static IEnumerable<Note> FailedNotes(this IEnumerable<Check> checks) =>
        checks.Where(check => !check.Passed).Select(check => check.AsNote());
}
