namespace Wearline.Degradation;

/// <summary>The law of the wear that is left until a random threshold, without the last 1e-9 of each tail.</summary>
internal sealed class DistanceLaw
{
    private const int OuterScore = 6;

    private readonly Margin margin;
    private readonly LevelScale scale;
    private readonly double wear;

    // The margin's coordinates, and the distances, at each whole normal score.
    private readonly double[] cuts;
    private readonly double[] distances;

    /// <param name="margin">The threshold.</param>
    /// <param name="scale">The map from levels to wear.</param>
    /// <param name="wear">The unit's wear now.</param>
    public DistanceLaw(Margin margin, LevelScale scale, double wear)
    {
        (this.margin, this.scale, this.wear) = (margin, scale, wear);
        cuts = margin.Coordinates(Enumerable.Range(-OuterScore, (2 * OuterScore) + 1).Select(score => Gaussian.Tails(score)));
        distances = Array.ConvertAll(cuts, cut => DistanceTo(margin.At(cut).Level));
    }

    public double Least => distances[0];

    public double Median => AtScore(0);

    public double Most => distances[^1];

    /// <summary>About the standard deviation of the log of the distance.</summary>
    public double Spread => Math.Log(AtScore(1) / AtScore(-1)) / 2;

    /// <summary>The mean, with the tails, of a positive function that far out grows as the distance does.</summary>
    public double MeanOf(Func<double, double> function) =>
        margin.Direction == Direction.Up && scale.Power >= 1 && double.IsInfinity(margin.Law.Mean)
            ? double.PositiveInfinity
            : Math.Exp(LogQuadrature.Integrate(
                coordinate => margin.At(coordinate) is var (level, logDensity) && double.IsFinite(logDensity)
                    ? logDensity + Math.Log(function(DistanceTo(level)))
                    : double.NegativeInfinity,
                margin.Cuts()));

    /// <summary>The quantile at a normal score from -6 to 6.</summary>
    public double AtScore(int score) => distances[score + OuterScore];

    /// <summary>Points and chances that integrate, between two distances, any function that is smooth over the stretch.</summary>
    public (double Distance, double Chance)[] Points(double low, double high)
    {
        List<(double, double)> points = [];
        if (high > Least && low < Most)
        {
            (double from, double to) = (low > Least ? CoordinateAt(low) : cuts[0], high < Most ? CoordinateAt(high) : cuts[^1]);

            // The coordinate is a logarithm, in which a function of the distance changes fastest at the top.
            foreach (double edge in cuts.Concat([to - 1, to - 3, to - 7]).Where(cut => cut > from && cut < to).Order().Append(to))
            {
                AddPanel(points, from, edge, Panel(from, edge), halvings: 8);
                from = edge;
            }
        }

        return [.. points];
    }

    // A law with several modes is not smooth between two quantiles, which shows in the chance of a panel's halves.
    private void AddPanel(List<(double, double)> points, double from, double to, (double, double Chance)[] whole, int halvings)
    {
        double middle = (from + to) / 2;
        ((double, double Chance)[] left, (double, double Chance)[] right) = (Panel(from, middle), Panel(middle, to));
        if (halvings == 0 || Math.Abs(left.Concat(right).Sum(point => point.Chance) - whole.Sum(point => point.Chance)) < 1e-11)
        {
            points.AddRange(whole);
            return;
        }

        AddPanel(points, from, middle, left, halvings - 1);
        AddPanel(points, middle, to, right, halvings - 1);
    }

    private (double, double)[] Panel(double from, double to)
    {
        GaussRule rule = GaussRule.Legendre(12);
        var points = new (double, double)[rule.Nodes.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (double level, double logDensity) = margin.At(double.Lerp(from, to, rule.Nodes[i]));
            points[i] = (DistanceTo(level), rule.Weights[i] * (to - from) * Math.Exp(logDensity));
        }

        return points;
    }

    private double CoordinateAt(double distance) => Math.Clamp(margin.CoordinateOf(scale.LevelAt(wear + distance)), cuts[0], cuts[^1]);

    private double DistanceTo(double level) => Math.Max(scale.WearAt(level) - wear, 1e-16 * Math.Abs(level));
}
