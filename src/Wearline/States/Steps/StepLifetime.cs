namespace Wearline.States;

/// <summary>
/// A law of whole steps as a time. It is exact at the end of every step, and spreads each step's failures over that step by a monotone
/// cubic (Fritsch and Butland, 1984), so that it has the smooth hazard that a policy needs. Its mean is half a step below the count's.
/// </summary>
internal sealed class StepLifetime(StepLaw law, double step) : Lifetime
{
    private const int MostKinks = 400;

    public override double FailureProbability => law.FailureProbability;

    // The cubics' areas telescope to the slope at time 0, which is 0 unless the first step can fail.
    public override double Mean
    {
        get
        {
            (double logMass, double slope, _) = Piece(0);
            return step * (law.Mean - 0.5 - (Math.Exp(logMass) * slope / 12));
        }
    }

    protected internal override double TypicalTime => double.IsFinite(Mean) ? Mean : step;

    internal override IEnumerable<double> Kinks =>
        Enumerable.Range(1, MostKinks).TakeWhile(count => law.TailsAt(count - 1).LogUpper > -32).Select(count => count * step);

    protected override Tails TailsAt(double time)
    {
        (double whole, double s) = Split(time);
        (double logMass, double a, double b) = Piece(whole);
        return Numerics.Tails.FromSmaller(
            Elementary.LogAdd(law.TailsAt(whole).LogLower, logMass + Math.Log(Done(s, a, b))),
            Elementary.LogAdd(law.TailsAt(whole + 1).LogUpper, logMass + Math.Log(Done(1 - s, b, a))));
    }

    protected override double LogDensityAt(double time)
    {
        (double whole, double s) = Split(time);
        (double logMass, double a, double b) = Piece(whole);
        return logMass + Math.Log(Math.Max(0, (a * (1 - s) * (1 - (3 * s))) + (6 * s * (1 - s)) + (b * s * ((3 * s) - 2))) / step);
    }

    /// <summary>The cubic from 0 to 1 with slopes a and b at its ends.</summary>
    private static double Done(double s, double a, double b) => s * ((a * (1 - s) * (1 - s)) + (s * (3 - (2 * s) - (b * (1 - s)))));

    private (double Whole, double Part) Split(double time)
    {
        double steps = Math.Min(time / step, 1e300);
        return (Math.Floor(steps), steps - Math.Floor(steps));
    }

    /// <summary>
    /// The chance of failing within a step, and the slopes at its ends: harmonic means with its neighbours, over its own.
    /// </summary>
    private (double LogMass, double Start, double End) Piece(double whole)
    {
        double logMass = law.LogChanceAt(whole + 1);
        double Slope(double neighbour) => double.IsNegativeInfinity(logMass) ? 0 : 2 / (1 + Math.Exp(logMass - law.LogChanceAt(neighbour)));
        double end = Slope(whole + 2);
        return (logMass, whole == 0 ? 2 - end : Slope(whole), end);
    }
}
