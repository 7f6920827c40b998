using Wearline.Files;

namespace Wearline.Cli;

internal sealed class EnvironmentCommand : Command
{
    private const string Process = "'modulated-gamma-process(environment=site.json, scale=0.5)'";

    public EnvironmentCommand()
        : base("environment", "Wear under conditions that switch at random.")
    {
        Add(Fit());
        Add(Describe());
        Add(Bounds());
        Add(Occupation());
        Add(Simulate());
    }

    private static WearlineCommand Fit() => new(
        "fit",
        "Fit the pace of wear in each state, and the rates of switching.",
        "wearline environment fit readings.csv --log switches.csv --out model.json",
        args => new EnvironmentFitRequest
        {
            File = args.Table("Inspection readings."),
            Log = args.RequiredText("--log", "FILE", "A row for each switch: the unit, its age, and the state that then begins."),
            LogColumns = new EnvironmentLogFileOptions
            {
                Unit = args.Text("--log-unit", "COLUMN", "Its column of units, or none if it holds for all."),
                Time = args.Text("--log-time", "COLUMN", "Its column of ages."),
                State = args.Text("--log-state", "COLUMN", "Its column of states."),
            },
            NewLevel = args.NewLevel(),
            Readings = args.PlainReadings(),
            Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
        });

    private static WearlineCommand Describe() => new(
        "describe",
        "The share of each state, and the moments of the wear.",
        $"wearline environment describe {Process} --at 2,4 --out model.json",
        args => new DescribeEnvironmentRequest
        {
            Model = args.Model(),
            At = args.Numbers("--at", "T1,T2", "Ages at which to give the mean and spread of the wear."),
            Theta = args.Number("--theta", "X", "Also give the mean of exp(X wear) at those ages."),
            Out = args.Text("--out", "MODEL.json", "Save the model, with its environment inside."),
        });

    private static WearlineCommand Bounds() => new(
        "bounds",
        "The life between those in the harshest and the mildest state.",
        $"wearline environment bounds {Process} --threshold 5 --at 4,6",
        args => new BoundsRequest
        {
            Model = args.Model(),
            Threshold = args.RequiredNumber("--threshold", "C", "The level at which a unit has failed."),
            At = args.Numbers("--at", "T1,T2", "Ages at which to bound the chance of having failed."),
        });

    private static WearlineCommand Occupation() => new(
        "occupation",
        "With two states, the law of the time spent in the starting one.",
        $"wearline environment occupation {Process} --span 4 --at 1,2,3",
        args => new OccupationRequest
        {
            Model = args.Model(),
            Span = args.RequiredNumber("--span", "T", "The time over which the environment is watched."),
            At = args.Numbers("--at", "U1,U2", "Times spent in the starting state (default: quarters)."),
            Terms = args.Whole("--terms", "N", "Also sum the uniformization series to this many steps."),
        });

    private static WearlineCommand Simulate() => new(
        "simulate",
        "Make readings together with the record of the environment.",
        $"wearline environment simulate {Process} --units 20 --times 1:8:1 --out readings.csv --log switches.csv",
        args => new SimulateEnvironmentRequest
        {
            Model = args.Model(),
            Units = args.RequiredWhole("--units", "N", "The number of units."),
            Times = args.RequiredNumbers("--times", "T1,T2", "The ages of the inspections."),
            Seed = args.Seed("files"),
            Out = args.RequiredText("--out", "FILE", "Where the readings go, as CSV."),
            Log = args.RequiredText("--log", "FILE", "Where the switches go, as CSV."),
        });
}
