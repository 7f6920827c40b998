namespace Wearline.Reports;

/// <summary>What a simulation wrote.</summary>
internal sealed record SimulationResult(string Expression, long Seed, int UnitCount, int ReadingCount, string Out) : IResult
{
    public IReadOnlyList<Note> Notes { get; init; } = [];

    public Document Describe() => new(
        "Simulation",
        $"Wrote {Words.Count(ReadingCount, "simulated reading")} of {Words.Count(UnitCount, "unit")} to {Out}, from seed {Seed}.", []);
}
