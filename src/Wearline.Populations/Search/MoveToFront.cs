using MathNet.Numerics;

namespace Wearline.Populations;

/// <summary>A list in which each requested item moves to the head, such as a checklist that puts the last cause found on top.</summary>
public static class MoveToFront
{
    /// <summary>With random weights, the whole law is worked out up to this many items.</summary>
    private const int MostRandomItems = 30;

    /// <summary>The stationary chance of an order, given as the items' indices from the head on.</summary>
    public static double OrderProbability(IReadOnlyList<double> weights, IReadOnlyList<int> order)
    {
        double[] shares = SearchCost.Shares(weights);
        Require.That(
            order.Order().SequenceEqual(Enumerable.Range(0, shares.Length)),
            order.Count,
            "The order's length",
            "that of the list, with each index once");
        (double chance, double rest) = (1, 0);
        foreach (double share in order.Reverse().Select(item => Require.Positive(shares[item], "Each weight")))
        {
            chance *= share / (rest += share);
        }

        return chance;
    }

    /// <summary>The cost for fixed weights. Items of weight 0 sink to the end, and play no part.</summary>
    public static SearchCost Cost(IReadOnlyList<double> weights)
    {
        double[] p = [.. SearchCost.Shares(weights).Where(share => share > 0).OrderDescending()];
        Require.That(p.Length <= SearchCost.MostProbabilities, p.Length, "The number of items", "at most 1000 (the limit laws cover more)");
        double step = Math.Min(0.1, 0.5 / Math.Sqrt(p.Length));
        double[] chances = new double[p.Length];
        for (double s = Math.Exp(-40); s * p[^1] < 50; s *= Math.Exp(step))
        {
            double[] behind = Array.ConvertAll(p, share => Math.Exp(-share * s));
            double[] ahead = Array.ConvertAll(p, share => -Elementary.Expm1(-share * s));
            AddPositions([.. p.Zip(behind, (share, chance) => share * share * chance)], behind, ahead, s * step, chances);
        }

        return FromLaw(chances) with
        {
            BestFixedOrder = p.Select((share, place) => share * place).Sum(),
            Entropy = -p.Sum(share => share * Math.Log2(share)),
        };
    }

    /// <summary>The cost averaged over independent weights, one law for each item.</summary>
    public static SearchCost Cost(IReadOnlyList<WeightLaw> laws)
    {
        Require.AtLeast(laws.Count, 1, "The number of items");
        if (laws.All(law => law is StableWeight stable && stable.Index == (laws[0] as StableWeight)?.Index))
        {
            double[] cells = SearchCost.Shares([.. laws.Select(law => ((StableWeight)law).Mass)]);
            double index = ((StableWeight)laws[0]).Index;
            return new SearchCost(cells.SelectMany((c, i) => cells.Take(i).Select(d => 2 * c * d * StablePair(index, c + d))).Sum(), null);
        }

        Require.That(laws.Count <= MostRandomItems, laws.Count, "The number of items with laws of their own", $"at most {MostRandomItems}");
        return FromLaw(TransformGrid.Integrate(laws, laws.Count, v =>
        {
            double[] before = TransformGrid.Of(laws, 0, v);
            return (r, weight, sums) =>
            {
                double[] behind = TransformGrid.Of(laws, 0, r);
                AddPositions(
                    TransformGrid.Of(laws, 2, r), behind, [.. before.Zip(behind, (all, late) => Math.Max(0, all - late))], weight, sums);
            };
        }));
    }

    /// <summary>The cost averaged over the weights of <paramref name="items"/> items that share one law.</summary>
    public static SearchCost Cost(WeightLaw law, int items)
    {
        double n = Require.AtLeast(items, 1, "The number of items");
        if (law is GammaWeight or ConstantWeight or StableWeight || items <= 10)
        {
            return law switch
            {
                GammaWeight gamma => OfDirichlet(n, gamma.Shape),
                ConstantWeight => OfDirichlet(n, 1e100),
                StableWeight stable => new SearchCost(items == 1 ? 0 : (1 - (1 / n)) * StablePair(stable.Index, 2 / n), null),
                _ => Cost([.. Enumerable.Repeat(law, items)]),
            };
        }

        Require.That(items <= 1_000_000, items, "The number of items", "at most a million (the limit law covers more)");
        double[] moments = TransformGrid.Integrate([.. Enumerable.Repeat(law, items)], 2, v =>
        {
            double early = law.Transform(0, v);
            return (r, weight, sums) =>
            {
                double pair = weight * n * (n - 1) * Math.Pow(Math.Min(early, 1), n - 3) * Math.Pow(law.Transform(1, r), 2);
                sums[0] += pair * early;
                sums[1] += pair * (early + (2 * (n - 2) * (early - law.Transform(0, r))));
            };
        });
        return new SearchCost(moments[0], moments[1]);
    }

