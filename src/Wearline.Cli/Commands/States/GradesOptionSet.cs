using Wearline.States;

namespace Wearline.Cli;

/// <summary>A FILE of graded inspections, and the options that say how it holds them.</summary>
internal sealed class GradesOptionSet : IOptionSet
{
    private readonly TableOptionSet table = new("Inspections: a unit, a time and a grade in each row.");
    private readonly Option<string?> unit = Opt.Text("--unit", "COLUMN", "The column that names the unit.");
    private readonly Option<string?> time = Opt.Text("--time", "COLUMN", "The column of times.");
    private readonly Option<string?> state = Opt.Text("--state", "COLUMN", "The column of grades, as numbers or words.");
    private readonly Option<string[]> sets = Opt.List("--state-set", "CODE=A/B", "A code in the file that means 'one of these grades'.");
    private readonly Option<BlankGrades?> blanks =
        Opt.Choice<BlankGrades>("--blanks", "A blank grade says nothing (default), says 'not failed', or is an error.");

    public IEnumerable<object> Symbols => [.. table.Symbols, unit, time, state, sets, blanks];

    public GradeHistories Read(Invocation call, IReadOnlyList<string> covariates, string? kind = null) => GradesFile.Read(
        table.Read(call),
        new() { Unit = call.Get(unit), Time = call.Get(time), State = call.Get(state), Kind = kind, Covariates = covariates });

    public BlankGrades Blanks(Invocation call) => call.Get(blanks) ?? BlankGrades.Skip;

    public Dictionary<string, IReadOnlyList<string>> Sets(Invocation call)
    {
        Dictionary<string, IReadOnlyList<string>> codes = [];
        foreach (string text in call.Get(sets) ?? [])
        {
            (string code, string members) = Opt.ParsePair(text, sets.Name);
            if (!codes.TryAdd(code, members.Split('/', '|')))
            {
                throw new InputException($"--state-set gives '{code}' twice. Keep one.");
            }
        }

        return codes;
    }
}
