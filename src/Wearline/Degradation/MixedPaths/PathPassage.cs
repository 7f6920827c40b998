using MathNet.Numerics.Interpolation;

namespace Wearline.Degradation;

/// <summary>
/// The time at which a normal path first reaches a limit, given that it has not yet. The path may fall back, so the chance of being
/// past the limit is raised by that of having crossed and returned, as a Brownian bridge would, and is then held at its highest so far.
/// It is kept as a standardised distance against the log of time, which stays smooth however narrow the distribution is.
/// </summary>
internal sealed class PathPassage : Lifetime
{
    /// <summary>
    /// A normal rate leaves a chance that a unit stalls for ever, though its fleet wears through. Such a unit is taken to fail at about
    /// this many times the age at which it was expected to, which keeps mean lives finite.
    /// </summary>
    private const double LongestStall = 10;

    /// <summary>Times from 2^-14 to 2^20 of the usual span are searched. A crossing later than that is never.</summary>
    private const int FirstOctave = -14;
    private const int LastOctave = 20;

    /// <summary>Beyond this many standard deviations either way, the table stays coarse.</summary>
    private const double FarScore = 9;

    private readonly double[] logTimes;
    private readonly double[] scores;
    private readonly CubicSpline spline;
    private readonly UnitScale scale;
    private readonly double logWorking;
    private readonly double stall;

    private PathPassage(List<(double LogTime, double Score)> table, UnitScale scale, double scoreNow, double stall)
    {
        logTimes = [.. table.Select(point => point.LogTime)];
        scores = new double[table.Count];
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = Math.Max(table[i].Score, i == 0 ? scoreNow : scores[i - 1]);
        }

        spline = CubicSpline.InterpolatePchipSorted(logTimes, scores);
        this.scale = scale;
        this.stall = stall;
        logWorking = Gaussian.Tails(scale.NormalScore(scoreNow)).LogUpper;
    }

    public override double FailureProbability => double.IsFinite(stall) ? 1 : -Elementary.Expm1(LogSurvivalAt(scores[^1]));

    protected internal override double TypicalTime
    {
        get
        {
            // Halfway from the first score to the last, or the median if that comes sooner.
            double middle = Math.Min(Math.Max(scores[0] + 0.5, 0), (scores[0] + scores[^1]) / 2);
            int after = Math.Max(Array.FindIndex(scores, score => score >= middle), 1);
            double rise = scores[after] - scores[after - 1];
            double share = rise > 0 ? (middle - scores[after - 1]) / rise : 0;
            return Math.Min(stall, Math.Exp(double.Lerp(logTimes[after - 1], logTimes[after], share)));
        }
    }

    /// <summary>The whole remaining life of a unit, with the chance that it is past the limit already.</summary>
    public static Lifetime Of(PathTracker unit, PathState state, double limit)
    {
        var path = new NormalPath(unit, state, limit);
        UnitScale scale = UnitScale.Of(unit.Process.Scatter, state.Count, state.Surprise);
        Tails now = Gaussian.Tails(scale.NormalScore(path.ScoreNow));
        if (now.Upper < 1e-9)
        {
            return AlreadyFailed.Instance;
        }

        (List<(double, double)> table, double expectedAge) = Tabulate(path, unit);
        var later = new PathPassage(table, scale, path.ScoreNow, LongestStall * expectedAge);

        // Student's tails never end, but so small a chance of having failed is not worth a part of its own.
        return now.Lower < 1e-12 ? later : MixtureLifetime.Of([(now.Lower, AlreadyFailed.Instance), (now.Upper, later)]);
    }

    protected override Tails TailsAt(double time)
    {
        // Before the table begins, the hazard is taken as constant.
        double first = Math.Exp(logTimes[0]);
        double crossing = time < first ? LogSurvivalAt(scores[0]) * time / first : LogSurvivalAt(ScoreAt(time).Value);
        return Numerics.Tails.FromLogUpper(crossing - Math.Pow(time / stall, 4));
    }

    protected override double LogDensityAt(double time) => Math.Log(HazardAt(time)) + TailsAt(time).LogUpper;

    protected override double HazardAt(double time)
    {
        double first = Math.Exp(logTimes[0]);
        double stalled = 4 * Math.Pow(time / stall, 3) / stall;
        if (time < first)
        {
            return stalled - (LogSurvivalAt(scores[0]) / first);
        }

        (double score, double slope) = ScoreAt(time);
        double normal = scale.NormalScore(score);
        double crossing = normal < -35 ? 0 : slope * scale.NormalScoreSlope(score) / Gaussian.MillsRatio(normal);
        return Math.Max(crossing, 0) + stalled;
    }

    // Octaves first, then quarters of those in which the chance moves.
    private static (List<(double LogTime, double Score)> Table, double ExpectedAge) Tabulate(NormalPath path, PathTracker unit)
    {
        const double Octave = 0.6931471805599453;
        double logUsual = Math.Log(unit.UsualSpan);
        (double ownAge, double fleetAge) = (double.PositiveInfinity, double.PositiveInfinity);
        double highest = path.ScoreNow;
        List<(double LogTime, double Score)> table = [];
        for (int octave = FirstOctave; octave <= LastOctave; octave++)
        {
            double logTime = logUsual + (octave * Octave);
            double span = Math.Exp(logTime);
            (double score, bool ownIsPast, bool fleetIsPast) = path.At(span);
            ownAge = ownIsPast ? Math.Min(ownAge, unit.Age + span) : ownAge;
            fleetAge = fleetIsPast ? Math.Min(fleetAge, unit.Age + span) : fleetAge;
            if (table.Count > 0 && score > -FarScore && highest < FarScore && score - highest > 0.3)
            {
                int pieces = score - highest > 1 ? 4 : 2;
                for (int piece = 1; piece < pieces; piece++)
                {
                    double inner = logTime - (Octave * (pieces - piece) / pieces);
                    table.Add((inner, path.At(Math.Exp(inner)).Score));
                }
            }

            table.Add((logTime, score));
            highest = Math.Max(highest, score);
            if (table.Count > 3 && (span > 2 * LongestStall * ownAge || (highest > 5 * FarScore && ownIsPast)))
            {
                break;
            }
        }

        return (table, double.IsFinite(ownAge) ? ownAge : fleetAge);
    }

    private double LogSurvivalAt(double score) => Math.Min(Gaussian.Tails(scale.NormalScore(score)).LogUpper - logWorking, 0);

    /// <summary>The score at a time, and its derivative.</summary>
    private (double Value, double Slope) ScoreAt(double time)
    {
        double log = Math.Log(time);
        if (log >= logTimes[^1])
        {
            return (scores[^1], 0);
        }

        return log <= logTimes[0] ? (scores[0], 0) : (spline.Interpolate(log), spline.Differentiate(log) / time);
    }
}
