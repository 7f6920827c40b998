using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>A thickness review. It opens with what is due. Its rows are left out when they went to a file.</summary>
internal sealed class ThicknessResult(ThicknessReview review, IReadOnlyList<Note> notes, string? savedTo) : IResult
{
    /// <summary>An inspection is "due" from this many years before its date, which is the time that planning one takes.</summary>
    private const double Notice = 1;

    private const int RowsInText = 10;
    private const int RowsInReport = 300;
    private const int MostPoints = 2000;

    /// <summary>The chart shows lives between these years, and any other at its edge.</summary>
    private const double ShortestDrawn = 0.1;
    private const double LongestDrawn = 300;

    public InspectionCode Code => review.Rule.Code;

    /// <summary>The date asked about, or else that of the latest reading.</summary>
    public DateOnly? Date => review.Date;

    public string? Measure => review.Measure;

    public int UnitCount => review.Locations.Count;

    public int BelowMinimumCount => review.Locations.Count(row => row.Flags.Contains(ThicknessFlag.BelowMinimum));

    public int OverdueCount => review.Locations.Count(row => row.Flags.Contains(ThicknessFlag.Overdue));

    /// <summary>Within a year, those that are overdue or at their minimum included.</summary>
    public int DueCount => Due.Length;

    public int DisagreementCount => Disagreeing.Length;

    public double? GaugeSd => review.GaugeSd;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LocationRow>? Locations => savedTo is null ? review.Locations : null;

    public IReadOnlyList<CircuitRow> Groups => review.Circuits;

    public IReadOnlyList<Note> Notes => notes;

    private LocationRow[] ByDate => field ??=
        [.. review.Locations.OrderBy(row => double.IsNaN(row.DueIn)).ThenBy(row => !IsSpent(row)).ThenBy(row => row.DueIn)];

    private LocationRow[] Due => field ??= [.. ByDate.Where(row => row.DueIn <= Notice)];

    private LocationRow[] Disagreeing => field ??=
    [
        .. review.Locations.Where(row => row.Disagreement is not null).OrderBy(row => row.Disagreement)
            .ThenBy(row => double.MinNumber(row.RemainingLife, row.RemainingP50)),
    ];

    private string PerYear => Measure is null ? "rate a year" : $"{Measure}/y";

    public Document Describe() => new(
        $"Thickness review of {Path.GetFileName(review.Source.FileName)}",
        Sentence(),
        [
            new Highlights(
            [
                ("At or under the minimum", $"{BelowMinimumCount}", $"of {Words.Count(UnitCount, "location")}"),
                ("Due within a year", $"{DueCount}", $"{OverdueCount} overdue"),
                ("Rule and model disagree", $"{DisagreementCount}", $"{Count(Disagreement.InspectSooner)} to inspect sooner"),
            ]),
            .. Section(Due.Length > 0 ? "Due within a year" : "Next due", Due.Length > 0 ? Due : [.. ByDate.Take(RowsInText)], DueTable),
            .. Caution.Among(Notes),
            .. Section("Where the rule and the pooled model disagree", Disagreeing, DisagreementTable),
            review.GaugeSd is null || !review.Locations.Any(IsDrawn) ? null : new Figure(Comparison),
            .. Section("Circuits", [.. Groups.OrderBy(row => row.NextInspection ?? DateOnly.MaxValue).ThenBy(row => row.RemainingLife)],
                CircuitTable),
            .. Section("Lives and dates", ByDate, LifeTable).Select(block => block with { ReportOnly = true }),
            .. Section("Corrosion rates", ByDate, RateTable).Select(block => block with { ReportOnly = true }),
            new Paragraph(Method()),
            savedTo is null ? null : new Paragraph($"Every location is in {savedTo}."),
        ]);

    private static bool IsSpent(LocationRow row) => row.RemainingLife == 0;

    private static bool IsDrawn(LocationRow row) => !double.IsNaN(row.RemainingLife + row.RemainingP50);

    private static string Years(double years) =>
        double.IsNaN(years) ? "-" : double.IsInfinity(years) ? "never" : Words.Number(Math.Round(years, 1), 3);

    private static string Figure(double value, int digits = 3) => double.IsNaN(value) ? "-" : Words.Number(value, digits);

