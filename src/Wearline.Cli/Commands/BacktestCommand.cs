using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class BacktestCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings.");
    private readonly Option<double?> threshold =
        Opt.Number("--threshold", "C", "The level at which a unit has failed; scores remaining life too.");
    private readonly Option<string?> model =
        Opt.Text("--model", "NAME", "Test this wear process (default: the one that analyze would choose).");
    private readonly Option<int?> folds = Opt.Whole("--folds", "K", "The number of groups of units left out in turn (default 5).");
    private readonly ReadingsOptionSet readings = new();
    private readonly ProcessOptionSet process = new();

    public BacktestCommand()
        : base("backtest", "Score forecasts against readings that the fit did not see.", "wearline backtest readings.csv --threshold 10") =>
        Takes(table, threshold, model, folds, readings, process);

    protected override IResult Run(Invocation call)
    {
        ProcessOptions options = process.Read(call);
        Readings data = readings.Adjust(call, readings.ReadAsWritten(call, table, options.StressNames()));
        return new BacktestResult(Backtest.Of(data, call.Get(threshold), options, call.Get(model), call.Get(folds) ?? 5), data.Source);
    }
}
