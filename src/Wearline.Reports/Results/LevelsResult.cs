using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The levels of units at chosen times. Its rows are left out when they went to a file.</summary>
internal sealed class LevelsResult(
    Fit<WearProcess> fit, Fleet fleet, LevelPoint[] points, IReadOnlyList<double> quantiles, IReadOnlyList<Note> notes) : JudgedResult
{
    private const int RowsShown = 12;

    public IReadOnlyList<double> Quantiles => quantiles;

    public bool AsRead { get; init; }

    public int UnitCount => points.DistinctBy(point => point.Unit).Count();

    /// <summary>Each with the keys that are the columns of the file.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<OrderedDictionary<string, object>>? Rows => SavedTo is null ? points.Select(Row) : null;

    [JsonIgnore]
    public string? SavedTo { get; init; }

    public override IReadOnlyList<Note> Notes => notes;

    private ReadingSource Source => fleet.Readings.Source;

    private Dictionary<string, UnitReadings> Units => field ??= fleet.Readings.Units.ToDictionary(unit => unit.Name);

    /// <summary>Each unit's last point, the nearest to its threshold or the most worn first.</summary>
    private LevelPoint[] Ranked => field ??=
    [
        .. points.Where(point => !double.IsNaN(point.Levels[0])).GroupBy(point => point.Unit)
            .Select(own => own.MaxBy(point => point.Time)!).OrderByDescending(Past),
    ];

    protected override Document DescribeFigures()
    {
        (UnitReadings, double)[] drawn = [.. Ranked.Take(FanCharts.MostUnits).Select(point => (Units[point.Unit], point.Time))];
        return new Document(
            $"Forecast of {Source.ValueLabel} for the units in {Path.GetFileName(Source.FileName)}",
            Sentence(),
            [
                .. Caution.Among(Notes),
                drawn.Length == 0 ? null : new Figure(() => FanCharts.Of(fit, drawn, fleet.Threshold.Level)),
                Ranked.Length == 0 ? null : Table(),
                new Paragraph(SavedTo is null ? $"{OptionId.Out} writes every unit at every time." : $"Every row is in {SavedTo}."),
            ]);
    }

    private OrderedDictionary<string, object> Row(LevelPoint point)
    {
        OrderedDictionary<string, object> row = new() { ["unit"] = point.Unit, ["time"] = point.Time };
        foreach ((double quantile, double level) in quantiles.Zip(point.Levels))
        {
            row[LevelForecast.ColumnOf(quantile)] = level;
        }

        if (point.Date is DateOnly date)
        {
            row["date"] = date;
        }

        return row;
    }

    // How far the worst of a point's levels is past the unit's threshold or, without one, past the level of a new unit.
    private double Past(LevelPoint point)
    {
        double limit = fleet.ThresholdOf(Units[point.Unit]).Level ?? fit.Model.Start;
        return fit.Model.Direction == Direction.Up ? point.Levels.Max() - limit : limit - point.Levels.Min();
    }

    private static string When(LevelPoint point) => point.Date is DateOnly date ? Timeline.IsoDate(date) : Words.Number(point.Time, 6);

    private string Sentence()
    {
        if (Ranked is not [LevelPoint worst, ..])
        {
            return "No unit had been read by the times asked for.";
        }

        string range =
            string.Join(" to ", new[] { worst.Levels.Min(), worst.Levels.Max() }.Distinct().Select(level => Words.Number(level)));
        string shares = string.Join(" to ", new[] { quantiles.Min(), quantiles.Max() }.Distinct().Select(share => Words.Percent(share)));
        string when = worst.Date is null ? $"at {Phrases.Time(worst.Time, Source.TimeLabel)}" : $"on {When(worst)}";
        string first = $"Unit {worst.Unit} goes furthest: {Source.ValueLabel} {range} {when} (its {shares} range).";
        return fleet.ThresholdOf(Units[worst.Unit]).IsGiven
            ? $"{first} The ranges of {Ranked.Count(point => Past(point) >= 0)} of {Words.Count(UnitCount, "unit")} reach the threshold."
            : first;
    }

    private TextTable Table()
    {
        int[] shown = quantiles.Count <= 5 ? [.. Enumerable.Range(0, quantiles.Count)] : [0, quantiles.Count / 2, quantiles.Count - 1];
        return new TextTable(
            [Source.UnitLabel, "last read", Ranked[0].Date is null
                ? Source.TimeLabel
                : "date", .. shown.Select(k => Words.Percent(quantiles[k]))],
            [
                .. Ranked.Take(RowsShown).Select(point => (string[])
                    [point.Unit, Words.Number(Units[point.Unit].Values[^1]), When(point),
                        .. shown.Select(k => Words.Number(point.Levels[k]))]),
            ]);
    }
}
