using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class MergeCommand : WearlineCommand
{
    private readonly Argument<string[]> files =
        new("SHARDS") { Description = "The --out file of every shard.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> output = Opt.Text("--out", "UNITS.csv", "Write a row for each unit of the whole fleet.");
    private readonly Option<string?> periodsOutput =
        Opt.Text("--periods-out", "PERIODS.csv", "For a plan, write the needs of each period.");

    public MergeCommand()
        : base("merge", "Join the shards of a predict or a plan into the whole answer.",
            "wearline merge part-1.csv part-2.csv --out units.csv") =>
        Takes(files, output, periodsOutput);

    protected override IResult Run(Invocation call)
    {
        Array.ForEach(call.Get(files), call.Protect);
        var shards = new ShardSet(call.Get(files));
        string? path = call.Get(output);
        if (shards.First.Plan is not null)
        {
            FleetPlan plan = shards.MergePlan();
            call.Write(path, stream => PlanFile.WriteUnits(plan, stream));
            call.Write(call.Get(periodsOutput), stream => PlanFile.WritePeriods(plan, stream));
            return new PlanResult(plan, [], path);
        }

        if (call.Has(periodsOutput))
        {
            throw new InputException("These shards are of a forecast, which has no periods. Drop --periods-out.");
        }

        FleetTally tally = path is null ? shards.MergeForecast(Stream.Null) : call.WriteNow(path, shards.MergeForecast);
        return new ForecastResult(tally, shards.First.Horizon, shards.First.ToSource(), [.. shards.Notes]) { SavedTo = path };
    }
}
