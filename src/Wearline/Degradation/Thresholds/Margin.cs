namespace Wearline.Degradation;

/// <summary>A random threshold, given that it lies beyond a level that the unit has survived.</summary>
internal sealed class Margin
{
    /// <summary>The widest range of log chances of surviving that a Gauss rule over the level still integrates to four digits.</summary>
    private const double MostTilt = 10;

    private static readonly double[] CutShares = [1e-300, 1e-40, 1e-12, 1e-4, 0.1];

    private readonly double logBeyond;
    private readonly Lazy<double> median;

    public Margin(Lifetime law, Direction direction, double passed)
    {
        (Law, Direction, Passed) = (law, direction, passed);
        logBeyond = Split(law, direction, passed).LogUpper;
        median = new(() => Quantile(Tails.FromLower(0.5)));
    }

    /// <summary>The law of the threshold before anything was known.</summary>
    public Lifetime Law { get; }

    public Direction Direction { get; }

    public double Passed { get; }

    public double Median => median.Value;

    /// <summary>The range that holds the middle 80 % of the thresholds.</summary>
    public double Width => Math.Abs(Quantile(Tails.FromLower(0.9)) - Quantile(Tails.FromLower(0.1)));

    // A law holds no level below 0.
    private double Origin => Math.Max(Passed, 0);

    /// <summary>The chance that a threshold is at or behind a level as the lower tail, and beyond it as the upper.</summary>
    public static Tails Split(Lifetime law, Direction direction, double level)
    {
        Require.That(law.FailureProbability == 1, law.FailureProbability, "The total chance under the threshold's law", "1");
        return direction == Direction.Up ? law.Tails(level) : level > 0 ? law.Tails(level).Swapped : Tails.AllBelow;
    }

    /// <summary>
    /// The life of a working unit that is one of several whose levels are exact. Null if surviving makes the mildest of them so much
    /// the likeliest that the others no longer stand for its law.
    /// </summary>
    public Lifetime? Given(IEnumerable<(double Weight, UnitOutlook Unit)> units)
    {
        Margin Past(double level) => new(Law, Direction, Direction == Direction.Up ? Math.Max(level, Passed) : Math.Min(level, Passed));
        (double Weight, UnitOutlook Unit, Margin Left)[] all = [.. units.Select(one => (one.Weight, one.Unit, Past(one.Unit.Level)))];
        double top = all.Max(one => one.Left.logBeyond);
        return top - all.Min(one => one.Left.logBeyond) < MostTilt
            ? MixtureLifetime.Of(all.Select(one => (one.Weight * Math.Exp(one.Left.logBeyond - top), one.Unit.TimeToReach(one.Left))))
            : null;
    }

    public double Draw(Random random) => Quantile(Tails.FromLower(random.NextDouble()));

    /// <summary>
    /// The level at a coordinate that runs over all numbers, from the level passed to the far end; and the log density of that
    /// coordinate. It is the log of the distance where the level rises, and the log odds of the way to 0 where it falls.
    /// </summary>
    public (double Level, double LogDensity) At(double coordinate)
    {
        double grown = Math.Exp(coordinate);
        (double level, double logSlope) = Direction == Direction.Up
            ? (Origin + grown, coordinate)
            : (Origin / (1 + grown), Math.Log(Origin) + coordinate - (2 * Elementary.Log1p(grown)));
        return (level, Law.LogDensity(level) + logSlope - logBeyond);
    }

    /// <summary>The relative error of what depends on the distance at a coordinate, since a level has only so many digits.</summary>
    public double RoundingAt(double coordinate) => Math.Min(0.1, 1e-14 * (Direction == Direction.Up ? Origin : 1) / Math.Exp(coordinate));

    /// <summary>Coordinates that span the law, from as near to the level passed as doubles can tell.</summary>
    public double[] Cuts()
    {
        IEnumerable<Tails> shares = CutShares.Select(Tails.FromLower).SelectMany(tails => new[] { tails, tails.Swapped });
        double[] cuts = Coordinates(shares.Append(Tails.FromLower(0.5)));
        return [.. cuts.Where((cut, i) => i == 0 || cut - cuts[i - 1] > 1e-9)];
    }

    /// <summary>The coordinates of some quantiles, in ascending order.</summary>
    public double[] Coordinates(IEnumerable<Tails> shares) => [.. shares.Select(Quantile).Select(CoordinateOf).Order()];

    /// <summary>The inverse of <see cref="At"/>, for a level beyond the one passed.</summary>
    public double CoordinateOf(double level)
    {
        double distance = Math.Clamp(Math.Abs(level - Origin), Math.Max(1e-14 * Origin, 1e-100 * Median), 1e100 * Median);
        return Math.Log(Direction == Direction.Up ? distance : distance / Math.Max(level, 1e-100 * Median));
    }

    /// <summary>The threshold that has the lower of these tails nearer than itself, and the upper further.</summary>
    private double Quantile(Tails tails)
    {
        Tails further = Tails.FromLogUpper(logBeyond + tails.LogUpper);
        return Direction == Direction.Up ? Math.Max(Law.Quantile(further), Origin) : Math.Min(Law.Quantile(further.Swapped), Origin);
    }
}
