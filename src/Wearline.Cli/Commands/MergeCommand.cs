namespace Wearline.Cli;

internal sealed class MergeCommand() : WearlineCommand(
    "merge",
    "Join the shards of a predict or a plan into the whole answer.",
    "wearline merge part-1.csv part-2.csv --out units.csv",
    args => new MergeRequest
    {
        Shards = args.ArgumentList("SHARDS", "The --out file of every shard."),
        Out = args.Text("--out", "UNITS.csv", "Write a row for each unit of the whole fleet."),
        PeriodsOut = args.Text("--periods-out", "PERIODS.csv", "For a plan, write the needs of each period."),
    });
