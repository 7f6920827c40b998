using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class RepairAnalyzeCommand : WearlineCommand
{
    private readonly RepairsOptionSet log = new();
    private readonly RepairCostOptionSet costs = new(required: false);
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far to forecast (default: a tenth of the longest history).");
    private readonly Option<int?> seed = Opt.Seed();
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the chosen model.");

    public RepairAnalyzeCommand()
        : base("analyze", "Are failures coming faster? Tests, ranked models, a forecast and, with costs, when to replace.",
            "wearline repairs analyze failures.csv --replacement-cost 20 --repair-cost 1 --report repairs.html") =>
        Takes(log, horizon, costs, seed, output);

    protected override IResult Run(Invocation call)
    {
        var analysis = RepairAnalysis.Of(log.Read(call), call.Get(horizon), Confidence(call), call.Seed(seed));
        call.Save(output, analysis.Best);
        return new RepairAnalysisResult(analysis, costs.Advise(call, analysis.Best, call.Seed(seed)));
    }
}
