using Wearline.Models;
using Wearline.Populations;

namespace Wearline.Cli;

internal enum SearchRule
{
    MoveToFront,
    MoveToRoot,
}

internal sealed class SearchCommand : WearlineCommand
{
    private readonly Option<SearchRule?> rule = Opt.Choice<SearchRule>("--rule", "A list or a tree (default move-to-front).");
    private readonly Option<double[]?> weights = Opt.Numbers("--weights", "W1,W2", "Fixed weights, in the order of the keys.");
    private readonly Option<string?> law = Opt.Text(
        "--law", "EXPR", "Random weights: constant(), gamma(shape=), poisson(mean=), geometric(p=), pareto(alpha=), power(exponent=) or "
        + "stable(index=). Put ';' between laws to give one for each item.");

    private readonly Option<int?> items = Opt.Whole("--items", "N", "How many items share --law. Without it, the limit of a long list.");
    private readonly Option<double?> lambda = Opt.Number("--poisson-dirichlet", "LAMBDA", "The limit of Dirichlet weights of this total.");
    private readonly Option<int?> runs = Opt.Whole("--runs", "N", "Also run the rule itself, on so many lists or trees.");
    private readonly Option<int?> seed = Opt.Seed();

    public SearchCommand()
        : base("search", "The cost of finding an item in a list or tree that moves each one found to the top.",
            "wearline populations search --law \"gamma(shape=2)\" --items 20 --runs 1000") =>
        Takes(rule, weights, law, items, lambda, runs, seed);

    protected override IResult Run(Invocation call)
    {
        if (new Option[] { weights, law, lambda }.Count(call.Has) != 1)
        {
            throw new InputException("Give one of --weights, --law and --poisson-dirichlet.");
        }

        SearchRule chosen = call.Get(rule) ?? SearchRule.MoveToFront;
        bool list = chosen == SearchRule.MoveToFront;
        WeightLaw[] laws = [.. call.Get(law)?.Split(';').Select(text => WeightLaw.Read(ExpressionParser.Parse(text))) ?? []];
        if (call.Has(items) && laws.Length != 1)
        {
            throw new InputException("--items goes with one --law. Drop it.");
        }

        if (call.Has(lambda) || (laws.Length == 1 && !call.Has(items)))
        {
            return list && !call.Has(runs)
                ? Limit(call.Get(lambda), laws)
                : throw new InputException("A limit is known only for move-to-front, and cannot be simulated. Give --law with --items.");
        }

        SearchCost cost = (call.Get(weights), call.Get(items)) switch
        {
            (double[] given, _) => list ? MoveToFront.Cost(given) : MoveToRoot.Cost(given),
            (_, int n) => list ? MoveToFront.Cost(laws[0], n) : MoveToRoot.Cost(laws[0], n),
            _ => list ? MoveToFront.Cost(laws) : MoveToRoot.Cost(laws),
        };
        if (call.Get(runs) is not int count)
        {
            return new SearchResult(chosen, cost, null);
        }

        laws = call.Get(weights)?.Where(weight => weight > 0).Select(WeightLaw.Constant).ToArray()
            ?? (call.Get(items) is int many ? [.. Enumerable.Repeat(laws[0], many)] : laws);
        var terms = new SearchSimulation { Runs = count, Seed = call.Seed(seed), Confidence = Confidence(call) };
        return new SearchResult(chosen, cost, list ? MoveToFront.Simulate(laws, terms) : MoveToRoot.Simulate(laws, terms));
    }

    private static IResult Limit(double? lambda, WeightLaw[] laws) =>
        lambda is double total ? new SearchResult(SearchRule.MoveToFront, MoveToFront.PoissonDirichletLimit(total), null)
        : laws[0] is StableWeight stable ? new SearchResult(SearchRule.MoveToFront, MoveToFront.StableLimit(stable.Index), null)
        : new SearchLimitResult(new SearchLimit(laws[0]));
}
