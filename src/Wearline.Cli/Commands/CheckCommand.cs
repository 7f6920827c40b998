using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Cli;

internal sealed class CheckCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings, failure records or, with --table, any table.");
    private readonly ReadingsOptionSet readings = new();
    private readonly Option<bool> tableOnly = Opt.Flag("--table", "Show the columns alone, for a file that holds no wear readings.");
    private readonly Option<string?> output = Opt.Text("--out", "CLEAN.csv", "Write the readings as they were read, a row for each.");

    public CheckCommand()
        : base("check", "Say how a file is read, what is left out and what looks wrong.", "wearline check readings.xlsx --sheet 2024") =>
        Takes(table, readings, tableOnly, output);

    protected override IResult Run(Invocation call)
    {
        Table cells = table.Read(call);
        if (call.Get(tableOnly))
        {
            return call.Has(output)
                ? throw new InputException("--out writes readings, so it cannot go with --table. Drop one.")
                : Describe(cells);
        }

        if (!call.Has(output) && !readings.IsGiven(call) && !call.Has(readings.Time) && !call.Has(readings.Unit)
            && LifetimeRoles.HoldLifetimes(cells, new LifetimesFileOptions(), surely: true))
        {
            LifeRecords lives = LifetimesFile.Read(cells, new LifetimesFileOptions());
            var kind = new Note(
                "failure-records",
                $"These are taken as failure records: {Words.Count(lives.FailureCount, "failure")} among "
                + $"{Words.Count(lives.UnitCount, "unit")}. If they are readings, name the levels with --value.");
            return Describe(cells) with { Notes = [kind, .. lives.Notes] };
        }

        Readings read = readings.Read(call, cells, []);
        call.Write(call.Get(output), stream => ReadingsFile.Write(read, stream));
        return new CheckResult(read);
    }

    private static TableResult Describe(Table cells)
    {
        ColumnSummary[] columns = [.. cells.Columns.Select(ColumnSurvey.Of)];
        return new TableResult(cells.Name, cells.Format, cells.RowCount, columns, cells.LeftOut, cells.Notes);
    }
}
