namespace Wearline.Cli;

internal sealed class CheckCommand() : WearlineCommand(
    "check",
    "Say how a file is read, what is left out and what looks wrong.",
    "wearline check readings.xlsx --sheet 2024",
    args => new CheckRequest
    {
        File = args.Table("Inspection readings, failure records or, with --table, any table."),
        Threshold = args.NumberOrColumn("--threshold", "C", "The level at which a unit has failed; names the units that are past it."),
        Readings = args.Readings(),
        TableOnly = args.Flag("--table", "Show the columns alone, for a file that holds no wear readings."),
        Out = args.Text("--out", "CLEAN.csv", "Write the readings as they were read, a row for each."),
    });
