using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>A curve for each unit, all of the one shape (linear, power, exponential or logarithmic) that fits the fleet best.</summary>
internal sealed class PathCurves
{
    private readonly double squares;
    private readonly int degrees;

    public PathCurves(Readings readings, LevelScale levels)
    {
        Readings sample = readings.Sample(6000);
        var survey = new Survey(readings, levels.Direction);
        var linear = new PathShape("linear", 1, survey.LastTime, levels);
        double Error(PathShape shape) => MeanSquare(sample.Units.Select(shape.Through).OfType<PathLine>(), shape.Name == "power" ? 1 : 0);
        LineMinimum power = LineSearch.Scan(log => Error(linear with { Exponent = Math.Exp(log) }), Grid.Linear(-2.5, 2, 10), 1e-3);
        List<PathShape> shapes = [linear, linear with { Name = "power", Exponent = Math.Exp(power.Point) }];
        shapes.AddRange(
            survey.Lowest > 0 && levels.Start > 0 ? [linear with { Name = "exponential", Levels = levels with { Power = 0 } }] : []);
        shapes.AddRange(survey.LateStarts == readings.Units.Count ? [linear with { Name = "logarithmic", Exponent = 0 }] : []);
        Shape = shapes.MinBy(Error)!;
        Lines = [.. readings.Sample(100_000).Units.Select(unit => (unit, Line: Shape.Through(unit))).Where(pair => pair.Line is not null)!];
        (squares, degrees) = (Lines.Sum(pair => pair.Line.Squares), Lines.Sum(pair => pair.Line.Count - 2));
        if (Lines.Count < 2)
        {
            throw new NotEstimableException("The path method needs two units with two readings or more.");
        }
    }

    public PathShape Shape { get; }

    public IReadOnlyList<(UnitReadings Unit, PathLine Line)> Lines { get; }

    /// <summary>
    /// Curves that a unit may be following, by the usual regression law with the fleet's scatter about its curves.
    /// A unit with a single reading takes the slopes of the fleet.
    /// </summary>
    public PathCurve[] Draw(UnitReadings unit, int count, Random random)
    {
        PathLine? own = Shape.Through(unit);
        PathCurve One()
        {
            double sd = degrees > 0 ? Math.Sqrt(squares / (2 * random.NextGamma(degrees / 2.0))) : 0;
            if (own is null)
            {
                PathCurve other = Lines[random.Next(Lines.Count)].Line.Curve with { Scatter = sd };
                double x = Shape.X(unit.Times[^1]);
                return double.IsFinite(x) ? other with { Centre = x, Height = Shape.Levels.WearAt(unit.Values[^1]) } : other;
            }

            return own.Curve with
            {
                Height = own.Curve.Height + (sd * random.NextNormal() / Math.Sqrt(own.Count)),
                Slope = own.Curve.Slope + (sd * random.NextNormal() / Math.Sqrt(own.Leverage)),
                Scatter = sd,
            };
        }

        return [.. Enumerable.Range(0, count).Select(_ => One())];
    }

    // A shape pays for a parameter of its own as AIC would have it.
    private static double MeanSquare(IEnumerable<PathLine> lines, int extraParameters)
    {
        (double sum, int free) =
            lines.Aggregate((Sum: 0.0, Free: 0), (total, line) => (total.Sum + line.LevelSquares, total.Free + line.Count - 2));
        return free > 0 ? sum / free * Math.Exp(2.0 * extraParameters / free) : double.PositiveInfinity;
    }
}
