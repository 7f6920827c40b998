namespace Wearline.Populations;

/// <summary>A binary search tree in which each requested key is rotated up to the root. The weights are in the order of the keys.</summary>
public static class MoveToRoot
{
    private const int MostRandomItems = 60;

    /// <summary>The depth for fixed weights, which must be above 0.</summary>
    public static SearchCost Cost(IReadOnlyList<double> weights) =>
        BySums([.. weights.Select(weight => Require.Positive(weight, "Each weight"))], 0);

    /// <summary>The depth averaged over independent weights, one law for each key.</summary>
    public static SearchCost Cost(IReadOnlyList<WeightLaw> laws)
    {
        Require.AtLeast(laws.Count, 1, "The number of items");
        if (laws.All(law => law is GammaWeight gamma && gamma.Scale == (laws[0] as GammaWeight)?.Scale))
        {
            return BySums([.. laws.Select(law => ((GammaWeight)law).Shape)], 1);
        }

        Require.That(laws.Count <= MostRandomItems, laws.Count, "The number of items with such laws", $"at most {MostRandomItems}");
        bool alike = laws.All(law => law == laws[0]);
        double[] moments = TransformGrid.Integrate(laws, 2, t =>
        {
            double[] outer = TransformGrid.Of(laws, 0, t);
            return (v, weight, sums) =>
            {
                (double[] inner, double[] slope) = (TransformGrid.Of(laws, 0, v), TransformGrid.Of(laws, 1, v));

                // The sum over pairs of keys, taking each key in turn as before, between or after them.
                (double before, double between, double after) = (1, 0, 0);
                for (int k = 0; k < outer.Length; k++)
                {
                    (before, between, after) =
                        (before * outer[k], (between * inner[k]) + (before * slope[k]), (after * outer[k]) + (between * slope[k]));
                }

                sums[0] += 2 * weight * after;
                sums[1] += alike ? 8 * weight * slope[0] * slope[0] * Triples(laws.Count, outer[0], inner[0]) : 0;
            };
        });
        return new SearchCost(moments[0], alike ? moments[0] + moments[1] : null);
    }

    /// <summary>The depth averaged over the weights of <paramref name="items"/> keys that share one law.</summary>
    public static SearchCost Cost(WeightLaw law, int items)
    {
        double n = Require.AtLeast(items, 1, "The number of items");
        if (law is not (GammaWeight or ConstantWeight))
        {
            Require.That(items <= MostRandomItems, items, "The number of items with such a law", $"at most {MostRandomItems}");
            return Cost([.. Enumerable.Repeat(law, items)]);
        }

        double extra = law is GammaWeight gamma ? 1 / gamma.Shape : 0;
        (double first, double second, double earlier) = (0, 0, 0);
        for (int i = 1; i < items; i++)
        {
            double u = 1 / (i + 1 + extra);
            (first, second, earlier) = (first + ((n - i) * u), second + ((n - i) * u * earlier), earlier + u);
        }

        return new SearchCost(2 * first / n, ((2 * first) + (8 * second)) / n);
    }

    /// <summary>The mean depth from running the rule itself, with its simulation error. Each run draws new weights.</summary>
    public static Estimate Simulate(IReadOnlyList<WeightLaw> laws, SearchSimulation? terms = null) =>
        (terms ?? new SearchSimulation()).Run(laws, order =>
        {
            var tree = new SearchTree(order);
            return tree.Request;
        });

    // An offset of 1 turns fixed weights into the parameters of Dirichlet ones.
    private static SearchCost BySums(double[] a, double offset)
    {
        Require.That(a.Length is >= 1 and <= 20_000, a.Length, "The number of items", "from 1 to 20000");
        (double pairs, double triples) = (0, 0);
        foreach (double[] row in new[] { a, [.. Enumerable.Reverse(a)] })
        {
            for (int i = 0; i < row.Length; i++)
            {
                // Sums run along the row, since differences of prefix sums lose small weights.
                (double width, double middles) = (row[i] + offset, 0);
                for (int k = i + 1; k < row.Length; k++)
                {
                    double share = row[k] / (width += row[k]);
                    (pairs, triples, middles) = (pairs + (row[i] * share), triples + (row[i] * share * middles), middles + share);
                }
            }
        }

        return new SearchCost(pairs / a.Sum(), (pairs + (4 * triples)) / a.Sum());
    }

    private static double Triples(int n, double outer, double inner)
    {
        // rest(j) is the sum over i of (n - i - j) inner^(i-1) outer^(n-i-j-1), built from the largest j down.
        (double sum, double rest, double power) = (0, 0, 1);
        for (int j = n - 2; j >= 1; j--, power *= outer)
        {
            rest = (rest * inner) + ((n - 1 - j) * power);
            sum += rest * (Math.Pow(outer, j) - Math.Pow(inner, j)) / j;
        }

        return sum;
    }
}
