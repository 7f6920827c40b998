using Wearline.States;

namespace Wearline.Reports;

/// <summary>The life of a unit under several periods of inspection, and under none.</summary>
internal sealed class MaintenanceEffectResult((double Period, Fit<Lifetime> Life)[] lives) : IResult
{
    public required IReadOnlyList<PeriodEffect> Periods { get; init; }

    public IReadOnlyList<Note> Notes { get; init; } = [];

    private string? Label => lives[0].Life.Evidence.TimeLabel;

    public Document Describe() => new(
        "Periodic inspection",
        $"With an inspection every {Phrases.Time(Periods[0].Period, Label)}, the mean time to failure is "
        + $"{Phrases.Time(Periods[0].MeanLife, Label)}. With none, it is {Phrases.Time(Periods[^1].MeanLife, Label)}.",
        [
            new TextTable(
                ["period", "mean life", Phrases.IntervalHeader(lives[0].Life.Confidence), "10 % failed",
                    .. Periods[0].At.Select(point => $"reliability at {Words.Number(point.Time, 6)}")],
                [.. Periods.Select(row => (string[])
                [
                    ReliabilityTables.PeriodName(row.Period), Phrases.Number(row.MeanLife.Value), Phrases.Range(row.MeanLife),
                    Phrases.Number(row.B10.Value), .. row.At.Select(point => Phrases.Number(point.Reliability.Value)),
                ])]).WithoutEmptyColumns(),
            new Figure(() => ReliabilityTables.ByPeriod(Label, [.. lives.Select(one => (one.Period, one.Life.Model))])),
        ]);
}
