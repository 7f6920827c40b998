using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>How a file of readings was read: the columns, the units, what was left out and what looks wrong.</summary>
internal sealed class CheckResult(Readings readings, Survey survey, IReadOnlyList<Note> notes) : IResult
{
    private const int UnitsShown = 20;
    private const int PlacesShown = 30;

    public string? File => Source.FileName;

    public string? Format => Source.Format;

    public string? Layout => Source.Layout;

    public IEnumerable<ColumnUse> Columns => Source.Roles.Select(use => new ColumnUse(use.Header, use.Role));

    public int UnitCount => readings.Units.Count;

    public int ReadingCount => readings.Count;

    public string TimeLabel => Source.TimeLabel;

    public Direction Direction => survey.Direction;

    public int BelowLimitCount => survey.BelowLimit.Count;

    /// <summary>Steps against the direction of wear.</summary>
    public int ReversalCount => survey.Reversals.Count;

    public IEnumerable<UnitSummary> Units => readings.Units.Select(unit => new UnitSummary(
        unit.Name, unit.Count, unit.Times[0], unit.Times[^1], unit.Values[0], unit.Values[^1],
        unit.DateAt(unit.Times[^1])));

    public IReadOnlyList<LeftOut> LeftOut => Source.LeftOut;

    public IReadOnlyList<Note> Notes => notes;

    private ReadingSource Source => readings.Source;

    public static IEnumerable<Block> LeftOutBlocks(IReadOnlyList<LeftOut> all)
    {
        if (all.Count > 0)
        {
            yield return new Heading("Left out");
            yield return new TextTable(["place", "reason"], [.. all.Take(PlacesShown).Select(one => (string[])[one.Place, one.Reason])]);
        }

        if (all.Count > PlacesShown)
        {
            yield return new Paragraph($"{all.Count - PlacesShown} more; {OptionId.Json} lists them all.");
        }
    }

    public Document Describe() => new(
        $"Check of {Path.GetFileName(File)}",
        $"Read {Words.Count(ReadingCount, "reading")} of {Words.Count(UnitCount, "unit")} from {File} ({Format}). {Trend()}",
        [
            .. Caution.Among(Notes),
            new Figure(Paths),
            new Heading("Units"),
            new TextTable(
                [Source.UnitLabel, "readings", TimeLabel, Source.ValueLabel,
                    .. Source.CalendarUnit is null ? [] : (string[])["last read"]],
                [.. Units.Take(UnitsShown).Select(Row)]),
            UnitCount > UnitsShown ? new Paragraph($"{UnitCount - UnitsShown} more; {OptionId.Json} lists them all.") : null,
            .. LeftOutBlocks(LeftOut),
        ]);

    private static string[] Row(UnitSummary unit)
    {
        string Span(double first, double last) => Words.Number(first, 6) + (unit.ReadingCount > 1 ? $" to {Words.Number(last, 6)}" : "");
        return
        [
            unit.Unit, Words.Exact(unit.ReadingCount), Span(unit.FirstTime, unit.LastTime), Span(unit.FirstLevel, unit.LastLevel),
            .. unit.LastDate is DateOnly date ? [Timeline.IsoDate(date)] : (string[])[],
        ];
    }

    private string Trend()
    {
        string against = ReversalCount == 0
            ? ""
            : $", and goes the other way in {ReversalCount} of {Words.Count(survey.StepCount, "step")}";
        string below = BelowLimitCount == 0
            ? ""
            : $" {Words.Count(BelowLimitCount, "reading is", "readings are")} below a detection limit.";
        string way = Direction == Direction.Up ? "rises" : "falls";
        return (survey.StepCount == 0 ? "No unit was read twice." : $"The level {way} with age{against}.") + below;
    }

    private Chart Paths()
    {
        IReadOnlyList<UnitReadings> some = readings.Sample(0, WearCharts.MostPaths).Units;
        return new Chart(
            some.Count < UnitCount ? $"Readings of {some.Count} of the {UnitCount} units" : "Readings of each unit",
            new ChartAxis(TimeLabel),
            new ChartAxis(Source.ValueLabel),
            [.. some.Select(unit => WearCharts.Path(unit, "", Tone.Blue))]);
    }

    internal sealed record ColumnUse(string Name, string Role);

    internal sealed record UnitSummary(
        string Unit, int ReadingCount, double FirstTime, double LastTime, double FirstLevel, double LastLevel, DateOnly? LastDate);
}
