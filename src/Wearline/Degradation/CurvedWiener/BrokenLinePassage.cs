namespace Wearline.Degradation;

/// <summary>
/// The first passage of Brownian motion around a broken line. The density of the survivors' gap to the threshold is carried from
/// bend to bend by the exact kernel of a straight piece; within a piece, the law is a mixture of straight passages over that gap.
/// </summary>
internal sealed class BrokenLinePassage : Lifetime
{
    private readonly double distance;
    private readonly double diffusion;
    private readonly double[] bends;
    private readonly Piece[] pieces;
    private readonly bool rough;

    /// <param name="distance">The gap at time 0.</param>
    /// <param name="diffusion">The variance in one unit of time.</param>
    /// <param name="bends">Ascending positive times.</param>
    /// <param name="slopes">The mean's slope before each bend, and after the last, where it must be above 0.</param>
    /// <param name="rough">Whether six digits will do.</param>
    public BrokenLinePassage(double distance, double diffusion, double[] bends, double[] slopes, bool rough = false)
    {
        this.rough = rough;
        (this.distance, this.diffusion, this.bends, pieces) = (distance, diffusion, bends, new Piece[slopes.Length]);
        pieces[0] = new Piece(0, distance, new Brownian(slopes[0], 0, diffusion), null, new(double.NegativeInfinity));
        for (int k = 1; k < pieces.Length; k++)
        {
            (Piece before, double start) = (pieces[k - 1], bends[k - 1]);
            double gap = before.MeanGap - (before.Motion.Drift * (start - before.Start));
            pieces[k] = new Piece(
                start, gap, new Brownian(slopes[k], 0, diffusion), Carry(before, start, gap), new(() => LogCdf(before, start)));
        }

        Piece crossing = pieces.Last(piece => piece.MeanGap > 0);
        TypicalTime = Math.Min(crossing.Start + (crossing.MeanGap / crossing.Motion.Drift), 2 * distance * distance / diffusion);
    }

    protected internal override double TypicalTime { get; }

    internal override IEnumerable<double> Kinks => bends;

    private BrokenLinePassage Rough =>
        field ??= new(distance, diffusion, bends, Array.ConvertAll(pieces, piece => piece.Motion.Drift), rough: true);

    public override double Sample(Random random) => rough ? base.Sample(random) : Rough.Sample(random);

    internal override double RoughCdf(double time) => Rough.Cdf(time);

    internal override double RoughQuantile(double probability) => Rough.Quantile(probability);

    protected override Tails TailsAt(double time) => PieceAt(time) switch
    {
        { LogGapDensity: null } first => first.Motion.Passage(distance, time),
        Piece piece when rough => TailsWithin(piece, time),
        Piece piece => Numerics.Tails.FromLogOdds(
            (piece.LogOdds ??= Table(piece, at => TailsWithin(piece, at).LogOdds)).At(RootOfLag(piece, time))),
    };

    protected override double LogDensityAt(double time) => PieceAt(time) is var piece && (rough || piece.LogGapDensity is null)
        ? LogDensityWithin(piece, time)
        : (piece.LogDensities ??= Table(piece, at => LogDensityWithin(piece, at))).At(RootOfLag(piece, time));

    private static double RootOfLag(Piece piece, double time) => Math.Sqrt((time - piece.Start) / piece.Start);

    // A policy asks for thousands of values. Within a piece the law is smooth in the root of the time since its start.
    private SmoothTable Table(Piece piece, Func<double, double> ofTime)
    {
        double end = bends.FirstOrDefault(bend => bend > piece.Start, 2 * piece.Start);
        return new SmoothTable(root => ofTime(piece.Start * (1 + (root * root))), 0, 0.63 * RootOfLag(piece, end), 1e-10);
    }

    private Tails TailsWithin(Piece piece, double time)
    {
        double Survived() =>
            Mix(piece, time, piece.Motion.Drift * (time - piece.Start), gap => piece.Motion.Passage(gap, time - piece.Start).LogUpper);
        bool surelyLate = piece.MeanGap < piece.Motion.Drift * (time - piece.Start) - Math.Sqrt(diffusion * time);
        return !surelyLate && LogCdf(piece, time) is var failed and < -0.02
            ? Numerics.Tails.FromLogLower(failed)
            : Numerics.Tails.FromLogUpper(Survived());
    }

    private double LogDensityWithin(Piece piece, double time) =>
        Mix(piece, time, piece.Motion.Drift * (time - piece.Start), gap => piece.Motion.LogDensity(gap, time - piece.Start));

    private Piece PieceAt(double time) =>
        pieces[Array.BinarySearch(bends, time) is var found and >= 0 ? found : ~Array.BinarySearch(bends, time)];

    private double LogCdf(Piece piece, double time)
    {
        // While the threshold is far off, the reflection principle bounds the cdf below the range of doubles.
        double rise = piece.Motion.Drift * (time - piece.Start);
        double score = (rise - piece.MeanGap) / Math.Sqrt(diffusion * time);
        return score < -40 ? Gaussian.Tails(score).LogLower : Elementary.LogAdd(
            piece.LogFailedBefore.Value, Mix(piece, time, rise, gap => piece.Motion.Passage(gap, time - piece.Start).LogLower));
    }

    // The log density of the gap at a bend. It vanishes in proportion to the gap, so its ratio to the gap is what is tabulated.
    private Func<double, double> Carry(Piece before, double bend, double meanGap)
    {
        double variance = diffusion * (bend - before.Start);
        double rise = before.Motion.Drift * (bend - before.Start);
        double sd = Math.Sqrt(diffusion * bend);
        if (before.LogGapDensity is null || meanGap > (rough ? 5.5 : 40) * sd)
        {
            // So few have failed that the shape of the mean so far does not matter, or it was straight.
            return y => Gaussian.LogDensity(y - meanGap, sd * sd) + Elementary.LogComplement(-2 * distance * y / (sd * sd));
        }

        double LogRatio(double y) => Math.Log(sd * sd / y) - (Math.Log(2 * Math.PI * variance) / 2) + Mix(before, bend, y + rise,
            from => Elementary.LogComplement(-2 * from * y / variance) - ((y + rise - from) * (y + rise - from) / (2 * variance)));
        var ratio = new SmoothTable(LogRatio, 0, Math.Max(meanGap, 0) + (6 * sd), rough ? 3e-6 : 1e-9);
        return y => ratio.At(y) + Math.Log(y / (sd * sd));
    }

    // The log of the mean of a function of the gap at the start of a piece. The function changes around a gap of `front`.
    private double Mix(Piece piece, double time, double front, Func<double, double> logFunction)
    {
        if (piece.LogGapDensity is not { } logDensity)
        {
            return logFunction(distance);
        }

        double share = piece.Start / time;
        double width = Math.Sqrt(diffusion * (time - piece.Start) * share);
        double guess = Math.Max(double.Lerp(piece.MeanGap, front, share), width);
        return LogIntegrals.OfPeak(gap => logDensity(gap) + logFunction(gap), guess, 2 * width, rough ? 1e-3 : 1e-8);
    }

    /// <summary>A straight piece. The first has no density, since its gap is known.</summary>
    private sealed record Piece(
        double Start, double MeanGap, Brownian Motion, Func<double, double>? LogGapDensity, Lazy<double> LogFailedBefore)
    {
        public SmoothTable? LogOdds { get; set; }

        public SmoothTable? LogDensities { get; set; }
    }
}