    private static string Day(DateOnly? date) => date is DateOnly day ? Timeline.IsoDate(day) : "-";

    private static string Pooled(double p05, double p50, double p95) =>
        double.IsNaN(p50) ? "-" : $"{Years(p50)} ({Years(p05)} to {Years(p95)})";

    private static string Pooled(LocationRow row) => Pooled(row.RemainingP05, row.RemainingP50, row.RemainingP95);

    private static string PooledRate(LocationRow row) =>
        double.IsNaN(row.RateP50) ? "-" : $"{Figure(row.RateP50, 2)} ({Figure(row.RateP05, 2)} to {Figure(row.RateP95, 2)})";

    private static TextTable LifeTable(IEnumerable<LocationRow> rows) => TextTable.Of(
        rows,
        ("location", row => row.Unit),
        ("life", row => Years(row.RemainingLife)),
        ("pooled life", Pooled),
        ("retire", row => Day(row.RetirementDate)),
        ("inspect", Next),
        ("pooled inspect", row => Day(row.PooledNextInspection))).WithoutEmptyColumns();

    private static string Next(LocationRow row) => row.LastRead is null ? $"in {Years(row.Interval)} y" : Day(row.NextInspection);

    private static string FlagsOf(LocationRow row) => string.Join(", ", row.Flags.Select(flag => Words.Of(flag).Replace('-', ' ')));

    // The terminal has room for the first rows, and the report for more.
    private static IEnumerable<Block> Section<T>(string title, T[] rows, Func<IEnumerable<T>, TextTable> table)
    {
        if (rows.Length == 0)
        {
            yield break;
        }

        yield return new Heading(title);
        foreach ((int most, bool isReport) in new[] { (RowsInText, false), (RowsInReport, true) })
        {
            yield return table(rows.Take(most)) with { ReportOnly = isReport, TextOnly = !isReport };
            if (rows.Length > most)
            {
                yield return new Paragraph($"{rows.Length - most} more.") { ReportOnly = isReport, TextOnly = !isReport };
            }
        }
    }

    private int Count(Disagreement kind) => Disagreeing.Count(row => row.Disagreement == kind);

    private string Sentence()
    {
        if (UnitCount == 0 || double.IsNaN(ByDate[0].DueIn))
        {
            return UnitCount == 0 ? "No location is in service." : "Without a minimum thickness there are corrosion rates, but no dates.";
        }

        static string Are(int count) => $"{count} {(count == 1 ? "is" : "are")}";
        string when = Date is DateOnly day ? $" on {Timeline.LongDate(day)}" : "";
        string[] grave =
        [
            .. BelowMinimumCount > 0 ? [$"{Are(BelowMinimumCount)} at or under the minimum"] : (string[])[],
            .. OverdueCount > 0 ? [$"{Are(OverdueCount)} overdue"] : (string[])[],
        ];
        string due = Due.Length == 0
            ? $"None of {Words.Count(UnitCount, "location")} is due within a year{when}. The first is {ByDate[0].Unit} ({Next(ByDate[0])})."
            : $"Of {Words.Count(UnitCount, "location")}{when}, {Are(Due.Length)} due within a year"
                + (grave.Length > 0 ? $"; of those, {Words.List(grave)}." : ".");
        return Count(Disagreement.InspectSooner) is > 0 and var sooner
            ? $"{due} The pooled model would inspect {Words.Count(sooner, "location")} sooner than the rule does."
            : due;
    }

    private string Method() =>
        $"The rule takes the greater of the long- and short-term rates, and inspects after {Words.Percent(review.Rule.Fraction)} of "
        + $"the remaining life up to a cap, as is usual under {review.Rule.Title}; that is no claim of compliance. Lives are in years from "
        + (review.Source.AsOf is null ? "each last reading." : "the date above.")
        + (review.GaugeSd is double sd
            ? $" Pooled figures are medians with 90 % intervals. They allow for a gauge error of {Words.Number(sd, 2)}"
                + $"{(review.Locations is [{ Measure: string measure }, ..] ? $" {measure}" : "")}, and take each rate to go on as it has."
            : "");

