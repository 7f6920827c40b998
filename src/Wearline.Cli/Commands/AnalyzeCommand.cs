namespace Wearline.Cli;

internal sealed class AnalyzeCommand() : WearlineCommand(
    "analyze",
    "The main job: choose and check a model; give life, each unit's risk and, with costs, a policy.",
    "wearline analyze readings.csv --threshold 10 --preventive-cost 1 --failure-cost 5 --report report.html",
    args => new AnalyzeRequest
    {
        File = args.Table("Inspection readings, or failure records."),
        Threshold = args.NumberOrColumn(
            "--threshold", "C", "For readings, the level at which a unit has failed; without it there is a model, and no lives."),
        Costs = args.Costs(),
        Seed = args.Seed(),
        Horizon = args.Number("--horizon", "H", "How far ahead to give each unit's risk (default: one inspection gap)."),
        SingleModel = args.Flag("--single-model", "Forecast with the best single model, not with an average of models."),
        Out = args.Text("--out", "MODEL.json", "Save the average of models that the forecasts come from."),
        Readings = args.Readings(),
        Process = args.Process(),
        Records = args.RecordsToFit(),
    });
