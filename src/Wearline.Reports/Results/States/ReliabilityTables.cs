using Wearline.Numerics;
using Wearline.States;

namespace Wearline.Reports;

/// <summary>Reliabilities as a table or a chart.</summary>
internal static class ReliabilityTables
{
    /// <summary>A row for each time, and a value and an interval for each curve.</summary>
    public static TextTable Of(string? label, double confidence, (string Name, IReadOnlyList<ReliabilityPoint> Points)[] curves) => new(
        [label ?? "time", .. curves.SelectMany(curve => new[] { curve.Name, Phrases.IntervalHeader(confidence) })],
        [.. curves[0].Points.Select((point, i) => (string[])
        [
            Words.Number(point.Time, 10),
            .. curves.SelectMany(
                curve => new[] { Phrases.Number(curve.Points[i].Reliability.Value), Phrases.Range(curve.Points[i].Reliability) }),
        ])]);

    public static string PeriodName(double period) => double.IsFinite(period) ? Words.Number(period, 6) : "none";

    /// <summary>The reliability under each period of inspection, up to where the median period has lost most units.</summary>
    public static Chart ByPeriod(string? label, (double Period, Lifetime Life)[] lives)
    {
        Lifetime middle = lives.OrderBy(one => one.Period).ElementAt(lives.Length / 2).Life;
        double[] times = Grid.Linear(0, 1.5 * ReliabilityPoint.UsualTimes(middle)[^1], 121);
        return new Chart(
            "Reliability by period of inspection",
            new ChartAxis(label ?? "time", 0, times[^1]),
            ChartAxis.Share("still working"),
            [.. lives.Select((one, i) => new Series(
                PeriodName(one.Period), Mark.Line, Series.ToneOf(i), times, Array.ConvertAll(times, one.Life.Survival)))]);
    }
}
