using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A curve that is a straight line between a function of age and a function of level.</summary>
/// <param name="Name">In words.</param>
/// <param name="Exponent">Age enters as this power of its share of <paramref name="Span"/>; 0 is its logarithm.</param>
/// <param name="Span">A typical age.</param>
/// <param name="Levels">The scale on which the level is straight, and rises.</param>
internal sealed record PathShape(string Name, double Exponent, double Span, LevelScale Levels)
{
    public double X(double age) => Exponent == 0 ? Math.Log(age / Span) : Math.Pow(age / Span, Exponent);

    public double AgeAt(double x) => Span * (Exponent == 0 ? Math.Exp(x) : Math.Pow(Math.Max(x, 0), 1 / Exponent));

    /// <summary>The least-squares line through a unit's measured readings; null if they do not determine one.</summary>
    public PathLine? Through(UnitReadings unit)
    {
        int[] usable = [.. Enumerable.Range(0, unit.Count).Where(i => !unit.IsBelowLimit(i) && double.IsFinite(X(unit.Times[i])))];
        double[] x = Array.ConvertAll(usable, i => X(unit.Times[i]));
        double[] y = Array.ConvertAll(usable, i => Levels.WearAt(unit.Values[i]));
        if (x.Distinct().Count() < 2)
        {
            return null;
        }

        (double intercept, double slope) = MathNet.Numerics.Fit.Line(x, y);
        double centre = x.Average();
        double[] fitted = Array.ConvertAll(x, at => intercept + (slope * at));
        return new PathLine(
            new PathCurve(this, centre, intercept + (slope * centre), slope, 0),
            x.Length,
            x.Sum(at => (at - centre) * (at - centre)),
            fitted.Zip(y, (line, seen) => (line - seen) * (line - seen)).Sum(),
            fitted.Zip(usable, (line, i) => Math.Pow(Levels.LevelAt(line) - unit.Values[i], 2)).Sum());
    }
}

/// <summary>A fitted curve, with the sums that say how well it is known: on the straight scale and, last, on the level's own.</summary>
internal sealed record PathLine(PathCurve Curve, int Count, double Leverage, double Squares, double LevelSquares);

/// <summary>
/// One unit's curve, which has <paramref name="Height"/> at <paramref name="Centre"/>, and the scatter of readings about it.
/// </summary>
internal sealed record PathCurve(PathShape Shape, double Centre, double Height, double Slope, double Scatter)
{
    public double Read(double age, Random random) =>
        Shape.Levels.LevelAt(Height + (Slope * (Shape.X(age) - Centre)) + (Scatter * random.NextNormal()));

    /// <summary>The pseudo failure time; infinite if the curve heads away.</summary>
    public double TimeToReach(double threshold) =>
        Slope > 0 ? Shape.AgeAt(Centre + ((Shape.Levels.WearAt(threshold) - Height) / Slope)) : double.PositiveInfinity;
}
