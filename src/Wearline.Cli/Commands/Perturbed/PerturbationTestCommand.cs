using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class PerturbationTestCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings.");
    private readonly ReadingsOptionSet readings = new();
    private readonly Option<Direction?> direction =
        Opt.Choice<Direction>("--direction", "Which way wear goes (default: as the readings move).");

    public PerturbationTestCommand()
        : base("test", "Test whether a pure gamma or a pure Wiener process would do.", "wearline perturbed test readings.csv") =>
        Takes(table, readings, direction);

    protected override IResult Run(Invocation call)
    {
        Readings data = readings.Read(call, table.Read(call), []);
        return new PerturbationTestResult(PerturbationTests.Of(data, call.Get(direction)), Confidence(call), data.Notes);
    }
}
