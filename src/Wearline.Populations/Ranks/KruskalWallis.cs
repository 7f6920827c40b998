namespace Wearline.Populations;

/// <summary>Whether several groups, such as the growth estimates of several sites, differ in rank.</summary>
/// <param name="Statistic">H, corrected for ties.</param>
/// <param name="ChiSquarePValue">The large-sample p-value, which is poor for small groups.</param>
/// <param name="PValue">By permutation: exact up to 16 values, and else simulated, with a standard error.</param>
public sealed record KruskalWallis(double Statistic, double ChiSquarePValue, Estimate PValue)
{
    private const int MostExact = 16;

    /// <summary>Runs the test. It ignores how precise each value is.</summary>
    public static KruskalWallis Of(IEnumerable<IReadOnlyList<double>> groups, int runs = 9999, long seed = 1)
    {
        IReadOnlyList<double>[] filled = [.. groups.Where(group => group.Count > 0)];
        Require.AtLeast(filled.Length, 2, "The number of groups with values");
        int[] sizes = Array.ConvertAll(filled, group => group.Count);
        double[] ranks = Ranking.Centred(filled.SelectMany(group => group));
        double spread = ranks.Sum(rank => rank * rank) / (ranks.Length - 1);
        if (spread == 0)
        {
            return new KruskalWallis(0, 1, new Estimate(1));
        }

        double Between(double[] dealt)
        {
            int at = 0;
            return sizes.Sum(size => Math.Pow(dealt[at..(at += size)].Sum(), 2) / size);
        }

        double observed = Between(ranks);
        double least = observed - (1e-9 * spread);
        Estimate p = ranks.Length <= MostExact
            ? new Estimate(Exact(ranks, sizes, least))
            : Simulation.PValue(runs, seed, random =>
            {
                double[] shuffled = [.. ranks];
                random.Shuffle(shuffled);
                return Between(shuffled) >= least;
            });
        return new KruskalWallis(observed / spread, Significance.ChiSquare(observed / spread, sizes.Length - 1), p);
    }

    // Deals the ranks one at a time. A state is each group's size, places left and doubled rank sum, sorted so that equal states merge.
    private static double Exact(double[] ranks, int[] sizes, double least)
    {
        const int Offset = 1000;
        static string Key(IEnumerable<(int Size, int Left, int Sum)> groups) =>
            string.Concat(groups.Order().Select(group => $"{(char)group.Size}{(char)group.Left}{(char)(group.Sum + Offset)}"));
        static (int Size, int Left, int Sum)[] Groups(string key) =>
            [.. key.Chunk(3).Select(part => ((int)part[0], (int)part[1], part[2] - Offset))];

        Dictionary<string, double> states = new() { [Key(sizes.Select(size => (size, size, 0)))] = 1 };
        foreach ((int dealt, double rank) in ranks.Order().Index())
        {
            Dictionary<string, double> next = [];
            foreach ((string key, double chance) in states)
            {
                (int Size, int Left, int Sum)[] groups = Groups(key);
                foreach ((int taker, (int size, int left, int sum)) in groups.Index().Where(group => group.Item.Left > 0))
                {
                    string after = Key(groups.Select((group, g) => g == taker ? (size, left - 1, sum + (int)(2 * rank)) : group));
                    next[after] = next.GetValueOrDefault(after) + (chance * left / (ranks.Length - dealt));
                }
            }

            states = next;
        }

        return Math.Min(
            1, states.Where(state => Groups(state.Key).Sum(g => g.Sum * g.Sum / (4.0 * g.Size)) >= least).Sum(state => state.Value));
    }
}
