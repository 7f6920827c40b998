using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The outlook of a fleet. Its rows are left out when they went to a file.</summary>
internal sealed class ForecastResult(FleetForecast forecast, ReadingSource source, IReadOnlyList<Note> notes,
    string? savedTo = null) : IResult
{
    private const int RowsShown = 10;

    /// <summary>For units that are known by their ages alone.</summary>
    public ForecastResult(FleetForecast forecast, LifeRecords records, IReadOnlyList<Note> notes, string? savedTo = null)
        : this(forecast, new ReadingSource { FileName = records.FileName, UnitLabel = records.UnitLabel, TimeLabel = records.TimeLabel },
            notes, savedTo)
    {
    }

    public double Horizon => forecast.Horizon;

    public int UnitCount => forecast.Units.Count;

    public double ExpectedFailures => forecast.ExpectedFailures;

    public int AlreadyFailed => forecast.AlreadyFailed;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnitForecast>? Units => savedTo is null ? forecast.Units : null;

    public IReadOnlyList<Note> Notes => notes;

    /// <summary>The failures to come, among the units that still work.</summary>
    private double Coming => forecast.Units.Sum(unit => unit.HasFailed ? 0 : unit.FailureProbability);

    private bool HasLevels => forecast.Units.Any(unit => !double.IsNaN(unit.Level));

    private string Ahead => Phrases.Time(Horizon, source.TimeLabel);

    public Document Describe() => new(
        $"Remaining life of the units in {Path.GetFileName(source.FileName)}",
        Sentence(),
        [.. Details(), savedTo is null ? null : new Paragraph($"Every unit is in {savedTo}.")]);

    public string Sentence() =>
        UnitCount == 0 ? "Every part that was read has been replaced." : string.Join(" ", new[] { Risk(), FirstDue() }.OfType<string>());

    // For dated readings, the unit whose 5 % point comes first.
    private string? FirstDue()
    {
        IEnumerable<UnitForecast> due = forecast.Units.Where(unit => !unit.HasFailed && unit.FailureDateP05 is not null);
        if (due.DefaultIfEmpty().MinBy(unit => unit.FailureDateP05) is not { FailureDateP05: DateOnly date, Date: DateOnly read } first)
        {
            return null;
        }

        string which = UnitCount == 1 ? "it" : $"{first.Unit}, the first due,";
        return $"To keep its risk under 5 %, replace {which} by {Phrases.Deadline(date, read)}.";
    }

    private string Risk()
    {
        int working = UnitCount - AlreadyFailed;
        string coming = Coming < 0.005 ? "no" : Words.Number(Coming, Coming < 100 ? 2 : 3);
        string failures = coming == "1" ? "failure" : "failures";
        string have = AlreadyFailed == 1 ? "has" : "have";
        string Since(string whose) => HasLevels ? $" of {whose} last reading" : "";
        return working == 0 ? $"{(UnitCount == 1 ? "The unit has" : $"All {UnitCount} units have")} failed."
            : UnitCount == 1 ? $"The unit has a chance of {Phrases.Percent(Coming)} to fail within {Ahead}{Since("its")}."
            : AlreadyFailed == 0 ? $"Among {UnitCount} units, expect {coming} {failures} within {Ahead}{Since("their")}."
            : $"{AlreadyFailed} of {UnitCount} units {have} failed; expect {coming} more {failures} within {Ahead}.";
    }

    public (string, string, string) Highlight() =>
        ($"Failures in the next {Ahead}", Coming < 0.005
            ? "0"
            : Words.Number(Coming, 2), $"expected; {AlreadyFailed} of {UnitCount} failed already");

    public IEnumerable<Block> Details()
    {
        if (AlreadyFailed > 0)
        {
            IEnumerable<UnitForecast> failed = forecast.Units.Where(unit => unit.HasFailed);
            yield return new Paragraph($"Past the threshold: "
                + $"{Words.List(failed.Select(u => u.Status == UnitStatus.Failed ? u.Unit : $"{u.Unit} (probably)"), 12)}.");
        }

        UnitForecast[] worst =
            [.. forecast.Units.Where(unit => !unit.HasFailed).OrderByDescending(u => u.FailureProbability).ThenBy(u => u.RemainingP05).Take(
                RowsShown)];
        if (worst.Length > 0)
        {
            string[] header = source.Timeline is null
                ? [source.UnitLabel, source.TimeLabel, source.ValueLabel, $"risk in {Ahead}", "median life left", "90 % range"]
                : [source.UnitLabel, "last read", source.ValueLabel, $"risk in {Ahead}", "median failure", "90 % range"];
            string[] Shown(string[] cells) => HasLevels ? cells : [.. cells[..2], .. cells[3..]];
            yield return new TextTable(Shown(header), [.. worst.Select(Row).Select(Shown)]);
        }

        if (UnitCount - AlreadyFailed - worst.Length is var rest and > 0)
        {
            yield return new Paragraph($"{Words.Count(rest, "more unit has", "more units have")} a lower risk.");
        }
    }

    private static string[] Row(UnitForecast unit)
    {
        static string Left(double time) => double.IsInfinity(time) ? "never" : Words.Number(time, 3);
        static string Iso(DateOnly? date) => date is DateOnly day ? Timeline.IsoDate(day) : "never";
        return
        [
            unit.Status == UnitStatus.CrossedBefore ? $"{unit.Unit} (crossed before)" : unit.Unit,
            unit.Date is null ? Words.Number(unit.Time, 6) : Iso(unit.Date),
            Words.Number(unit.Level),
            Phrases.Percent(Math.Max(unit.FailureProbability, double.Epsilon)),
            unit.Date is null ? Left(unit.RemainingP50) : Iso(unit.FailureDateP50),
            unit.Date is null
                ? $"{Left(unit.RemainingP05)} to {Left(unit.RemainingP95)}"
                : $"{Iso(unit.FailureDateP05)} to {Iso(unit.FailureDateP95)}",
        ];
    }
}
