namespace Wearline.Populations;

/// <summary>The terms of a simulation of either rule.</summary>
public sealed record SearchSimulation
{
    /// <summary>The number of independent lists or trees.</summary>
    public int Runs { get; init; } = 1000;

    /// <summary>The requests to each, whose costs are averaged.</summary>
    public int Requests { get; init; } = 200;

    /// <summary>
    /// Whether each starts in the order of the keys, to show the cost before the rule has settled; else it starts settled.
    /// </summary>
    public bool StartsInKeyOrder { get; init; }

    /// <summary>The same seed gives the same result.</summary>
    public long Seed { get; init; } = 1;

    internal double Confidence { get; init; } = 0.95;

    /// <summary>
    /// <paramref name="build"/> takes the order of the items, and gives the function that serves a request and returns its cost.
    /// </summary>
    internal Estimate Run(IReadOnlyList<WeightLaw> laws, Func<int[], Func<int, int>> build)
    {
        double work =
            (double)Require.AtLeast(laws.Count, 1, "The number of items") * Runs * Require.AtLeast(Requests, 1, "The number of requests");
        Require.That(work <= 1e11, work, "Items times runs times requests", "at most 1e11");
        double MeanCost(Random random)
        {
            double[] shares = WeightLaw.DrawShares(laws, random);

            // The settled order is that of the times since each item was last requested.
            double[] since = [.. shares.Select((share, item) => StartsInKeyOrder ? item : random.NextExponential() / share)];
            Func<int, int> request = build([.. Enumerable.Range(0, shares.Length).OrderBy(item => since[item])]);
            double total = 0;
            double[] running = Array.ConvertAll(shares, share => total += share);
            int Wanted() => Sorted.CountBelow(running, random.NextDouble() * total);
            return Enumerable.Range(0, Requests).Average(_ => request(Wanted()));
        }
        return Simulation.Mean(Runs, Seed, MeanCost, Confidence);
    }
}
