namespace Wearline.Cli;

internal sealed class PredictCommand() : WearlineCommand(
    "predict",
    "The remaining life of every unit, from its own readings.",
    "wearline predict readings.csv --model model.json --threshold 10 --horizon 500 --out units.csv",
    args => new PredictRequest
    {
        File = args.Table("Inspection readings or, for a lifetime law, the ages of the units in service."),
        Model = args.ModelOption(),
        Threshold = args.ThresholdOrColumn(),
        Horizon = args.RequiredNumber("--horizon", "H", "How far past each unit's last reading, or --as-of, to give its risk."),
        Failures = args.Choice<Maintenance.FailureRegime>(
            "--failures", "With --as-of: announced if every unit is known to be working then (default hidden)."),
        Out = args.Text("--out", "UNITS.csv", "Write a row for each unit."),
        Shard = args.Shard(),
        Readings = args.Readings(),
        Records = args.Records(),
    });
