namespace Wearline.Cli;

internal sealed class BacktestCommand() : WearlineCommand(
    "backtest",
    "Score forecasts against readings that the fit did not see; with costs, replay the policies.",
    "wearline backtest readings.csv --threshold 10",
    args => new BacktestRequest
    {
        File = args.Table("Inspection readings."),
        Threshold = args.NumberOrColumn(
            "--threshold", "C", "The level at which a unit has failed; scores remaining life too."),
        Model = args.Text("--model", "NAME", "Test this wear process (default: the average that analyze would use)."),
        SingleModel = args.Flag("--single-model", "Test the best single model, not an average of models."),
        Folds = args.Whole("--folds", "K", "The number of groups of units left out in turn (default 5)."),
        Costs = args.Costs(),
        Readings = args.Readings(),
        Process = args.Process(),
    });
