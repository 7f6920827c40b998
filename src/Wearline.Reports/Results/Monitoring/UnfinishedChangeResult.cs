using Wearline.Degradation;
using Wearline.Monitoring;

namespace Wearline.Reports;

/// <summary>Whether a series with unfinished lives changed, under the keys of <see cref="ChangePointResult"/>.</summary>
internal sealed class UnfinishedChangeResult(UnfinishedChange change, Func<int, string> place, IReadOnlyList<Note> notes) : IResult
{
    public bool Changed => change.Changed;

    public Direction Direction => change.Options.Direction;

    public ChangeBasis Basis { get; } = ChangeBasis.Rank;

    public ChangeStatistic Statistic { get; } = ChangeStatistic.Max;

    public double PValue => change.PValue;

    public double SimulationError => change.SimulationError;

    /// <summary>The means of unfinished lives are unknown, and the other direction is not tested.</summary>
    public double? OppositePValue { get; }

    public Estimate Place => new(change.Place);

    public double? MeanBefore { get; }

    public double? MeanAfter { get; }

    public int Count => change.Count;

    public long Seed => change.Options.Seed;

    public IReadOnlyList<ChangeTest> Tests => [new(Basis, Statistic, change.Score, PValue, SimulationError)];

    public IReadOnlyList<Note> Notes => notes;

    public Document Describe()
    {
        string shift = $"have got {(Direction == Direction.Down ? "shorter" : "longer")} (p = {Words.Number(PValue, 2)})";
        string answer = Changed
            ? $"Lives {shift}. The change most likely came after number {change.Place} of {Count}, at {place(change.Place - 1)}."
            : $"These {Count} lives do not show that lives {shift}.";
        return new Document("Change point", answer, [.. Caution.Among(Notes)]);
    }
}
