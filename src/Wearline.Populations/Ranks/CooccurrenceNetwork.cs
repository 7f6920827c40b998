namespace Wearline.Populations;

/// <summary>Two taxa whose shares rise and fall together, or against each other.</summary>
/// <param name="First">A column of the counts, from 0.</param>
/// <param name="Second">A later one.</param>
/// <param name="Rho">The rank correlation of their shares.</param>
/// <param name="QValue">Its p-value, adjusted over all pairs by Benjamini and Hochberg's rule.</param>
public sealed record Cooccurrence(int First, int Second, double Rho, double QValue);

/// <summary>The taxa whose shares are correlated across samples. Shares sum to 1, so an edge is no evidence of an interaction.</summary>
public sealed class CooccurrenceNetwork
{
    private readonly Dictionary<int, HashSet<int>> neighbours;

    private CooccurrenceNetwork(int[] nodes, Cooccurrence[] edges)
    {
        (Nodes, Edges) = (nodes, edges);
        neighbours = nodes.ToDictionary(node => node, _ => new HashSet<int>());
        foreach (Cooccurrence edge in edges)
        {
            neighbours[edge.First].Add(edge.Second);
            neighbours[edge.Second].Add(edge.First);
        }
    }

    /// <summary>The columns that are present often enough, and whose share varies.</summary>
    public IReadOnlyList<int> Nodes { get; }

    /// <summary>The pairs that pass both limits.</summary>
    public IReadOnlyList<Cooccurrence> Edges { get; }

    /// <summary>The number of edges at each node.</summary>
    public IReadOnlyList<int> Degrees => [.. Nodes.Select(node => neighbours[node].Count)];

    /// <summary>The share of the pairs that are edges.</summary>
    public double Density => 2.0 * Edges.Count / Nodes.Count / (Nodes.Count - 1);

    /// <summary>The share of the connected triples that close into a triangle.</summary>
    public double Transitivity => Edges.Sum(edge => (double)neighbours[edge.First].Count(neighbours[edge.Second].Contains))
        / Math.Max(1, Degrees.Sum(degree => degree * (degree - 1.0) / 2));

    /// <summary>The number of connected parts; a node alone is one.</summary>
    public int Components
    {
        get
        {
            HashSet<int> reached = [];
            return Nodes.Count(start =>
            {
                bool isNew = !reached.Contains(start);
                for (var open = new Stack<int>([start]); open.TryPop(out int node);)
                {
                    (reached.Add(node) ? neighbours[node] : []).ToList().ForEach(open.Push);
                }

                return isNew;
            });
        }
    }

    /// <param name="counts">A row for each sample, and a column for each taxon.</param>
    /// <param name="leastRho">The smallest size of a correlation that is kept.</param>
    /// <param name="falseDiscoveryRate">The largest q-value that is kept.</param>
    /// <param name="leastSamples">The samples in which a taxon must be present.</param>
    public static CooccurrenceNetwork Of(
        IReadOnlyList<IReadOnlyList<double>> counts, double leastRho = 0.6, double falseDiscoveryRate = 0.05, int leastSamples = 5)
    {
        Require.Probability(leastRho, "The least correlation");
        Require.Probability(falseDiscoveryRate, "The false discovery rate");
        int taxa = counts.Count == 0 ? 0 : counts[0].Count;
        double Total(IReadOnlyList<double> row, int i)
        {
            Require.That(row.Count == taxa, row.Count, $"The number of counts of sample {i + 1}", $"{taxa}, as in the first");
            double sum = row.Sum(count => Require.NonNegative(count, $"Each count of sample {i + 1}"));
            return Require.Positive(sum, $"The total of sample {i + 1}");
        }
        double[] totals = [.. counts.Select(Total)];
        double[][] ranks =
            [.. Enumerable.Range(0, taxa).Select(taxon => Ranking.Centred(counts.Zip(totals, (row, total) => row[taxon] / total)))];
        int[] nodes =
            [.. Enumerable.Range(0, taxa).Where(t => counts.Count(row => row[t] > 0) >= leastSamples && ranks[t].Any(rank => rank != 0))];
        if (nodes.Length < 2)
        {
            throw new NotEstimableException($"Fewer than two taxa vary and are present in {leastSamples} samples, so there is no network.");
        }

        Require.That(nodes.Length <= 3000, nodes.Length, "The number of taxa that are kept", "at most 3000");
        Cooccurrence Pair(int a, int b)
        {
            var test = Spearman.OfRanks(ranks[a], ranks[b]);
            return new(a, b, test.Rho, test.PValue);
        }
        Cooccurrence[] pairs =
            [.. Chunks.Map(nodes.Length, i => Array.ConvertAll(nodes[(i + 1)..], b => Pair(nodes[i], b))).SelectMany(row => row)];
        (double q, int place) = (1, pairs.Length);
        foreach (int i in Enumerable.Range(0, pairs.Length).OrderByDescending(i => pairs[i].QValue).ToArray())
        {
            pairs[i] = pairs[i] with { QValue = q = Math.Min(q, pairs[i].QValue * pairs.Length / place--) };
        }

        return new CooccurrenceNetwork(
            nodes, Array.FindAll(pairs, pair => Math.Abs(pair.Rho) >= leastRho && pair.QValue <= falseDiscoveryRate));
    }
}
