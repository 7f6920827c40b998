namespace Wearline.Degradation;

/// <summary>How a life ages. Within each direction, a class implies those listed after it.</summary>
public enum AgeingClass
{
    /// <summary>No theorem applies; the hazard may rise, fall or both.</summary>
    Undetermined,

    /// <summary>The hazard is constant.</summary>
    Constant,

    /// <summary>The hazard rises.</summary>
    Ifr,

    /// <summary>The hazard's average from age 0 rises.</summary>
    Ifra,

    /// <summary>A new unit is better than a used one.</summary>
    Nbu,

    /// <summary>The hazard falls.</summary>
    Dfr,

    /// <summary>The hazard's average from age 0 falls.</summary>
    Dfra,

    /// <summary>A new unit is worse than a used one.</summary>
    Nwu,
}

/// <summary>
/// The ageing class of a gamma process's life, which it takes from the shape of its trend (Paroissin, 2015, section 3.1).
/// The conditions are sufficient, not necessary.
/// </summary>
public static class Ageing
{
    private const double Rounding = 1e-12;

    /// <summary>The strongest class that is proved for the life at any fixed threshold.</summary>
    public static AgeingClass Of(GammaProcess process) => Classify(process, mayRise: true, mayFall: false);

    /// <summary>The strongest class that is proved for the life under a random threshold.</summary>
    public static AgeingClass Of(GammaProcess process, Lifetime threshold)
    {
        double? shape = threshold switch
        {
            Exponential or Weibull { Shape: 1 } => 1,
            GammaLifetime gamma => gamma.Shape,
            ErlangMixture { Parts: [var only] } => only.Order,
            _ => null,
        };

        // The theorems are for the distance to the threshold, which has this law only from a start at 0.
        return process.Levels == new LevelScale() ? Classify(process, shape >= 1, shape <= 1) : AgeingClass.Undetermined;
    }

    /// <summary>The usual name, such as IFR.</summary>
    internal static string Name(AgeingClass ageing) =>
        ageing is AgeingClass.Constant or AgeingClass.Undetermined ? Words.Of(ageing) : Words.Of(ageing).ToUpperInvariant();

    private static AgeingClass Classify(GammaProcess process, bool mayRise, bool mayFall)
    {
        (int up, int down) = (mayRise ? Strength(process, 1) : 0, mayFall ? Strength(process, -1) : 0);
        return up == 3 && down == 3 ? AgeingClass.Constant
            : up > 0 ? AgeingClass.Ifr + (3 - up)
            : down > 0 ? AgeingClass.Dfr + (3 - down)
            : AgeingClass.Undetermined;
    }

    /// <summary>3 if sign times the clock is convex, 2 if it is star-shaped, 1 if it is superadditive, and 0 if none is known.</summary>
    private static int Strength(GammaProcess process, int sign)
    {
        (Clock clock, UnitLaw law) = process.Pace(null);
        Clock trend = process.Setup.Clock;
        if (law is not GammaLaw)
        {
            return 0;
        }

        if (trend.IsStraightBetweenKinks)
        {
            return StrengthOfPieces(clock, sign);
        }

        bool hasOneBend = trend.BendsOneWay && process.Conditions.All(condition => condition.Changes.Length == 0);
        return hasOneBend && Rises([clock.Rate(clock.Span(0, 0.5)), clock.Rate(clock.Span(0, 2))], sign) ? 3 : 0;
    }

    private static int StrengthOfPieces(Clock clock, int sign)
    {
        double[] knots = [.. clock.Kinks.Order()];
        double[] corners = [0, .. knots, 4 * knots.LastOrDefault(1)];
        double[] slopes = [.. corners.Zip(corners.Skip(1), (from, to) => clock.Rate((from + to) / 2))];

        // The excess of the clock at s + t is piecewise linear, so it is least where two of s, t and s + t are at corners.
        bool Adds(double s, double t) => t <= 0 || Rises([clock.At(s) + clock.At(t), clock.At(s + t)], sign);
        return Rises(slopes, sign) ? 3
            : Rises([.. knots.Select(knot => clock.At(knot) / knot), slopes[^1]], sign) ? 2
            : corners.All(s => corners.All(t => Adds(s, t) && Adds(s, t - s))) ? 1
            : 0;
    }

    private static bool Rises(double[] values, int sign) =>
        values.Zip(values.Skip(1)).All(pair => sign * (pair.Second - pair.First) >= -Rounding * pair.First);
}
