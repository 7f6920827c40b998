using System.Text.Json.Serialization;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Reports;

/// <summary>The outlook of a fleet. Its rows are left out when they went to a file.</summary>
internal sealed class ForecastResult(FleetTally tally, double horizon, ReadingSource source, IReadOnlyList<Note> notes) : JudgedResult
{
    public ForecastResult(FleetForecast forecast, ReadingSource source, IReadOnlyList<Note> notes)
        : this(forecast.Tally, forecast.Horizon, source, notes) => Units = forecast.Units;

    public double Horizon => horizon;

    public int UnitCount => tally.UnitCount;

    public double ExpectedFailures => tally.ExpectedFailures;

    public int AlreadyFailed => tally.AlreadyFailed;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? AsOf => FailedByNow is null ? null : tally.Latest;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FailedByNow => tally.FailedByNow;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnitForecast>? Units { get; }

    [JsonIgnore]
    public string? SavedTo { get; init; }

    public override IReadOnlyList<Note> Notes => notes;

    private double Coming => tally.Coming;

    private string? ComingInWords => Coming < 0.005 ? null : Words.Number(Coming, Coming < 100 ? 2 : 3);

    private bool HasLevels => tally.Worst.Any(unit => !double.IsNaN(unit.Level));

    private string Ahead => Phrases.Time(Horizon, source.TimeLabel);

    /// <summary>The words for units that are known by their ages alone.</summary>
    public static ReadingSource SourceOf(LifeRecords records) =>
        new() { FileName = records.FileName, UnitLabel = records.UnitLabel, TimeLabel = records.TimeLabel };

    protected override Document DescribeFigures() => new(
        $"Remaining life of the units in {Path.GetFileName(source.FileName)}",
        Sentence(),
        [.. Caution.Among(Notes), .. Details(), SavedTo is null ? null : new Paragraph($"Every unit is in {SavedTo}.")]);

    public string Sentence() =>
        UnitCount == 0 ? "Every part that was read has been replaced." : string.Join(" ", new[] { Risk(), FirstDue() }.OfType<string>());

    // For dated readings, the unit whose 5 % point comes first.
    private string? FirstDue()
    {
        if (notes.Any(note => note.Is(NoteKind.NoMeasurableWear))
            || tally.FirstDue is not { FailureDateP05: DateOnly date, Date: DateOnly read } first)
        {
            return null;
        }

        string which = UnitCount == 1 ? "it" : $"{first.Unit}, the first due,";
        return date <= tally.Latest
            ? $"Inspect or replace {which} now: its risk has passed 5 % already."
            : $"To keep its risk under 5 %, replace {which} by {Phrases.Deadline(date, read)}.";
    }

    private string Risk()
    {
        if (AsOf is DateOnly today && FailedByNow is double failed)
        {
            static string About(double count) => count < 0.005 ? "0" : Words.Number(count, count < 10 ? 2 : 3);
            return $"Of {Words.Count(UnitCount, "unit")}, expect {About(failed)} to have failed by {Timeline.LongDate(today)}, seen or "
                + $"not, and {About(ExpectedFailures)} by {Ahead} later.";
        }

        int working = UnitCount - AlreadyFailed;
        string coming = ComingInWords ?? "no";
        string failures = coming == "1" ? "failure" : "failures";
        string have = AlreadyFailed == 1 ? "has" : "have";
        string Since(string whose) => HasLevels ? $" of {whose} last reading" : "";
        return (working, UnitCount, AlreadyFailed) switch
        {
            (0, 1, _) => "The unit has failed.",
            (0, _, _) => $"All {UnitCount} units have failed.",
            (_, 1, _) => $"The unit has a chance of {Phrases.Percent(Coming)} to fail within {Ahead}{Since("its")}.",
            (_, _, 0) => $"Among {UnitCount} units, expect {coming} {failures} within {Ahead}{Since("their")}.",
            _ => $"{AlreadyFailed} of {UnitCount} units {have} failed; expect {coming} more {failures} within {Ahead}.",
        };
    }

    public (string, string, string) Highlight() => (
        $"Failures in the next {Ahead}",
        ComingInWords ?? "0",
        $"expected; {AlreadyFailed} of {UnitCount} failed already");

    public IEnumerable<Block> Details()
    {
        if (AlreadyFailed > 0)
        {
            IEnumerable<string> names =
                tally.FirstFailed.Select(unit => unit.Status == UnitStatus.Failed ? unit.Unit : $"{unit.Unit} (probably)");
            int unnamed = AlreadyFailed - tally.FirstFailed.Count;
            if (unnamed > 0)
            {
                names = names.Append($"{unnamed} more");
            }

            yield return new Paragraph($"{(source.IsStatusGiven ? "Failed" : "Past the threshold")}: {Words.List(names, int.MaxValue)}.");
        }

        IReadOnlyList<UnitForecast> worst = tally.Worst;
        if (worst.Count > 0)
        {
            string[] header = worst[0].Date is null
                ? [source.UnitLabel, source.TimeLabel, source.ValueLabel, $"risk in {Ahead}", "median life left", "90 % range"]
                : [source.UnitLabel, "last read", source.ValueLabel, $"risk in {Ahead}", "median failure", "90 % range"];
            string[] Shown(string[] cells) => HasLevels ? cells : [.. cells[..2], .. cells[3..]];
            yield return new TextTable(Shown(header), [.. worst.Select(Row).Select(Shown)]);
        }

        int rest = UnitCount - AlreadyFailed - worst.Count;
        if (rest > 0)
        {
            yield return new Paragraph($"{Words.Count(rest, "more unit has", "more units have")} a lower risk.");
        }
    }

    private static string[] Row(UnitForecast unit)
    {
        static string Left(double time) => double.IsInfinity(time) ? "never" : Words.Number(time, 3);
        static string Iso(DateOnly? date, double left = 0) =>
            date is DateOnly day ? Timeline.IsoDate(day) : double.IsNaN(left) ? "unknown" : "never";
        return
        [
            unit.Status == UnitStatus.CrossedBefore ? $"{unit.Unit} (crossed before)" : unit.Unit,
            unit.Date is null ? Words.Number(unit.Time, 6) : Iso(unit.LastRead ?? unit.Date),
            Words.Number(unit.Level),
            Phrases.Percent(Math.Max(unit.FailureProbability, double.Epsilon)),
            unit.Date is null ? Left(unit.RemainingP50) : Iso(unit.FailureDateP50, unit.RemainingP50),
            unit.Date is null
                ? $"{Left(unit.RemainingP05)} to {Left(unit.RemainingP95)}"
                : $"{Iso(unit.FailureDateP05, unit.RemainingP05)} to {Iso(unit.FailureDateP95, unit.RemainingP95)}",
        ];
    }
}
