using Wearline.States;

namespace Wearline.Workflows;

/// <summary>How far a fleet's grades are forecast, and where each unit's risk goes.</summary>
internal sealed record GradeOutlookInput
{
    public double? Horizon { get; init; }

    public double? AsOf { get; init; }

    public string? UnitsOut { get; init; }

    public GradeForecastResult Result(RunFiles files, Fit<GradeChain> fit, GradeForecast fleet, IReadOnlyList<Note> notes)
    {
        files.Write(UnitsOut, stream => GradesFile.WriteRisks(fleet.Units, stream));
        return new GradeForecastResult(fit, fleet, listsUnits: UnitsOut is null) { Notes = notes };
    }
}
