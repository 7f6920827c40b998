using Wearline.Maintenance;

namespace Wearline.Repairs;

/// <summary>
/// Replace a geometric process at the first failure that ends a gap shorter than a threshold, and repair any other
/// (Bordes and Mercier, 2013). It needs no count of failures.
/// </summary>
public sealed class ShortGapReplacement(double replacementCost, double repairCost) : RepairPolicy(replacementCost, repairCost)
{
    private const int MostTerms = 1_000_000;
    private const double LogStep = 0.05;

    internal override string Name => "short-gap";

    /// <summary>The long-run cost per unit of time.</summary>
    public double CostRate(GeometricProcess process, double threshold) => CostOf(Cycle(process, threshold));

    /// <inheritdoc/>
    public override PolicyOutcome Optimize(RepairModel model)
    {
        GeometricProcess process = Geometric(model);
        PolicyOutcome byCount = new FailureCountReplacement(ReplacementCost, RepairCost).Optimize(process);
        if (byCount is not Optimum { Interval: > 1 and double count })
        {
            return byCount is Optimum ? new RunToFailure(byCount.CostRate, "No repair buys enough time to be worth its cost.") : byCount;
        }

        static double Middle((double Above, double UpTo) step) => (step.Above + step.UpTo) / 2;
        double threshold = process.Law is EmpiricalLaw ? Middle(BestStep(process)) : Scan(process, count);
        return At(model, threshold, CostRate(process, threshold));
    }

    /// <summary>The mean number of repairs between replacements, and the mean time.</summary>
    internal static (double Repairs, double Length) Cycle(GeometricProcess process, double threshold)
    {
        Require.That(threshold > 0, threshold, "The threshold", "above 0");
        Require.That(process.A <= 1, process.A, "a", "at most 1 for this policy, since growing gaps may never be short again");

        // The chance that the first k gaps are all long enough.
        double lasting = EmpiricalLaw.AtLeast(process.Law, threshold);
        if (process.A == 1)
        {
            double ending = process.Law is EmpiricalLaw ? 1 - lasting : process.Law.Cdf(threshold);
            Require.That(ending > 0, threshold, "The threshold", "one that some gap is below");
            return (lasting / ending, process.Law.Mean / ending);
        }

        (double repairs, double scales) = (0, 1);
        for (int k = 1; k <= MostTerms; k++)
        {
            double scale = process.Scale(k + 1);
            (repairs, scales) = (repairs + lasting, scales + (scale * lasting));
            double next = EmpiricalLaw.AtLeast(process.Law, threshold / scale);
            lasting *= next;
            if (lasting <= 1e-13 * repairs * (1 - next))
            {
                return (repairs, process.Law.Mean * scales);
            }
        }

        throw new NotEstimableException("Gaps shrink so slowly that a million repairs may pass before one is this short.");
    }

    /// <summary>
    /// Under an empirical law the cost is a staircase with many dips, which steps wherever the threshold passes a possible gap.
    /// This finds its lowest step, (Above, UpTo], by branch and bound: repairs and length both fall as the threshold rises.
    /// </summary>
    internal (double Above, double UpTo) BestStep(GeometricProcess process)
    {
        var byCount = new FailureCountReplacement(ReplacementCost, RepairCost);
        double[] values = ((EmpiricalLaw)process.Law).Values;
        for (int depth = 2 * (int)((byCount.Optimize(process) as Optimum)?.Interval ?? 1); ; depth *= 2)
        {
            double[] edges = Edges(process, values, values[0] * process.Scale(depth));
            (double Repairs, double Length) Step(int i) => Cycle(process, (edges[i] + edges[i + 1]) / 2);
            (double Cost, int Index) best = (double.PositiveInfinity, 0);
            var ranges = new PriorityQueue<(int Low, int High), double>([((0, edges.Length - 2), 0)]);
            while (ranges.TryDequeue(out (int Low, int High) range, out double bound) && bound < best.Cost)
            {
                int middle = (range.Low + range.High) / 2;
                best = range.Low == range.High ? (CostOf(Step(middle)), middle) : best;
                foreach ((int low, int high) in range.Low == range.High ? [] : new[] { (range.Low, middle), (middle + 1, range.High) })
                {
                    ranges.Enqueue((low, high), CostOf((Step(high).Repairs, Step(low).Length)));
                }
            }

            // A lower threshold allows at least this many failures, and so costs at least as much as replacing at that count.
            if (byCount.CostRate(process, depth) >= best.Cost)
            {
                return (edges[best.Index], edges[best.Index + 1]);
            }
        }
    }

    internal override (double Setting, double CostRate)[] Curve(RepairModel model, double best) =>
        [.. Grid.Linear(best / 4, 4 * best, 120).Select(threshold => (threshold, CostRate(Geometric(model), threshold)))];

    private static double[] Edges(GeometricProcess process, double[] values, double lowest)
    {
        List<double> gaps = [];

        // A gap that practically no cycle lasts to makes no step.
        double lasting = 1;
        for (int n = 1; lasting > 1e-14; n++)
        {
            double scale = process.Scale(n);
            lasting *= EmpiricalLaw.AtLeast(process.Law, lowest / scale);
            gaps.AddRange(values.Select(value => value * scale).Where(gap => gap >= lowest));
            if (gaps.Count > MostTerms)
            {
                throw new NotEstimableException("The cost under this empirical law has too many steps to search; a Weibull law has none.");
            }
        }

        gaps.Sort();
        return [.. gaps.Where((gap, i) => i == 0 || gap > gaps[i - 1] * (1 + 1e-12))];
    }

    private double CostOf((double Repairs, double Length) cycle) => (ReplacementCost + (RepairCost * cycle.Repairs)) / cycle.Length;

    // Low thresholds cost the most terms, so the scan comes from above, and ends once cycles are well past the best count.
    private double Scan(GeometricProcess process, double bestCount)
    {
        (double best, double least) = (0, double.PositiveInfinity);
        for (double log = Math.Log(process.Law.SurvivalQuantile(1e-12)); log > -700; log -= LogStep)
        {
            (double Repairs, double Length) cycle = Cycle(process, Math.Exp(log));
            (best, least) = CostOf(cycle) < least ? (log, CostOf(cycle)) : (best, least);
            if (best > log && cycle.Repairs > 2 * bestCount)
            {
                return Math.Exp(LineSearch.Refine(at => CostRate(process, Math.Exp(at)), best - LogStep, best + LogStep, 1e-6).Point);
            }
        }

        throw new NotEstimableException("The cost is still falling at the shortest threshold that can be written.");
    }
}
