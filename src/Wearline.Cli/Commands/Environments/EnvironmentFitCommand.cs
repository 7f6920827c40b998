using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class EnvironmentFitCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings.");
    private readonly Option<string?> log =
        Opt.Text("--log", "FILE", "A row for each switch: the unit, its age, and the state that then begins.", required: true);
    private readonly Option<string?> logUnit = Opt.Text("--log-unit", "COLUMN", "Its column of units, or none if it holds for all.");
    private readonly Option<string?> logTime = Opt.Text("--log-time", "COLUMN", "Its column of ages.");
    private readonly Option<string?> logState = Opt.Text("--log-state", "COLUMN", "Its column of states.");
    private readonly Option<double?> newLevel =
        Opt.Number("--new-level", "X", "The level of a new unit (default: the mean first reading).");
    private readonly ReadingsOptionSet readings = new();
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public EnvironmentFitCommand()
        : base("fit", "Fit the pace of wear in each state, and the rates of switching.",
            "wearline environment fit readings.csv --log switches.csv --out model.json") =>
        Takes(table, log, logUnit, logTime, logState, newLevel, readings, output);

    protected override IResult Run(Invocation call)
    {
        Readings data = readings.Read(call, table.Read(call), []);
        var columns = new EnvironmentLogFileOptions { Unit = call.Get(logUnit), Time = call.Get(logTime), State = call.Get(logState) };
        EnvironmentLog record = EnvironmentLogFile.Read(call.Open(call.Get(log)!), columns);
        Fit<ModulatedGammaProcess> fit = ModulatedGammaProcess.Fit(data, record, call.Get(newLevel)).WithConfidence(Confidence(call));
        call.Save(output, fit);
        return new EnvironmentFitResult(fit, new EnvironmentTally(record, data));
    }
}
