using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class SimulateCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly Option<int?> units = Opt.Whole("--units", "N", "The number of units.", required: true);
    private readonly Option<double[]?> times =
        Opt.Numbers("--times", "T1,T2", "The ages of the inspections, or a run FROM:TO:STEP.", required: true);
    private readonly Option<int?> seed = Opt.Seed("readings");
    private readonly Option<string?> output = Opt.Text("--out", "FILE", "Where the readings go, as CSV (default: standard output).");

    public SimulateCommand()
        : base(
            "simulate",
            "Make readings from a model.",
            "wearline simulate 'gamma-process(shape_rate=2, scale=0.5)' --units 20 --times 1:8:1 --seed 1 --out simulated.csv") =>
        Takes(model, units, times, seed, output);

    protected override IResult Run(Invocation call)
    {
        Fit<WearProcess> fit = model.Read<WearProcess>(call, Confidence(call), "a wear process");
        Readings readings = fit.Model.Simulate(call.Get(units) ?? 0, call.Get(times)!, call.Seed(seed));
        string path = call.Get(output) ?? "-";
        call.Write(path, stream => ReadingsFile.Write(readings, stream));
        return new SimulationResult(fit.Model.ToString(), call.Seed(seed), readings.Units.Count, readings.Count, path);
    }
}
