using Wearline.Populations;

namespace Wearline.Reports;

internal enum SearchRule
{
    MoveToFront,
    MoveToRoot,
}

internal sealed record SearchResult(SearchRule Rule, SearchCost Cost, Estimate? Simulated) : IResult
{
    public IReadOnlyList<Note> Notes => [];

    public Document Describe()
    {
        (string Name, double? Value)[] figures =
        [
            ("mean", Cost.Mean), ("mean square", Cost.SecondMoment), ("mean in the best fixed order", Cost.BestFixedOrder),
            ("entropy, bits", Cost.Entropy), ("simulated mean", Simulated?.Value), ("its standard error", Simulated?.StandardError),
        ];
        return new(
            "Search cost",
            $"Under {Words.Of(Rule)}, a request passes {Phrases.Number(Cost.Mean)} other items on average.",
            [
                Phrases.Estimates(
                    "figure", figures.Where(one => one.Value is not null).Select(one => (one.Name, new Estimate(one.Value!.Value))), 0.95),
                Cost.Probabilities.Count == 0 ? null : new Figure(() => new Chart(
                    "The law of the cost", new ChartAxis("items passed"), ChartAxis.Share("chance", null),
                    [new("", Mark.Bars, Tone.Blue, [.. Cost.Probabilities.Select((_, cost) => (double)cost)], Cost.Probabilities)])),
            ]);
    }
}
