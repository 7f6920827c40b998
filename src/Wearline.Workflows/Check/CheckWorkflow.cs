using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Workflows;

/// <summary>Reads a table as the other jobs would, and describes what they would get.</summary>
internal sealed class CheckWorkflow(CheckRequest request, RunFiles files)
{
    public IResult Run()
    {
        Table table = request.File.Read(files);
        if (request.TableOnly)
        {
            return CheckTable(table);
        }

        bool mustBeReadings = request.Out is not null || request.Readings.IsGiven || request.Threshold is not null;
        var reader = new RecordsReader(new RecordsInput(), request.Readings);
        bool namesDatesOnly = request is { Out: null, Threshold: null } && request.Readings.ImpliesReadings;
        return (!mustBeReadings || namesDatesOnly) && reader.Applies(table, surely: true, [])
            ? CheckRecords(table, reader.Read(table, new ProcessOptions()).Records)
            : CheckReadings(table);
    }

    private static TableResult Describe(Table table) =>
        new(table.Name, table.Format, table.RowCount, [.. table.Columns.Select(ColumnSurvey.Of)], table.LeftOut, table.Notes);

    private static TableResult CheckRecords(Table table, LifeRecords lives)
    {
        var kind = new Note(
            NoteKind.FailureRecords,
            $"These are taken as failure records: {Words.Count(lives.FailureCount, "failure")} among "
            + $"{Words.Count(lives.UnitCount, "unit")}. If they are readings, name the levels with {OptionId.Value}.");
        return Describe(table) with { Notes = [kind, .. lives.Notes] };
    }

    private static Note RepeatedTimes(Survey survey)
    {
        (UnitReadings unit, int i) = survey.Repeats.First;
        return new Note(
            NoteKind.RepeatedTimes,
            $"{unit.Place(i)} has the same time as {unit.Line(i - 1)} ({Words.Count(survey.Repeats.Count, "repeat")} in all). Correct "
            + $"them; or fit with {OptionId.GaugeError} if they are repeated measurements; or, if another column tells them apart, add it, "
            + $"as in {OptionId.Unit} asset,position.");
    }

    private static Note PastThreshold(Readings readings, double common)
    {
        // Most units begin on the sound side of their thresholds.
        int SideOf(UnitReadings unit, double level) => Math.Sign(level - (unit.Threshold ?? common));
        int sound = readings.Units.Sum(unit => SideOf(unit, unit.Values[0])) > 0 ? 1 : -1;
        string[] past = [.. readings.InService().Units.Where(unit => SideOf(unit, unit.Values[^1]) != sound).Select(unit => unit.Name)];
        return new Note(
            NoteKind.Status,
            past.Length == 0
                ? $"No unit was last read at or past its threshold ({Words.Number(common, 10)} for a new one)."
                : $"{Words.Count(past.Length, "unit was", "units were")} last read at or past the threshold: {Words.List(past)}.");
    }

    private TableResult CheckTable(Table table)
    {
        if (request.Out is not null)
        {
            throw new InputException($"{OptionId.Out} writes readings, so it cannot go with {OptionId.Table}. Drop one.");
        }

        TableResult result = Describe(table);
        Note[] unused = Unused.If(request.Readings.IsGiven || request.Threshold is not null,
            $"{OptionId.Table} shows the columns alone, so the options of readings play no part.");
        return result with { Notes = [.. result.Notes, .. unused] };
    }

    private CheckResult CheckReadings(Table table)
    {
        (Readings readings, Threshold common) = OwnThresholds.Settle(request.Readings.Read(files, table, []), request.Threshold);
        files.Write(request.Out, stream => ReadingsFile.Write(readings, stream));
        var survey = new Survey(readings);
        List<Note> notes = [.. readings.Notes];
        if (survey.Repeats.Count > 0)
        {
            notes.Add(RepeatedTimes(survey));
        }

        if (common.Level is double level)
        {
            notes.Add(PastThreshold(readings, level));
        }

        return new CheckResult(readings, survey, notes);
    }
}
