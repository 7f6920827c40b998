using MathNet.Numerics.Statistics;
using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A forecast given as equally likely values.</summary>
internal sealed class SampledLaw(IEnumerable<double> values)
{
    private readonly double[] sorted = [.. values.Order()];

    /// <summary>
    /// The law of a unit's level at each span from now, averaged over models. Path k has stream k of <paramref name="seed"/> whatever the
    /// model, so that two models differ by themselves and not by their draws.
    /// </summary>
    public static SampledLaw[] OfLevels(IReadOnlyList<UnitOutlook> outlooks, double[] spans, int paths, bool asRead, long seed)
    {
        double[][] levels = new double[paths][];
        for (int k = 0; k < paths; k++)
        {
            outlooks[k % outlooks.Count].SamplePath(spans, levels[k] = new double[spans.Length], asRead, new RandomStream(seed, k));
        }

        return [.. spans.Select((_, i) => new SampledLaw(levels.Select(path => path[i])))];
    }

    /// <summary>
    /// The same law kept within the range of some readings, widened by itself on each side, so that a runaway has a finite score.
    /// </summary>
    public SampledLaw Within(Survey survey) =>
        new(sorted.Select(value => Math.Clamp(value, (2 * survey.Lowest) - survey.Highest, (2 * survey.Highest) - survey.Lowest)));

    public double Quantile(double probability) => SortedArrayStatistics.QuantileCustom(sorted, probability, QuantileDefinition.R1);

    /// <summary>
    /// Whether a value is in the central interval. One on an edge that holds mass counts in proportion, as coarse gauges need.
    /// </summary>
    public double Covers(double value, double level)
    {
        double below = (double)sorted.Count(other => other < value) / sorted.Length;
        double upTo = (double)sorted.Count(other => other <= value) / sorted.Length;
        (double from, double to) = ((1 - level) / 2, (1 + level) / 2);
        return upTo > below
            ? Math.Max(0, Math.Min(upTo, to) - Math.Max(below, from)) / (upTo - below)
            : below >= from && below <= to ? 1 : 0;
    }

    /// <summary>
    /// The continuous ranked probability score, as twice the mean quantile loss over 50 levels from 1 % to 99 %.
    /// It is proper, lower is better, and it is in the units of the value.
    /// </summary>
    public double Score(double value) => 2 * Enumerable.Range(0, 50).Select(k => (k + 0.5) / 50).Average(level =>
    {
        double miss = value - Quantile(level);
        return miss * (miss > 0 ? level : level - 1);
    });
}
