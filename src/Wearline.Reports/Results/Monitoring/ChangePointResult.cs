using Wearline.Degradation;
using Wearline.Monitoring;

namespace Wearline.Reports;

/// <summary>Whether a series of lives changed, and where.</summary>
/// <param name="change">The tests.</param>
/// <param name="label">What lives are counted in.</param>
/// <param name="place">Where or when a life is in the file, by its index.</param>
/// <param name="notes">From reading the file.</param>
internal sealed class ChangePointResult(ChangePoint change, string label, Func<int, string> place, IEnumerable<Note> notes) : IResult
{
    public bool Changed => change.Changed;

    public Direction Direction => change.Options.Direction;

    public ChangeBasis Basis => change.Test.Basis;

    public ChangeStatistic Statistic => change.Test.Statistic;

    public double PValue => change.Test.PValue;

    public double SimulationError => change.Test.SimulationError;

    public double? OppositePValue => change.OppositePValue;

    /// <summary>The number of lives before the change.</summary>
    public Estimate Place => new(change.Place, null, change.EarliestPlace, change.LatestPlace);

    public double MeanBefore => change.MeanBefore;

    public double MeanAfter => change.MeanAfter;

    public int Count => change.Lives.Length;

    public long Seed => change.Options.Seed;

    public IReadOnlyList<ChangeTest> Tests => change.Tests;

    public IReadOnlyList<Note> Notes => [.. notes, .. change.Notes];

    private string Watched => Direction == Direction.Down ? "shorter" : "longer";

    public Document Describe() => new(
        "Change point",
        Answer(),
        [
            Changed || !(OppositePValue <= change.Level) ? null : new Caution(
                $"They seem to have got {(Direction == Direction.Down ? "longer" : "shorter")} instead (p = "
                + $"{Words.Number(OppositePValue ?? 1, 2)}); {OptionId.Direction} {(Direction == Direction.Down ? "up" : "down")} finds "
                + "where."),
            new Figure(LivesChart),
            new TextTable(
                ["test", "statistic", "p", "simulation error"],
                [.. Tests.Select(test => new[]
                {
                    NameOf(test) + (test == change.Test ? " (decides)" : ""), double.IsNaN(test.Value) ? "-" : Words.Number(test.Value),
                    Words.Number(test.PValue, 2), test.SimulationError == 0 ? "-" : Words.Number(test.SimulationError, 1),
                })]),
            new Paragraph("Choose a test before seeing the data: the smallest of these p-values is not a p-value."),
            new Figure(ProfileChart),
        ]);

    private static string NameOf(ChangeTest test) =>
        test.Statistic is ChangeStatistic.LikelihoodRatio or ChangeStatistic.TwoSidedLikelihoodRatio
        ? Words.Of(test.Statistic)
        : $"{Words.Of(test.Basis)} {Words.Of(test.Statistic)}";

    private string Answer()
    {
        string p = $"p = {Words.Number(PValue, 2)}";
        string range = change.EarliestPlace == change.LatestPlace
            ? ""
            : $" (roughly {change.EarliestPlace} to {change.LatestPlace})";
        return !Changed
            ? $"These {Count} lives do not show that lives have got {Watched} ({p})."
                + (Count < 30 ? " So few can miss a real change." : "")
            : $"Lives have got {(MeanAfter < MeanBefore ? "shorter" : "longer")} ({p}). The change most likely came after number "
                + $"{change.Place} of {Count}{range}, at {place(change.Place - 1)}: the mean went from "
                + $"{Phrases.Time(MeanBefore, label)} to {Phrases.Time(MeanAfter, label)}.";
    }

    private Chart LivesChart()
    {
        double cut = change.Place + 0.5;
        Series means = Changed
            ? new("mean", Mark.Line, Tone.Red, [1, cut, cut, Count], [MeanBefore, MeanBefore, MeanAfter, MeanAfter])
            : Series.Horizontal("mean", change.Lives.Average());
        Series lives = new("life", Mark.Points, Tone.Blue, [.. Enumerable.Range(1, Count).Select(i => (double)i)], change.Lives);
        return new("Lives in time order", new("number"), new(label), [lives, means]);
    }

    private Chart ProfileChart() => new(
        "Evidence for a change at each place",
        new("lives before the change"),
        new(NameOf(change.Test) == Words.Of(Statistic) ? "2 log likelihood ratio" : "standard deviations"),
        [
            new("", Mark.Line, Tone.Blue, [.. change.Profile.Select((_, i) => (double)i + change.Options.LeastSegment)], change.Profile),
            Series.Vertical("likeliest place", change.Place),
        ]);
}
