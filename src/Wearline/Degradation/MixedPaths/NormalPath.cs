namespace Wearline.Degradation;

/// <summary>A unit's future under one normal state, as its distance past a limit in standard deviations.</summary>
internal readonly struct NormalPath
{
    /// <summary>The score of a level that is certain. It is finite so that it can be interpolated.</summary>
    private const double Certain = 1e6;

    private readonly PathTracker unit;
    private readonly PathState state;
    private readonly CurvePoint now;
    private readonly double limit;
    private readonly double room;

    public NormalPath(PathTracker unit, PathState state, double limit)
    {
        this.unit = unit;
        this.state = state;
        this.limit = limit;
        now = unit.At(unit.Age, state.LogPace);
        double sd = Math.Sqrt(state.Doubt.WearVariance(now.Lean));
        double past = now.Wear + state.Mean.Wear(now.Lean) - limit;
        ScoreNow = Score(past, sd);

        // The mean distance that is left, given that some is.
        room = ScoreNow is > -30 and < 30 ? (sd / Gaussian.MillsRatio(ScoreNow)) - past : Math.Abs(past);
    }

    public double ScoreNow { get; }

    /// <summary>
    /// The score of having been past the limit at the end of a span, or of having crossed and come back; and whether the unit's mean
    /// and its fleet's are past it.
    /// </summary>
    public (double Score, bool OwnIsPast, bool FleetIsPast) At(double span)
    {
        PathScatter scatter = unit.Process.Scatter;
        CurvePoint point = unit.At(unit.Age + span, state.LogPace);
        double h = Math.Max(point.Clock - now.Clock, 0);
        PathDoubt doubt = state.Doubt;
        doubt.Advance(h, scatter);
        double sd = Math.Sqrt(doubt.WearVariance(point.Lean));
        double past = point.Wear + state.Mean.After(h).Wear(point.Lean) - limit;
        double jumps = scatter.Volatility * scatter.Volatility * h;
        double score = Score(past, sd);
        return (jumps > 0 ? WithReturns(score, 2 * room * sd / jumps) : score, past >= 0, point.Wear >= limit);
    }

    private static double Score(double past, double sd) =>
        sd > 0 ? Math.Clamp(past / sd, -Certain, Certain) : past < 0 ? -Certain : Certain;

    // A bridge that ends y standard deviations short of the limit has crossed it with the chance exp(-steepness y).
    private static double WithReturns(double score, double steepness)
    {
        double reflected = score + steepness;
        if (steepness > 30 * (1 + Math.Abs(score)))
        {
            return score + (1 / reflected);
        }

        if (Math.Abs(score) > 30 || reflected < -30)
        {
            return score;
        }

        double logDensity = Gaussian.LogDensity(score);
        double returned = Gaussian.MillsRatio(reflected);
        return Gaussian.Score(score < 0
            ? Tails.FromLogLower(logDensity + Math.Log(Gaussian.MillsRatio(-score) + returned))
            : Tails.FromLogUpper(logDensity + Math.Log(Math.Max(Gaussian.MillsRatio(score) - returned, 1e-300))));
    }
}
