using MathNet.Numerics;

namespace Wearline.Monitoring;

/// <summary>Finds the limit, and if need be the rank, that meet a target.</summary>
internal static class ChartDesign
{
    private const double ThreeSigma = 0.0027;

    public static ControlChart Of(int m, int n, ChartOptions options)
    {
        bool ranked = options.Kind is ChartKind.Precedence or ChartKind.WeightedPrecedence or ChartKind.Exceedance;
        if (Contradiction(options, ranked) is string fault)
        {
            throw new InputException(fault);
        }
        int rank = options.Rank ?? (ranked ? BestRank(m, n, options) : 0);
        return Meeting(RankScore.For(options.Kind, m, n, rank, options.Rules), options);
    }

    /// <summary>The least limit whose in-control average run length reaches the target, or null if even the highest falls short.</summary>
    public static ControlChart? ForRunLength(RankScore score, ScoreLaw law, double target, bool randomised, long seed)
    {
        Require.That(target > 1 && double.IsFinite(target), target, "The run length", "above 1");
        bool Reaches(int index) =>
            index > 0 && new ControlChart(score, law, law.Values[index]).Draws(LifeShift.None, seed).Average(0).Value >= target;
        int IndexFor(double rate) => law.IndexOf(law.LimitsFor(rate).Boundary) + 1;

        // The average is at least 1 / rate, so the limit for that rate is high enough. Lower limits cost more, so they are tried last.
        int high = Math.Min(IndexFor(1 / target), law.Values.Length - 1);
        if (high < IndexFor(1 / target) && !Reaches(high))
        {
            return null;
        }

        int low = high;
        for (double rate = 2 / target; low == high; rate *= 2)
        {
            low = rate >= 1 ? 0 : Math.Min(high - 1, IndexFor(rate));
            high = Reaches(low) ? low : high;
        }

        double limit = law.Values[Roots.FirstHolding(index => Reaches((int)index), low, high)];
        return new ControlChart(score, law, limit, randomised ? ChanceFor(new ControlChart(score, law, limit, 1), target, seed) : 0);
    }

    private static string? Contradiction(ChartOptions options, bool ranked)
    {
        int targets = new[] { options.FalseAlarmRate, options.RunLength, options.Limit }.Count(target => target is not null);
        bool combined = options.Kind == ChartKind.Combined;
        return targets > 1 ? "Give only one of the false-alarm rate, the run length and the limit."
            : combined && targets > 0 ? "The rules of a combined chart settle its false alarms; drop the target."
            : !combined && options.Rules.Count > 0 ? "Only a combined chart has rules."
            : options.Randomised && (options.Limit is not null || combined) ? "A given limit cannot be randomised."
            : !ranked && options.Rank is not null ? $"A {Words.Of(options.Kind)} chart has no rank. Drop it, or choose a precedence chart."
            : ranked && options is { Rank: null, Limit: not null } ? "A limit for this chart needs the rank that goes with it."
            : null;
    }

    private static double ChanceFor(ControlChart chart, double target, long seed)
    {
        const double LeastLog = -200;
        ReferenceDraws draws = chart.Draws(LifeShift.None, seed);
        double Excess(double logChance) => Math.Log(draws.Average(Math.Exp(logChance)).Value / target);
        return Excess(0) >= 0 ? 1 : Excess(LeastLog) <= 0 ? 0 : Math.Exp(Roots.Between(Excess, LeastLog, 0, 1e-12));
    }

    private static ControlChart Meeting(RankScore score, ChartOptions options)
    {
        ScoreLaw law = ScoreLaw.Of(score, LifeShift.None);
        string sizes = $"With a reference of {score.M} and samples of {score.N}";
        if (options.Limit is not null || score.Kind == ChartKind.Combined)
        {
            return new ControlChart(score, law, Require.Finite(options.Limit ?? 1, "The limit"));
        }

        if (options.RunLength is double target)
        {
            return ForRunLength(score, law, target, options.Randomised, options.Seed) ?? throw new NotEstimableException(
                $"{sizes}, this chart runs at most {Words.Number(LongestRun(score, law), 3)} samples to a false alarm on average. "
                + "Use more lives, or ask for a shorter run.");
        }

        ChartLimits limits = law.LimitsFor(Require.OpenProbability(options.FalseAlarmRate ?? ThreeSigma, "The false-alarm rate"));
        return limits.Limit is not null || options.Randomised
            ? new ControlChart(score, law, limits.Limit ?? double.PositiveInfinity, options.Randomised ? limits.Chance : 0)
            : throw new NotEstimableException(
                $"{sizes}, the lowest false-alarm rate of this chart is {Words.Number(law.Masses[^1], 3)}. Use more lives, or allow more.");
    }

    public static double LongestRun(RankScore score, ScoreLaw law) =>
        new ControlChart(score, law, law.Values[^1]).Draws(LifeShift.None, seed: 1).Average(0).Value;

    /// <summary>
    /// The highest rank at which a precedence chart has a limit for this rate, or 0: even a whole sample below it must be rare.
    /// </summary>
    public static int HighestPrecedenceRank(int m, int n, double rate) => Enumerable.Range(1, m)
        .Count(b => SpecialFunctions.BinomialLn(b + n - 1, n) - SpecialFunctions.BinomialLn(m + n, n) <= Math.Log(rate) + 1e-12);

    private static int BestRank(int m, int n, ChartOptions options)
    {
        // A simulated run length is too slow to design for every rank, so ranks are then compared at the matching false-alarm rate.
        bool weighted = options.Kind == ChartKind.WeightedPrecedence;
        ChartOptions trial = options.RunLength is double target and > 1 && options.Kind != ChartKind.Precedence
            ? options with { RunLength = null, FalseAlarmRate = 1 / target }
            : options;
        int highest = options is { Kind: ChartKind.Precedence, RunLength: null }
            ? HighestPrecedenceRank(Math.Max(m, 1), Math.Max(n, 1), options.FalseAlarmRate ?? ThreeSigma)
            : m;
        int[] ranks = options.Kind == ChartKind.Exceedance
            ? [.. Enumerable.Range(0, Math.Max(n, 1))]
            : [.. Grid.Linear(1, Math.Max(highest, 1), weighted ? 16 : 128).Select(rank => (int)rank).Distinct()];
        double[] merits = Chunks.Map(ranks.Length, i =>
        {
            try
            {
                // For a run length, the alarm rate would favour a chart that cries wolf and meets its target by an infinite average.
                ControlChart chart = Meeting(RankScore.For(options.Kind, m, n, ranks[i]), trial);
                return trial.RunLength is null
                    ? options.Shifts.Sum(chart.AlarmRate)
                    : options.Shifts.Min(shift => 1 / chart.Draws(shift, options.Seed).Average(chart.BoundaryProbability).Value);
            }
            catch (NotEstimableException)
            {
                return -1;
            }
        });
        return ranks[Array.IndexOf(merits, merits.Max())];
    }
}
