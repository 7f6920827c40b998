namespace Wearline.Repairs;

/// <summary>The histories of systems of one kind.</summary>
public sealed record RepairRecords
{
    private RepairRecords(RepairHistory[] systems) => Systems = systems;

    /// <summary>One history for each system, also for those that never failed.</summary>
    public IReadOnlyList<RepairHistory> Systems { get; }

    /// <summary>The failures of all systems.</summary>
    public int FailureCount => Systems.Sum(system => system.Ages.Count);

    /// <summary>A gap of 0 counts as a failure whose gap was shorter than this; by default, than the shortest other gap.</summary>
    public double? Resolution { get; init => field = value is double step ? Require.Positive(step, "The resolution") : null; }

    /// <summary>Whatever was assumed in reading them.</summary>
    public IReadOnlyList<Note> Notes { get; internal init; } = [];

    internal string TimeLabel { get; init; } = "time";

    internal IEnumerable<double> Gaps => Systems.SelectMany(system => system.Gaps);

    internal double Exposure => Systems.Sum(system => system.End - system.Entry);

    internal bool BeginsLate => Systems.Any(system => system.Entry > 0);

    internal double ZeroGapLimit => Resolution ?? Gaps.Where(gap => gap > 0).DefaultIfEmpty(Exposure).Min();

    /// <summary>Gathers the histories.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static RepairRecords From(params IEnumerable<RepairHistory> systems) =>
        systems.ToArray() is { Length: > 0 } all ? new(all) : throw new InputException("There is no system in the records.");

    internal Evidence EvidenceOf(double? logLikelihood, params IEnumerable<Note> notes) => new(Systems.Count, FailureCount, logLikelihood)
    {
        Notes = [.. Notes, .. notes],
        Context = new ModelSpec("data").With("time", TimeLabel),
    };

    /// <summary>Refuses a log that began late, for a model whose state depends on every earlier repair.</summary>
    internal void RequireWholeHistories(string model)
    {
        if (BeginsLate)
        {
            throw new NotEstimableException(
                $"The {model} needs every repair since new, and this log began late. Fit a power-law or a renewal process.");
        }
    }
}
