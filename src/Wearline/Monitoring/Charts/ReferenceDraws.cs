using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Wearline.Monitoring;

/// <summary>
/// Reference samples with their weights, and the chances that a new sample then signals or lands on the boundary. All samples share
/// one reference, so the run length is geometric only given it, and its mean is E[1/q], not 1/E[q].
/// </summary>
internal sealed class ReferenceDraws
{
    private readonly (double LogWeight, double LogSignal, double LogBoundary)[] nodes;
    private readonly bool simulated;

    private ReferenceDraws((double, double, double)[] nodes, double tailIndex, bool simulated) =>
        (this.nodes, TailIndex, this.simulated) = (nodes, tailIndex, simulated);

    /// <summary>The moments of the run length below this order are finite.</summary>
    public double TailIndex { get; }

    /// <summary>
    /// For a signal at c lives below the b-th of the reference: the trapezoid rule in the logit of that order statistic.
    /// The tail beyond the last node is a geometric series, which matters where the average is barely finite.
    /// </summary>
    public static ReferenceDraws OfPrecedence(int m, int n, int b, int c, bool randomised, LifeShift shift)
    {
        double vanishing = shift.Onset * (randomised ? c - 1 : c);
        double step = 0.25 / Math.Sqrt(b + n);
        double logScale = Math.Log(step) - GammaFunctions.LogBeta(b, m - b + 1);
        double lowest = (-40 / Math.Min(1, shift.Onset)) - Math.Log(m) - Math.Abs(Math.Log(shift.Gamma));
        (double, double, double) Node(int index)
        {
            Tails u = Tails.FromLogOdds(lowest + (index * step));
            Tails v = shift.Apply(u);
            double beyond = index == 0 && !IsEndless(b / vanishing) ? -Elementary.LogComplement(-(b - vanishing) * step) : 0;
            double signal = Enumerable.Range(c, n - c + 1)
                .Aggregate(double.NegativeInfinity, (sum, k) => Elementary.LogAdd(sum, LogBinomial(n, k, v)));
            return (logScale + beyond + (b * u.LogLower) + ((m - b + 1) * u.LogUpper), signal, LogBinomial(n, c - 1, v));
        }

        int count = (int)Require.That((40 - lowest) / step < 1e7, (40 - lowest) / step, "The number of quadrature nodes", "below 1e7");
        return new([.. Enumerable.Range(0, count).Select(Node)], b / vanishing, simulated: false);
    }

    /// <summary>
    /// For any chart: importance sampling that favours short reference lives just enough to keep weight / q bounded.
    /// A plain average of 1/q often has an infinite variance, and then comes out too low.
    /// </summary>
    public static ReferenceDraws OfGraph(SignalGraph graph, RunLengthTail tail, int m, LifeShift shift, int replicates, long seed)
    {
        double index = tail.Index / shift.Onset;
        double[] tilts = Array.ConvertAll(tail.Exponents, exponent => IsEndless(index) ? 0 : shift.Onset * exponent);
        int b = graph.Depth;
        double logScale = GammaFunctions.LogBeta(b - tilts[b - 1], m - b + 1) - GammaFunctions.LogBeta(b, m - b + 1)
            + Enumerable.Range(1, b - 1).Sum(h => Math.Log(h / (h - tilts[h - 1])));
        (double, double, double) Draw(int replicate, double[] masses)
        {
            var random = new RandomStream(seed, replicate);
            (double logWeight, double logU) = (logScale, 0);
            Tails[] cuts = [.. Enumerable.Repeat(Tails.AllAbove, b + 1)];

            // Each uniform order statistic is the next one times an independent beta ratio.
            for (int h = b; h >= 1; h--)
            {
                double shape = h - tilts[h - 1];
                double logRatio = h < b
                    ? -random.NextExponential() / shape
                    : -Elementary.LogAdd(0, random.NextLogGamma(m - b + 1) - random.NextLogGamma(shape));
                logWeight += tilts[h - 1] * logRatio;
                logU += logRatio;
                cuts[h] = shift.Apply(Tails.FromLogLower(logU));
            }

            (double signal, double boundary) = graph.LogChances([.. cuts.Zip(cuts[1..], Hazard)], masses);
            return (logWeight, signal, boundary);
        }

        (double, double, double)[][] chunks = Chunks.MapRanges(replicates, 250, (start, end) =>
        {
            double[] masses = graph.NewMasses();
            return Enumerable.Range(start, end - start).Select(replicate => Draw(replicate, masses)).ToArray();
        });
        return new([.. chunks.SelectMany(chunk => chunk)], index, simulated: true);
    }

    public static double LogBinomial(int n, int k, Tails p) =>
        SpecialFunctions.BinomialLn(n, k) + (k > 0 ? k * p.LogLower : 0) + (k < n ? (n - k) * p.LogUpper : 0);

    /// <summary>The average run length and its standard error, when the boundary signals with this chance.</summary>
    public (double Value, double? Error) Average(double chance)
    {
        if (IsEndless(TailIndex))
        {
            return (double.PositiveInfinity, null);
        }

        double[] terms = [.. nodes.Zip(LogChances(chance), (node, logQ) => Math.Exp(node.LogWeight - logQ))];
        return simulated ? (Math.Max(1, terms.Average()), terms.StandardDeviation() / Math.Sqrt(terms.Length)) : (terms.Sum(), null);
    }

    /// <summary>The chance of no signal in so many samples, with its standard error if simulated.</summary>
    public Func<double, (double Value, double Error)> Survival(double chance)
    {
        double[] weights = Array.ConvertAll(nodes, node => Math.Exp(node.LogWeight));
        double[] quiet = [.. LogChances(chance).Select(Elementary.LogComplement)];
        double total = weights.Sum();
        return samples =>
        {
            double[] lasting = Array.ConvertAll(quiet, log => samples > 0 ? Math.Exp(samples * log) : 1);
            double value = weights.Zip(lasting, (weight, one) => weight * one).Sum() / total;
            return (value, Math.Sqrt(weights.Zip(lasting, (weight, one) => weight * weight * (one - value) * (one - value)).Sum()) / total);
        };
    }

    public RunLength Summary(double chance)
    {
        Func<double, (double Value, double Error)> survival = Survival(chance);
        double Reaching(double share, double guess) =>
            survival(1).Value <= share ? 1 : Roots.OfIncreasing(samples => share - survival(samples).Value, guess);
        double median = Reaching(0.5, 10);
        double? error = simulated && double.IsFinite(median) ? Reaching(0.5 - survival(median).Error, median) - median : null;
        (double average, double? averageError) = Average(chance);
        return new RunLength(average, averageError, Math.Ceiling(median - 1e-9), error, TailIndex);
    }

    private static bool IsEndless(double tailIndex) => tailIndex <= 1 + 1e-9;

    /// <summary>The chance that a life which outlasts one cut ends before the next.</summary>
    private static Tails Hazard(Tails from, Tails to) => to.LogLower < -1
        ? Tails.FromLogLower(Elementary.LogSubtract(to.LogLower, Math.Min(from.LogLower, to.LogLower)) - from.LogUpper)
        : Tails.FromLogUpper(double.IsFinite(from.LogUpper) ? to.LogUpper - from.LogUpper : double.NegativeInfinity);

    private IEnumerable<double> LogChances(double chance) =>
        nodes.Select(node => chance == 0 ? node.LogSignal : Elementary.LogAdd(node.LogSignal, Math.Log(chance) + node.LogBoundary));
}
