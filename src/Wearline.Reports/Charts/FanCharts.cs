using Wearline.Degradation;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>A few units' readings, each going on as the band of its own forecast.</summary>
internal static class FanCharts
{
    /// <summary>More fans than this hide each other.</summary>
    public const int MostUnits = 4;

    private const int Points = 25;

    private static readonly Tone[] Tones = [Tone.Blue, Tone.Orange, Tone.Green, Tone.Purple];

    public static IEnumerable<Figure> OfUnitsAtRisk(Analysis analysis)
    {
        UnitForecast[] worst = [.. analysis.Forecast.Tally.Worst.Take(MostUnits)];
        Chart Draw()
        {
            Dictionary<string, UnitReadings> units = analysis.Readings.Units.Where(unit => worst.Any(one => one.Unit == unit.Name))
                .ToDictionary(unit => unit.Name);
            double longest = 3 * units.Values.Max(unit => unit.Times[^1]);
            double span = Math.Max(Math.Min(1.1 * worst.Max(one => one.RemainingP95), longest), analysis.Forecast.Horizon);
            span = double.IsNaN(span) ? analysis.Forecast.Horizon : span;
            return Of(analysis.Average, [.. worst.Select(one => (units[one.Unit], one.Time + span))], analysis.Threshold);
        }

        return worst.Length == 0 ? [] : [new Figure(Draw)];
    }

    /// <summary>Each unit with the age at which its fan ends.</summary>
    public static Chart Of(Fit<WearProcess> fit, IReadOnlyList<(UnitReadings Unit, double Until)> units, double? threshold)
    {
        List<Series> bands = [];
        List<Series> lines = [];
        List<double> shown = [];
        foreach ((int i, (UnitReadings unit, double until)) in units.Index())
        {
            double[] ages = Grid.Linear(unit.Times[^1], Math.Max(until, unit.Times[^1]), Points);
            ages[0] = unit.Times[^1];
            LevelPoint[] points = LevelForecast.Of(fit, [.. ages.Select(age => (unit, age))], [0.05, 0.5, 0.95], asRead: false);
            double[] Levels(int quantile) => Array.ConvertAll(points, point => point.Levels[quantile]);
            bands.Add(new Series("", Mark.Band, Tones[i], ages, Levels(0), Levels(2)));
            lines.Add(WearCharts.Path(unit, unit.Name, Tones[i]) with { Mark = unit.Count > 1 ? Mark.Line : Mark.Points });
            lines.Add(new Series("", Mark.Dashed, Tones[i], ages, Levels(1)));
            shown.AddRange([.. unit.Values, (unit.Threshold ?? threshold) ?? Levels(1)[^1]]);
        }

        // A fan may run away, so the axis follows the readings and the thresholds.
        double margin = 0.15 * (shown.Max() - shown.Min());
        bool rises = fit.Model.Direction == Direction.Up;
        (double low, double high) = (shown.Min() - (rises ? margin / 4 : margin), shown.Max() + (rises ? margin : margin / 4));
        double[] Within(IEnumerable<double> levels) =>
            [.. levels.Select(level => Math.Clamp(level, low - (9 * margin), high + (9 * margin)))];
        IEnumerable<double> limits = units.Select(one => one.Unit.Threshold ?? threshold).OfType<double>().Distinct();
        ReadingSource source = units[0].Unit.Columns.Source;
        return new Chart(
            "The units most at risk: readings, then the median and 90 % range of each forecast",
            new ChartAxis(source.TimeLabel),
            margin > 0 ? new ChartAxis(source.ValueLabel, low, high) : new ChartAxis(source.ValueLabel),
            [
                .. bands.Select(band => band with { Y = Within(band.Y), Upper = Within(band.Upper!) }),
                .. lines.Select(line => line with { Y = Within(line.Y) }),
                .. limits.Select(limit => Series.Horizontal("threshold", limit)),
            ]);
    }
}
