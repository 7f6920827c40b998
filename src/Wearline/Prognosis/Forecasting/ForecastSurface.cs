using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// The forecast of any unit that is known by its age and level alone, as a function of those two. A fleet of millions then needs
/// a few thousand exact forecasts, whatever the model and however many parameter values it is averaged over.
/// </summary>
internal sealed class ForecastSurface
{
    /// <summary>On the logs of the quantiles and of the odds. The true error is well below this bound on the last terms.</summary>
    private const double Tolerance = 2e-9;

    private readonly Fit<WearProcess> fit;
    private readonly double threshold;
    private readonly double distance;
    private readonly double typicalLife;
    private readonly PatchSurface odds;
    private readonly PatchSurface quantiles;

    public ForecastSurface(Fit<WearProcess> fit, double threshold, double horizon)
    {
        (this.fit, this.threshold, distance) = (fit, threshold, threshold - fit.Model.Start);
        typicalLife = fit.Model.TimeToReach(threshold).TypicalTime;
        odds = new PatchSurface(
            points => Exact(points, 1, lives => [.. lives.Select(life => new[] { life.Tails(horizon).LogOdds })]), Tolerance);
        quantiles = new PatchSurface(points => Exact(points, 3, LogQuantiles), Tolerance);
    }

    /// <summary>The failure probability and the three quantiles; null where the unit needs its own computation.</summary>
    public RemainingLife? Of(UnitReadings unit)
    {
        // The squares of the plane are octaves of the age and of the room that is left, so no unit of measure enters.
        (double x, double y) = (Math.Log2(unit.Times[^1] / typicalLife), Math.Log2((threshold - unit.Values[^1]) / distance));
        Span<double> logs = stackalloc double[4];
        return fit.Model.DependsOnLastReadingOnly(unit) && quantiles.TryEvaluate(x, y, logs[..3]) && odds.TryEvaluate(x, y, logs[3..])
            ? new RemainingLife(
                0, 1 / (1 + Math.Exp(-logs[3])), typicalLife * Math.Exp(logs[0]), typicalLife * Math.Exp(logs[1]),
                typicalLife * Math.Exp(logs[2]))
            : null;
    }

    private double[][] LogQuantiles(Lifetime[] lives) =>
        [.. new LifeBlock(lives).Remaining(0)
            .Select(one => new[] { one.P05, one.P50, one.P95 }.Select(t => Math.Log(t / typicalLife)).ToArray())];

    private double[][] Exact((double X, double Y)[] points, int outputs, Func<Lifetime[], double[][]> figures)
    {
        Lifetime Life((double X, double Y) point)
        {
            UnitReadings unit = fit.Model.ReadOnce(typicalLife * Math.Pow(2, point.X), threshold - (distance * Math.Pow(2, point.Y)));
            return fit.Predictive(process => process.Outlook(unit, underOwnConditions: false).TimeToReach(threshold));
        }

        try
        {
            return figures(Array.ConvertAll(points, Life));
        }
        catch (Exception error) when (error is InputException or ConvergenceException or OutsideDataException)
        {
            // The square reaches past where the model exists. Any unit in it gets its own computation, and its own error.
            return Array.ConvertAll(points, _ => Enumerable.Repeat(double.NaN, outputs).ToArray());
        }
    }
}