    /// <summary>
    /// The limit of ever more Dirichlet weights whose parameters sum to <paramref name="lambda"/>: a geometric cost of that mean.
    /// </summary>
    public static SearchCost PoissonDirichletLimit(double lambda) => new(Require.Positive(lambda, "lambda"), lambda * (1 + (2 * lambda)))
    {
        Probabilities =
            [.. Enumerable.Range(0, SearchCost.MostProbabilities).Select(j => Math.Pow(lambda / (1 + lambda), j) / (1 + lambda))],
        BestFixedOrder = lambda * Elementary.LogTwo,
        Entropy = (SpecialFunctions.DiGamma(lambda + 1) + GammaFunctions.EulerGamma) / Elementary.LogTwo,
    };

    /// <summary>The limit of ever more stable weights. Moment k is finite only for an index below 1/(k + 1).</summary>
    public static SearchCost StableLimit(double index)
    {
        double tail = 1;
        double Next(int j)
        {
            double chance = tail * ((1 / index) - 1) / ((1 / index) + j);
            tail *= (j + 1) / ((1 / index) + j);
            return chance;
        }

        return new SearchCost(StableMoment(Require.OpenProbability(index, "index"), 1), StableMoment(index, 2))
        {
            Probabilities = [.. Enumerable.Range(0, SearchCost.MostProbabilities).Select(Next)],
            BestFixedOrder = index < 0.5 ? SortingGain(-index) / 2 : double.PositiveInfinity,
        };
    }

    /// <summary>The mean cost of running the rule itself, with its simulation error. Each run draws new weights.</summary>
    public static Estimate Simulate(IReadOnlyList<WeightLaw> laws, SearchSimulation? terms = null) =>
        (terms ?? new SearchSimulation()).Run(laws, order =>
        {
            List<int> list = [.. order];
            return item =>
            {
                int place = list.IndexOf(item);
                list.RemoveAt(place);
                list.Insert(0, item);
                return place;
            };
        });

    internal static double StableMoment(double index, int order)
    {
        double Stirling(int k, int l) => l == k ? 1 : l == 0 || l > k ? 0 : (l * Stirling(k - 1, l)) + Stirling(k - 1, l - 1);
        double Term(int l) => Enumerable.Range(1, l).Aggregate(Stirling(order, l), (product, i) => product * i * i / ((1 / index) - 1 - i));
        return index * (order + 1) < 1 ? Enumerable.Range(1, order).Sum(Term) : double.PositiveInfinity;
    }

    private static SearchCost OfDirichlet(double n, double a)
    {
        double tail = 1;
        double Next(int j)
        {
            double chance = tail * (1 + a) / (((n - j) * a) + 1);
            tail *= (n - j - 1) * a / (((n - j) * a) + 1);
            return chance;
        }

        double mean = a * (n - 1) / ((2 * a) + 1);
        return new SearchCost(mean, mean * ((2 * a * n) - a + 1) / ((3 * a) + 1))
        {
            Probabilities = [.. Enumerable.Range(0, (int)Math.Min(n, SearchCost.MostProbabilities)).Select(Next)],
            BestFixedOrder = -(n - 1) / 2 * SortingGain(a),
            Entropy = (SpecialFunctions.DiGamma((n * a) + 1) - SpecialFunctions.DiGamma(a + 1)) / Elementary.LogTwo,
        };
    }

    // Gamma(a + 1/2) / (Gamma(1/2) Gamma(a + 1)) - 1.
    private static double SortingGain(double a) => Elementary.Expm1(Math.Abs(a) < 1e-4
        ? a * ((-2 * Elementary.LogTwo) + (a * ((Math.PI * Math.PI / 6) - (2 * 1.2020569031595942 * a))))
        : GammaFunctions.LogBeta(a + 0.5, 0.5) - Math.Log(Math.PI));

    // For two cells of joint mass b, in the log of the variable, since the integrand turns at b.
    private static double StablePair(double index, double b) => Quadrature.Integrate(
        u => Math.Exp((u / index) - (2 * Math.Log(b + ((1 - b) * Math.Exp(u))))), Math.Log(b) - (40 * index),
        0, [Math.Log(b), -index, -10 * index]);

    private static SearchCost FromLaw(double[] chances)
    {
        double mean = chances.Select((chance, cost) => chance * cost).Sum();
        double meanSquare = chances.Select((chance, cost) => chance * cost * cost).Sum();
        return new SearchCost(mean, meanSquare) { Probabilities = chances };
    }

    // Adds the coefficients of the sum over i of wanted_i times the product over the others of (behind + z ahead), with no subtraction.
    private static void AddPositions(double[] wanted, double[] behind, double[] ahead, double weight, double[] sums)
    {
        (double[] all, double[] withWanted) = (new double[sums.Length], new double[sums.Length]);
        all[0] = weight;
        for (int j = 0; j < sums.Length; j++)
        {
            for (int k = j; k >= 0; k--)
            {
                withWanted[k] = (withWanted[k] * behind[j]) + (k > 0 ? withWanted[k - 1] * ahead[j] : 0) + (wanted[j] * all[k]);
            }

            for (int k = Math.Min(j + 1, sums.Length - 1); k >= 0; k--)
            {
                all[k] = (all[k] * behind[j]) + (k > 0 ? all[k - 1] * ahead[j] : 0);
            }
        }

        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += withWanted[k];
        }
    }
}
