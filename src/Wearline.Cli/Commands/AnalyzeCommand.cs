namespace Wearline.Cli;

internal sealed class AnalyzeCommand() : WearlineCommand(
    "analyze",
    "The main job: choose and check a model; give life, each unit's risk and, with costs, a policy.",
    "wearline analyze readings.csv --threshold 10 --preventive-cost 1 --failure-cost 5 --report report.html",
    args => new AnalyzeRequest
    {
        File = args.Table("Inspection readings, or failure records."),
        Threshold = args.NumberOrColumn("--threshold", "C", "For readings, the level at which a unit has failed."),
        Costs = args.Costs(),
        Seed = args.Seed(),
        Horizon = args.Number("--horizon", "H", "How far ahead to give each unit's risk (default: one inspection gap)."),
        Out = args.Text("--out", "MODEL.json", "Save the best model."),
        Readings = args.Readings(),
        Process = args.Process(),
        Records = args.RecordsToFit(),
    });
