using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class AnalyzeCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings, or failure records.");
    private readonly Option<double?> threshold = Opt.Number("--threshold", "C", "For readings, the level at which a unit has failed.");
    private readonly CostOptionSet costs = new();
    private readonly Option<double?> horizon =
        Opt.Number("--horizon", "H", "How far ahead to give each unit's risk (default: one inspection gap).");
    private readonly ReadingsOptionSet readings = new();
    private readonly LifetimesOptionSet lifetimes;
    private readonly ProcessOptionSet process = new();
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the best model.");

    public AnalyzeCommand()
        : base(
            "analyze",
            "The main job: choose and check a model; give life, each unit's risk and, with costs, a policy.",
            "wearline analyze readings.csv --threshold 10 --preventive-cost 1 --failure-cost 5 --report report.html")
    {
        lifetimes = new LifetimesOptionSet(readings, fits: true);
        Takes(table, threshold, costs, horizon, output, readings, process, lifetimes);
    }

    protected override IResult Run(Invocation call)
    {
        var options = new AnalysisOptions
        {
            Process = process.Read(call),
            Costs = costs.Read(call),
            Horizon = call.Get(horizon),
            Confidence = Confidence(call),
        };
        IEnumerable<string> stresses = options.Process.StressNames();
        if (call.Has(threshold) && !lifetimes.IsGiven(call) && readings.OpenLarge(call, table, stresses)?.ReadAll() is { } fleet)
        {
            return AnalyzeReadings(call, readings.Adjust(call, fleet), options);
        }

        Table rows = table.Read(call);
        return lifetimes.Applies(call, rows, surely: call.Has(threshold), stresses)
            ? AnalyzeLifetimes(call, rows, options)
            : AnalyzeReadings(call, readings.Read(call, rows, stresses), options);
    }

    private AnalysisResult AnalyzeReadings(Invocation call, Readings data, AnalysisOptions options)
    {
        double limit = call.Get(threshold) ?? throw new InputException("Readings need --threshold, the level at which a unit has failed.");
        Analysis analysis = Analysis.Of(data, limit, options);
        call.Save(output, analysis.Best);
        return new AnalysisResult(analysis);
    }

    private LifetimeAnalysisResult AnalyzeLifetimes(Invocation call, Table rows, AnalysisOptions options)
    {
        (LifeRecords records, LifetimeOptions form) = lifetimes.Read(call, rows, options.Process);
        LifetimeAnalysis analysis = LifetimeAnalysis.Of(records, options, form);
        call.Save(output, analysis.Best);
        var unused = new Note("threshold-unused", "These are failure records, so --threshold plays no part.");
        return new LifetimeAnalysisResult(analysis, call.Has(threshold) ? [unused] : []);
    }
}
