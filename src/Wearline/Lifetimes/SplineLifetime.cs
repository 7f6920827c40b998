using MathNet.Numerics.Interpolation;

namespace Wearline.Lifetimes;

/// <summary>
/// A mixture of hundreds of lives, kept as a monotone spline of its log odds against the log of time. A mean or a policy asks for
/// thousands of values, and the table takes about a hundred.
/// </summary>
internal sealed class SplineLifetime : Lifetime
{
    /// <summary>The table runs until less than this has failed, or is left to. Beyond it the log odds go straight on.</summary>
    private const double LeastTail = 1e-9;

    /// <summary>A stretch is halved while the log odds at its middle are further than this from the line through its ends.</summary>
    private const double Tolerance = 0.02;
    private const int MostHalvings = 9;
    private const int MostOctaves = 30;

    /// <summary>A mixture of up to this many is quick enough as it is.</summary>
    private const int FewParts = 8;

    private readonly Lifetime source;
    private readonly Lazy<Table> table;
    private readonly double ever;

    private SplineLifetime(Lifetime source)
    {
        this.source = source;
        ever = source.FailureProbability > 1 - LeastTail ? 1 : source.FailureProbability;
        table = new(Tabulate);
    }

    public override double FailureProbability => ever;

    protected internal override double TypicalTime => source.TypicalTime;

    /// <summary>The same life from a table, with any chance of having failed already kept as a part of its own.</summary>
    public static Lifetime Of(Lifetime life)
    {
        if (life is not MixtureLifetime { Parts.Count: > FewParts } mixture)
        {
            return life;
        }

        double atZero = mixture.Parts.Sum(part => part.Life is AlreadyFailed ? part.Weight : 0);
        Lifetime later = MixtureLifetime.Of(mixture.Parts.Where(part => part.Life is not AlreadyFailed));
        Lifetime tabulated = later.FailureProbability < LeastTail ? later : new SplineLifetime(later);
        return MixtureLifetime.Of([(atZero, AlreadyFailed.Instance), (1 - atZero, tabulated)]);
    }

    protected override Tails TailsAt(double time)
    {
        if (time == 0)
        {
            return Numerics.Tails.AllAbove;
        }

        Tails ofFailing = Numerics.Tails.FromLogOdds(table.Value.At(Math.Log(time)).LogOdds);
        return ever == 1 ? ofFailing : Numerics.Tails.FromLower(ever * ofFailing.Lower);
    }

    protected override double LogDensityAt(double time)
    {
        time = Math.Max(time, 1e-12 * Math.Exp(table.Value.LogTimes[0]));
        (double logOdds, double slope) = table.Value.At(Math.Log(time));
        return Math.Log(ever * Math.Max(slope, 0) / time) - Elementary.LogAdd(0, logOdds) - Elementary.LogAdd(0, -logOdds);
    }

    // The log odds among the units that ever fail.
    private double LogOddsAt(double logTime)
    {
        double share = Math.Clamp(source.RoughCdf(Math.Exp(logTime)) / ever, LeastTail / 1000, 1 - (LeastTail / 1000));
        return Math.Log(share / (1 - share));
    }

    private Table Tabulate()
    {
        double far = -Math.Log(LeastTail);
        double middle = Math.Log(source.TypicalTime);
        SortedDictionary<double, double> points = new() { [middle] = LogOddsAt(middle) };
        void Refine(double one, double other, int halvings)
        {
            double half = (one + other) / 2;
            points[half] = LogOddsAt(half);
            double line = (points[one] + points[other]) / 2;

            // A far tail needs fewer digits.
            double allowed = Tolerance * (1 + (line * line / 4));
            if (halvings < MostHalvings
                && (Math.Abs(points[half] - line) > allowed || Math.Abs(points[one] - points[other]) > 100 * allowed))
            {
                Refine(one, half, halvings + 1);
                Refine(half, other, halvings + 1);
            }
        }

        foreach (int way in (int[])[-1, 1])
        {
            double last = middle;
            for (int octave = 1; octave <= MostOctaves && (octave == 1 || way * points[last] < far); octave++)
            {
                double next = middle + (way * octave * Math.Log(2));
                points[next] = LogOddsAt(next);
                Refine(last, next, 1);
                last = next;
            }
        }

        return new Table([.. points.Keys], [.. points.Values]);
    }

    private sealed class Table
    {
        /// <summary>Beyond the table the odds change at least as this power of time, so that a mean exists.</summary>
        private const double LeastPower = 3;

        private readonly double[] logOdds;
        private readonly CubicSpline spline;

        public Table(double[] logTimes, double[] found)
        {
            LogTimes = logTimes;
            logOdds = found;
            for (int i = 1; i < logOdds.Length; i++)
            {
                logOdds[i] = Math.Max(logOdds[i], logOdds[i - 1]);
            }

            spline = CubicSpline.InterpolatePchipSorted(logTimes, logOdds);
        }

        public double[] LogTimes { get; }

        public (double LogOdds, double Slope) At(double logTime)
        {
            if (logTime >= LogTimes[0] && logTime <= LogTimes[^1])
            {
                return (spline.Interpolate(logTime), spline.Differentiate(logTime));
            }

            Index end = logTime < LogTimes[0] ? 0 : ^1;
            double slope = Math.Max(spline.Differentiate(LogTimes[end]), LeastPower);
            return (logOdds[end] + (slope * (logTime - LogTimes[end])), slope);
        }
    }
}