    private TextTable DueTable(IEnumerable<LocationRow> rows) => TextTable.Of(
        rows,
        ("location", row => row.Unit),
        ("inspect", Next),
        ("wall", row => Figure(row.Thickness, 4)),
        ("t-min", row => Figure(row.Minimum, 4)),
        (PerYear, row => Figure(row.Rate)),
        ("life", row => Years(row.RemainingLife)),
        ("pooled life", Pooled),
        ("flags", row => FlagsOf(row with { Flags = [.. row.Flags.Where(flag => flag != ThicknessFlag.EarlierGrowth)] })));

    private TextTable DisagreementTable(IEnumerable<LocationRow> rows) => TextTable.Of(
        rows,
        ("location", row => row.Unit),
        (PerYear, row => Figure(row.Rate)),
        ("pooled", row => Figure(row.RateP50)),
        ("life", row => Years(row.RemainingLife)),
        ("pooled life", Pooled),
        ("finding", row => row.Disagreement switch
        {
            Disagreement.InspectSooner => row.LastRead is null ? "inspect sooner" : $"inspect by {Day(row.PooledNextInspection)}",
            Disagreement.RateJump => "rate jumped: verify",
            Disagreement.RuleHopeful => "rule too hopeful",
            _ => "rule too gloomy",
        }));

    private TextTable CircuitTable(IEnumerable<CircuitRow> rows) => TextTable.Of(
        rows,
        ("circuit", row => row.Name),
        ("locations", row => $"{row.UnitCount}"),
        ("worst", row => row.WorstUnit ?? "-"),
        ("inspect", row => Day(row.NextInspection)),
        ($"max {PerYear}", row => Figure(row.Rate)),
        ("life", row => Years(row.RemainingLife)),
        ("pooled life", row => Pooled(row.RemainingP05, row.RemainingP50, row.RemainingP95))).WithoutEmptyColumns();

    private TextTable RateTable(IEnumerable<LocationRow> rows) => TextTable.Of(
        rows,
        ("location", row => row.Unit),
        ("long-term", row => Figure(row.LongTermRate)),
        ("short-term", row => Figure(row.ShortTermRate)),
        ("governs", row => row.Basis == RateBasis.None ? "-" : Words.Of(row.Basis)),
        ($"pooled {PerYear}", PooledRate),
        ("flags", FlagsOf));

    private Chart Comparison()
    {
        LocationRow[] all = [.. review.Locations.Where(IsDrawn)];
        LocationRow[] drawn = [.. all.Where((_, i) => i % (1 + (all.Length / MostPoints)) == 0)];
        static double Within(double years) => Math.Clamp(years, ShortestDrawn, LongestDrawn);
        Series Points(string name, Tone tone, Func<Disagreement?, bool> holds)
        {
            LocationRow[] some = [.. drawn.Where(row => holds(row.Disagreement))];
            return new Series(
                name, Mark.Points, tone, [.. some.Select(row => Within(row.RemainingP50))],
                    [.. some.Select(row => Within(row.RemainingLife))]);
        }

        double least = drawn.Min(row => Within(Math.Min(row.RemainingLife, row.RemainingP50)));
        double most = drawn.Max(row => Within(Math.Max(row.RemainingLife, row.RemainingP50)));
        Series[] series =
        [
            new("", Mark.Dashed, Tone.Grey, [least / 1.2, most * 1.2], [least / 1.2, most * 1.2]),
            Points("they agree", Tone.Blue, kind => kind is null),
            Points("rule too hopeful, or inspect sooner", Tone.Red, kind => kind is Disagreement.InspectSooner or Disagreement.RuleHopeful),
            Points("rate jumped", Tone.Purple, kind => kind is Disagreement.RateJump),
            Points("rule too gloomy", Tone.Green, kind => kind is Disagreement.RuleGloomy),
        ];
        return new Chart(
            $"Remaining life of each location, drawn between {Words.Number(ShortestDrawn)} and {Words.Number(LongestDrawn)} years",
            new ChartAxis("pooled median (years)") { Logarithmic = true },
            new ChartAxis("by the rule (years)") { Logarithmic = true },
            [.. series.Where(one => one.X.Count > 0)]);
    }
}
