namespace Wearline.Cli;

internal sealed class SimulateCommand() : WearlineCommand(
    "simulate",
    "Make readings from a model.",
    "wearline simulate 'gamma-process(shape_rate=2, scale=0.5)' --units 20 --times 1:8:1 --seed 1 --out simulated.csv",
    args => new SimulateRequest
    {
        Model = args.Model(),
        Units = args.RequiredWhole("--units", "N", "The number of units."),
        Times = args.RequiredNumbers("--times", "T1,T2", "The ages of the inspections, or a run FROM:TO:STEP."),
        Seed = args.Seed("readings"),
        Out = args.Text("--out", "FILE", "Where the readings go, as CSV (default: standard output).") ?? DiskFiles.Standard,
    });
