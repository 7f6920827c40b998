using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class FitCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Inspection readings.");
    private readonly Option<string?> model = Opt.Text("--model", "NAME", $"{Words.List(WearModels.Names, 20, "or")}.", required: true);
    private readonly Option<FitMethod?> method = Opt.Choice<FitMethod>("--method", "The estimator (default likelihood).");
    private readonly ProcessOptionSet process = new();
    private readonly ReadingsOptionSet readings = new();
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public FitCommand()
        : base("fit", "Fit one model.", "wearline fit readings.csv --model gamma-process --trend power --out model.json") =>
        Takes(table, model, process, method, readings, output);

    protected override IResult Run(Invocation call)
    {
        ProcessOptions options = process.Read(call) with { Method = call.Get(method) ?? FitMethod.Likelihood };
        Readings data = readings.Read(call, table.Read(call), options.Stresses?.Select(stress => stress.Name) ?? []);
        Fit<WearProcess> fit = WearModels.Fit(call.Get(model)!, data, options).WithConfidence(Confidence(call));
        call.Write(call.Get(output), stream => ModelFile.Write(fit, stream));
        return FitResult.Of(fit);
    }
}
