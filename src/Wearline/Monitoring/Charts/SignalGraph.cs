namespace Wearline.Monitoring;

/// <summary>
/// Every way in which a sample can signal, as a graph. The reference cuts the ages into cells; a node of level h holds the new lives
/// that fell before cell h and their score, and has an edge for each number that can fall into it. A path ends once its fate is sure.
/// </summary>
internal sealed class SignalGraph
{
    private const int MostEdges = 2_000_000;
    private const int Signal = 0;
    private const int Boundary = 1;
    private const int Root = 2;

    private readonly List<Edge[]> levels = [];
    private readonly int n;
    private readonly int nodeCount;

    /// <param name="score">The statistic.</param>
    /// <param name="limit">Sums from here on signal.</param>
    /// <param name="boundary">Sums from here up to the limit may signal by chance.</param>
    /// <exception cref="NotEstimableException">The graph is too large.</exception>
    public SignalGraph(RankScore score, double limit, double boundary)
    {
        n = score.N;
        (limit, boundary) = (limit - RankScore.Tolerance, boundary - RankScore.Tolerance);
        double[] least = Remaining(score, score.M);
        List<(int Id, int Used, double Sum)> nodes = [(Root, 0, 0)];
        nodeCount = Root + 1;
        for (int cell = 0; nodes.Count > 0; cell++)
        {
            (double[] here, double[] most) = (Remaining(score, cell), Remaining(score, cell + 1));
            Dictionary<(int, double), (int Id, int Used, double Sum)> next = [];
            List<Edge> edges = [];
            foreach ((int id, int before, double start) in nodes)
            {
                for (int used = before; used <= n; used++)
                {
                    double sum = start + here[before] - here[used];
                    (double low, double high) = (sum + least[used], sum + most[used]);
                    if (high >= boundary)
                    {
                        bool open = low < limit && (low < boundary || high >= limit);
                        (int, double) key = (used, Math.Round(sum * 1e9));
                        nodeCount += open && next.TryAdd(key, (nodeCount, used, sum)) ? 1 : 0;
                        edges.Add(
                            new Edge(id, open ? next[key].Id : low >= limit ? Signal : Boundary, Index(n - before, used - before), used));
                    }
                }
            }

            levels.Add([.. edges]);
            nodes = [.. next.Values];
            EdgeCount += edges.Count;
            if (EdgeCount > MostEdges)
            {
                throw new NotEstimableException("A sample can signal in too many ways for this chart's run length to be computed.");
            }
        }
    }

    /// <summary>How many of the shortest reference lives matter.</summary>
    public int Depth => levels.Count;

    public int EdgeCount { get; }

    /// <summary>The logs of the chances that a sample signals and that it lands on the boundary.</summary>
    /// <param name="hazards">For each cell, the chance that a life which reaches it ends in it.</param>
    /// <param name="masses">Room for a number at each node, from <see cref="NewMasses"/>.</param>
    public (double Signal, double Boundary) LogChances(Tails[] hazards, double[] masses)
    {
        Array.Clear(masses);
        masses[Root] = 1;
        double[] binomial = new double[Index(n + 1, 0)];
        for (int cell = 0; cell < Depth; cell++)
        {
            FillBinomial(hazards[cell].Lower, hazards[cell].Upper, binomial);
            foreach (Edge edge in levels[cell])
            {
                masses[edge.To] += masses[edge.From] * binomial[edge.Term];
            }
        }

        return masses[Signal] + masses[Boundary] > 1e-250
            ? (Math.Log(masses[Signal]), Math.Log(masses[Boundary]))
            : InLogs(hazards, masses);
    }

    public double[] NewMasses() => new double[nodeCount];

    /// <summary>Of all ways to signal, the numbers of lives ended by each cell that cost least at these prices, none negative.</summary>
    public double[] Cheapest(double[] prices)
    {
        double[] costs = new double[nodeCount];
        costs.AsSpan(Root).Fill(double.PositiveInfinity);
        Edge[] best = new Edge[nodeCount];
        double later = 0;
        for (int cell = Depth - 1; cell >= 0; later += prices[cell--])
        {
            foreach (Edge edge in levels[cell])
            {
                double cost = (edge.Used * (prices[cell] + (edge.To < Root ? later : 0))) + costs[edge.To];
                if (cost < costs[edge.From])
                {
                    (costs[edge.From], best[edge.From]) = (cost, edge);
                }
            }
        }

        double[] ended = new double[Depth];
        for (int cell = 0, node = Root; node >= Root; node = best[node].To, cell++)
        {
            ended.AsSpan(cell).Fill(best[node].Used);
        }

        return ended;
    }

    private static int Index(int left, int ending) => (left * (left + 1) / 2) + ending;

    /// <summary>For each number of lives used, the score of the rest if all end in one cell.</summary>
    private static double[] Remaining(RankScore score, int cell)
    {
        double[] sums = new double[score.N + 1];
        for (int used = score.N - 1; used >= 0; used--)
        {
            sums[used] = sums[used + 1] + score.Of(cell, used + 1);
        }

        return sums;
    }

    private void FillBinomial(double p, double q, double[] terms)
    {
        terms[0] = 1;
        for (int left = 1; left <= n; left++)
        {
            for (int ending = 0, above = Index(left - 1, 0); ending <= left; ending++)
            {
                terms[above + left + ending] = (ending < left ? q * terms[above + ending] : 0)
                    + (ending > 0 ? p * terms[above + ending - 1] : 0);
            }
        }
    }

    // The same sum for a reference so extreme that the chances underflow.
    private (double Signal, double Boundary) InLogs(Tails[] hazards, double[] logs)
    {
        Array.Fill(logs, double.NegativeInfinity);
        logs[Root] = 0;
        for (int cell = 0; cell < Depth; cell++)
        {
            Tails hazard = hazards[cell];
            double[] terms = [.. Enumerable.Range(0, n + 1)
                .SelectMany(left => Enumerable.Range(0, left + 1).Select(ending => ReferenceDraws.LogBinomial(left, ending, hazard)))];
            foreach (Edge edge in levels[cell])
            {
                logs[edge.To] = Elementary.LogAdd(logs[edge.To], logs[edge.From] + terms[edge.Term]);
            }
        }

        return (logs[Signal], logs[Boundary]);
    }

    /// <summary>Term indexes a triangle of binomial probabilities; Used counts the lives that have ended after this edge.</summary>
    private readonly record struct Edge(int From, int To, int Term, int Used);
}
