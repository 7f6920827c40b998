using Wearline.States;

namespace Wearline.Workflows;

/// <summary>A table of graded inspections, and how it holds them.</summary>
internal sealed record GradesInput(TableInput File)
{
    public string? Unit { get; init; }

    public string? Time { get; init; }

    public string? State { get; init; }

    public IReadOnlyList<(string Code, string[] Members)> StateSets { get; init; } = [];

    public BlankGrades Blanks { get; init; }

    public GradeHistories Read(RunFiles files, IReadOnlyList<string> covariates, string? kind = null) =>
        GradesFile.Read(File.Read(files), new() { Unit = Unit, Time = Time, State = State, Kind = kind, Covariates = covariates });

    /// <summary>The grades that each code stands for.</summary>
    public Dictionary<string, IReadOnlyList<string>> Sets()
    {
        Dictionary<string, IReadOnlyList<string>> codes = [];
        foreach ((string code, string[] members) in StateSets)
        {
            if (!codes.TryAdd(code, members))
            {
                throw new InputException($"{OptionId.StateSet} gives '{code}' twice. Keep one.");
            }
        }

        return codes;
    }
}
