using Wearline.Models;
using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>The cost of finding an item in a list or tree that moves each one found to the top.</summary>
internal sealed record SearchRequest : IntervalRequest
{
    private static readonly double[] SharesShown = [0.1, 0.25, 0.5, 0.75, 0.9];

    public SearchRule Rule { get; init; }

    public double[]? Weights { get; init; }

    public string? Law { get; init; }

    public int? Items { get; init; }

    public double? PoissonDirichlet { get; init; }

    public int? Runs { get; init; }

    public int Seed { get; init; } = UsualSeed;

    private bool IsList => Rule == SearchRule.MoveToFront;

    internal override IResult Compute(RunFiles files)
    {
        if (new object?[] { Weights, Law, PoissonDirichlet }.Count(given => given is not null) != 1)
        {
            throw new InputException($"Give one of {OptionId.Weights}, {OptionId.Law} and {OptionId.PoissonDirichlet}.");
        }

        WeightLaw[] laws = [.. Law?.Split(';').Select(text => WeightLaw.Read(ExpressionParser.Parse(text))) ?? []];
        if (Items is not null && laws.Length != 1)
        {
            throw new InputException($"{OptionId.Items} goes with one {OptionId.Law}. Drop it.");
        }

        if (PoissonDirichlet is not null || (laws.Length == 1 && Items is null))
        {
            return Limit(laws);
        }

        SearchCost cost = this switch
        {
            { Weights: double[] weights } => IsList ? MoveToFront.Cost(weights) : MoveToRoot.Cost(weights),
            { Items: int items } => IsList ? MoveToFront.Cost(laws[0], items) : MoveToRoot.Cost(laws[0], items),
            _ => IsList ? MoveToFront.Cost(laws) : MoveToRoot.Cost(laws),
        };
        return new Reports.SearchResult(Rule, cost, Runs is int runs ? Simulate(laws, runs) : null);
    }

    private Estimate Simulate(WeightLaw[] laws, int runs)
    {
        WeightLaw[] ofEachItem = this switch
        {
            { Weights: double[] weights } => [.. weights.Where(weight => weight > 0).Select(WeightLaw.Constant)],
            { Items: int items } => [.. Enumerable.Repeat(laws[0], items)],
            _ => laws,
        };
        var terms = new SearchSimulation { Runs = runs, Seed = Seed, Confidence = Confidence };
        return IsList ? MoveToFront.Simulate(ofEachItem, terms) : MoveToRoot.Simulate(ofEachItem, terms);
    }

    private IResult Limit(WeightLaw[] laws)
    {
        if (!IsList || Runs is not null)
        {
            throw new InputException(
                $"A limit is known only for move-to-front, and cannot be simulated. Give {OptionId.Law} with {OptionId.Items}.");
        }

        if (PoissonDirichlet is double total)
        {
            return new Reports.SearchResult(Rule, MoveToFront.PoissonDirichletLimit(total), null);
        }

        if (laws[0] is StableWeight stable)
        {
            return new Reports.SearchResult(Rule, MoveToFront.StableLimit(stable.Index), null);
        }

        var limit = new SearchLimit(laws[0]);
        return new SearchLimitResult(
            limit.Mean, limit.SecondMoment, [.. SharesShown.Select(share => new SharePoint(share, limit.Cdf(share),
                limit.Density(share)))]);
    }
}
