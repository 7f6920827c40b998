namespace Wearline.Populations;

/// <summary>The stationary cost of a request: the number of items, or of tree levels, that come before the one that is wanted.</summary>
/// <param name="Mean">Its mean, which in a limit may be infinite.</param>
/// <param name="SecondMoment">Null where no formula is known.</param>
public sealed record SearchCost(double Mean, double? SecondMoment)
{
    /// <summary>The chances of a cost of 0, 1, 2, ..., up to 1000 of them; empty where the law is not worked out.</summary>
    public IReadOnlyList<double> Probabilities { get; init; } = [];

    /// <summary>The mean cost of a list that is sorted by weight, which no rule can beat.</summary>
    public double? BestFixedOrder { get; init; }

    /// <summary>The mean entropy of the shares, in bits.</summary>
    public double? Entropy { get; init; }

    internal const int MostProbabilities = 1000;

    /// <summary>E exp(-u cost), from <see cref="Probabilities"/>.</summary>
    public double LaplaceTransform(double u) => Probabilities.Count > 0
        ? Probabilities.Select((chance, cost) => chance * Math.Exp(-u * cost)).Sum()
        : throw new NotEstimableException("The law of this search cost is not worked out, only its moments.");

    /// <summary>Weights scaled to sum to 1.</summary>
    internal static double[] Shares(IReadOnlyList<double> weights)
    {
        double total = Require.Positive(weights.Sum(weight => Require.NonNegative(weight, "Each weight")), "The sum of the weights");
        return [.. weights.Select(weight => weight / total)];
    }
}
