using Wearline.Inference;
using Wearline.Populations;

namespace Wearline.Accuracy;

internal static class PartitionItems
{
    [Item("D1", "Random shares: Dirichlet density and samplers")]
    public static Answers Shares(Case c)
    {
        if (c.Has("x"))
        {
            return new() { ["log_density"] = Dirichlet.LogDensity(c["x"].Numbers, c["a"].Numbers) };
        }

        WeightLaw law = c["subordinator"].Text == "gamma" ? WeightLaw.Gamma(c["parameter"]) : WeightLaw.Stable(c["parameter"]);
        WeightLaw[] laws = [.. Enumerable.Repeat(law, c["n"].Whole)];
        Estimate mean = Simulation.Mean(100_000, 1, random => WeightLaw.DrawShares(laws, random).Sum(share => share * share));
        return new() { ["mean_sum_p2"] = new Simulated(mean.Value, mean.StandardError ?? 0, 0) };
    }

    [Item("D2", "Move-to-front: stationary order")]
    public static Answers Order(Case c) =>
        new()
        {
            ["probability"] = MoveToFront.OrderProbability(
            c["weights"].Numbers, [.. c["order_zero_based"].Items.Select(item => item.Whole)])
        };

    [Item("D3", "Move-to-front: fixed weights")]
    public static Answers Fixed(Case c) => Of(c, MoveToFront.Cost(c["weights"].Numbers));

    [Item("D4", "Move-to-front: Dirichlet weights")]
    public static Answers OfDirichlet(Case c) => Of(c, MoveToFront.Cost(WeightLaw.Gamma(c["a"]), c["n"].Whole));

    [Item("D5", "Move-to-front: Poisson-Dirichlet limit")]
    public static Answers PoissonDirichlet(Case c) => Of(c, MoveToFront.PoissonDirichletLimit(c["lambda"]));

    [Item("D6", "Move-to-front: independent random weights")]
    public static Answers Independent(Case c)
    {
        WeightLaw[] laws = [.. c["laws"].Items.Select(Law)];
        return Of(c, MoveToFront.Cost(laws)).And(new() { ["prob_some_weight_positive"] = WeightLaw.ChanceOfAny(laws) });
    }

    [Item("D7", "Move-to-front: limit laws")]
    public static Answers Limit(Case c)
    {
        var limit = new SearchLimit(Law(c["weight"]));
        return c.Has("x")
            ? new()
            {
                ["cdf"] = c["x"].Numbers.Select(limit.Cdf),
                ["density"] = c["x"].Numbers.Select(limit.Density),
                ["mean"] = limit.Mean
            }
            : new()
            {
                ["approximation"] = limit.LaplaceTransform(c["n"].Whole, c["u"]),
                ["exact"] = MoveToFront.Cost(Law(c["weight"]), c["n"].Whole).LaplaceTransform(c["u"]),
            };
    }

    [Item("D8", "Move-to-front: stable weights")]
    public static Answers Stable(Case c) =>
        c.Has("cells") ? Of(c, MoveToFront.Cost([.. c["cells"].Numbers.Select(mass => WeightLaw.Stable(c["gamma"], mass))]))
        : c.Has("n") ? Of(c, MoveToFront.Cost(WeightLaw.Stable(c["gamma"]), c["n"].Whole))
        : Of(c, MoveToFront.StableLimit(c["gamma"]))
            .And(new() { ["moments_1_to_4"] = Enumerable.Range(1, 4).Select(order => MoveToFront.StableMoment(c["gamma"], order)) });

    [Item("D9", "Move-to-root: fixed weights")]
    public static Answers Tree(Case c) =>
        Of(c, c.Has("weights") ? MoveToRoot.Cost(c["weights"].Numbers) : MoveToRoot.Cost(WeightLaw.Constant(), c["n"].Whole));

    [Item("D10", "Move-to-root: random weights")]
    public static Answers RandomTree(Case c) => Of(
        c,
        c.Has("n")
            ? MoveToRoot.Cost(c.Has("weight") ? Law(c["weight"]) : WeightLaw.Gamma(c["a"]), c["n"].Whole)
            : MoveToRoot.Cost([.. c["a"].Numbers.Select(a => WeightLaw.Gamma(a))]));

    [Item("D11", "Dirichlet evenness from a size-biased order")]
    public static Answers Sticks(Case c)
    {
        (StickEstimates ml, StickEstimates moment) =
            (Dirichlet.EstimateFromSticks(c["size_biased_rows"].Matrix), Dirichlet.EstimateFromSticks(c["size_biased_rows"].Matrix, true));
        return new()
        {
            ["ml"] = ml.Sticks.Select(stick => stick.Value),
            ["ml_average"] = ml.Average.Value,
            ["moment"] = moment.Sticks.Select(stick => stick.Value),
            ["moment_average"] = moment.Average.Value,
        };
    }

    [Item("D12", "Dirichlet evenness: variances")]
    public static Answers Variances(Case c)
    {
        (int n, double theta) = (c["n"].Whole, c["theta"]);
        IEnumerable<double> Each(bool byMoments) =>
            Enumerable.Range(1, n - 1).Reverse().Select(r => Dirichlet.StickVariance(r, theta, byMoments));
        return new()
        {
            ["ml"] = Each(false),
            ["ml_average"] = Dirichlet.AverageVariance(n, theta, false),
            ["moment"] = Each(true),
            ["moment_average"] = Dirichlet.AverageVariance(n, theta, true),
            ["direct"] = Dirichlet.Variance(n, theta),
        };
    }

    [Item("D13", "Dirichlet evenness: direct estimate")]
    public static Answers Direct(Case c)
    {
        var theta = Dirichlet.EstimateTheta(c["rows"].Matrix);
        return new() { ["theta"] = theta.Value, ["se"] = theta.StandardError };
    }

    private static WeightLaw Law(Node law) => law["law"].Text switch
    {
        "dirac" => WeightLaw.Constant(law.Or("at", 1)),
        "gamma" => WeightLaw.Gamma(law["shape"], law.Or("scale", 1)),
        "poisson" => WeightLaw.Poisson(law["mean"]),
        "geometric" => WeightLaw.Geometric(law["p"]),
        "pareto" => WeightLaw.Pareto(law["alpha"]),
        "power" => WeightLaw.Power(law["s"]),
        string other => throw new KeyNotFoundException($"Unknown law {other}."),
    };

    private static Answers Of(Case c, SearchCost cost) => new()
    {
        ["mean"] = cost.Mean,
        ["second_moment"] = cost.SecondMoment,
        ["pmf"] = cost.Probabilities,
        ["pmf_first"] = () => (object)cost.Probabilities.Take(c.Whole["expected"]["pmf_first"].Items.Length),
        ["optimal_cost"] = cost.BestFixedOrder,
        ["optimal_mean"] = cost.BestFixedOrder,
        ["entropy_bits"] = cost.Entropy,
        ["laplace"] = () => (object)cost.LaplaceTransform(c["u"]),
    };
}
