using Wearline.Degradation;

namespace Wearline.Monitoring;

/// <summary>What a chart made of one sample.</summary>
/// <param name="Statistic">Large values mean a shift in the direction that is watched.</param>
/// <param name="Signal">Whether it raises the alarm.</param>
public readonly record struct ChartPoint(double Statistic, bool Signal);

/// <summary>
/// A chart that compares each new sample with one reference sample by ranks, so that its false alarms do not depend on the law of lives.
/// </summary>
public sealed class ControlChart
{
    private readonly ScoreLaw law;
    private readonly Lazy<(SignalGraph Graph, RunLengthTail Tail)> ways;

    internal ControlChart(RankScore score, ScoreLaw law, double limit, double boundaryChance = 0)
    {
        (Score, this.law, BoundaryProbability) = (score, law, boundaryChance);
        int first = law.IndexOf(limit);
        Require.That(
            first > 0 && (first < law.Values.Length || boundaryChance > 0),
            limit,
            "The limit",
            $"above {Words.Number(law.Values[0])} and at most {Words.Number(law.Values[^1])}");
        (Limit, Boundary) = (first < law.Values.Length ? law.Values[first] : double.PositiveInfinity, law.Values[first - 1]);
        ways = new(() =>
        {
            var graph = new SignalGraph(score, Limit, boundaryChance > 0 ? Boundary : Limit);
            return (graph, RunLengthTail.Of(graph));
        });
    }

    /// <summary>The statistic.</summary>
    public ChartKind Kind => Score.Kind;

    /// <summary>See <see cref="ChartOptions.Rank"/>; null for a chart that has none.</summary>
    public int? Rank => Score.Rank;

    /// <summary>A sample signals when its statistic reaches this. It is infinite if only the boundary can signal.</summary>
    public double Limit { get; }

    /// <summary>The attainable value just below the limit.</summary>
    public double Boundary { get; }

    /// <summary>The chance that a sample on the boundary signals; 0 unless the chart is randomised.</summary>
    public double BoundaryProbability { get; }

    /// <summary>The exact chance that a sample signals although nothing has changed.</summary>
    public double FalseAlarmRate => law.Tail(Limit, BoundaryProbability);

    internal RankScore Score { get; }

    internal ScoreLaw Law => law;

    /// <summary>Sets the limit for a reference of one size and samples of another.</summary>
    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    /// <exception cref="NotEstimableException">No limit meets the target; the message gives the best that can be had.</exception>
    public static ControlChart Design(int referenceSize, int sampleSize, ChartOptions? options = null) =>
        ChartDesign.Of(referenceSize, sampleSize, options ?? new ChartOptions());

    /// <summary>The exact chance that one sample signals after a shift.</summary>
    public double AlarmRate(LifeShift shift) =>
        shift.Gamma == 1 ? FalseAlarmRate : ScoreLaw.Of(Score, shift).Tail(Limit, BoundaryProbability);

    /// <summary>How long the chart runs before it signals: by quadrature for precedence and exceedance, else by simulation.</summary>
    /// <exception cref="NotEstimableException">The chart is too large.</exception>
    public RunLength RunLength(LifeShift shift, long seed = 1) => Draws(shift, seed).Summary(BoundaryProbability);

    /// <summary>Judges samples against the reference.</summary>
    /// <param name="reference">Lives from a period in which all was well.</param>
    /// <param name="samples">The new samples, in order.</param>
    /// <param name="direction">Down watches for shorter lives, up for larger values.</param>
    /// <param name="seed">Decides the boundary of a randomised chart.</param>
    public IReadOnlyList<ChartPoint> Run(
        IEnumerable<double> reference, IEnumerable<IEnumerable<double>> samples, Direction direction = Direction.Down, long seed = 1)
    {
        double[] Checked(IEnumerable<double> values, int size, string name)
        {
            double[] all = [.. values.Select(value => Require.Finite(direction == Direction.Up ? -value : value, $"Each value of {name}"))];
            Require.That(all.Length == size, all.Length, $"The size of {name}", $"{size}, for which the chart was designed");
            return all;
        }

        double[] known = Checked(reference, Score.M, "the reference");
        return [.. samples.Select((sample, i) =>
        {
            double value = Score.Statistic(known, Checked(sample, Score.N, $"sample {i + 1}"));
            bool drawn = value >= Boundary - RankScore.Tolerance && new RandomStream(seed, i).NextDouble() < BoundaryProbability;
            return new ChartPoint(value, value >= Limit - RankScore.Tolerance || drawn);
        })];
    }

    internal ReferenceDraws Draws(LifeShift shift, long seed, int? replicates = null)
    {
        (int m, int n, bool randomised) = (Score.M, Score.N, BoundaryProbability > 0);
        if (Kind == ChartKind.Precedence || (Kind == ChartKind.Exceedance && !randomised))
        {
            // So many reference lives above a new one is so many new lives below one of the reference.
            int limit = (int)Boundary + 1;
            (int b, int c) = Kind == ChartKind.Precedence ? (Rank ?? 0, limit) : (m - limit + 1, n - (Rank ?? 0));
            return ReferenceDraws.OfPrecedence(m, n, b, c, randomised, shift);
        }

        (SignalGraph graph, RunLengthTail tail) = ways.Value;
        return ReferenceDraws.OfGraph(graph, tail, m, shift, replicates ?? Math.Clamp(100_000_000 / graph.EdgeCount, 1000, 20_000), seed);
    }
}
