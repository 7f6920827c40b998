using Wearline.States;

namespace Wearline.Cli;

internal sealed class DamageCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("Workshop records: an age and the levels of damage, one row for each unit.");
    private readonly Option<string?> time = Opt.Text("--time", "COLUMN", "The column of ages.");
    private readonly Option<string?> wear = Opt.Text("--wear", "COLUMN", "Levels 0 none, 1 tolerable, 2 excessive, 3 failed by it.");
    private readonly Option<string?> crack = Opt.Text("--crack", "COLUMN", "Levels 0 none, 2 cracked, 3 failed by it.");
    private readonly Option<DamageModel?> model =
        Opt.Choice<DamageModel>("--model", "What to fit (default: as the test of independence says).");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Ages at which to give the reliability.");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public DamageCommand()
        : base("damage", "Fit competing wear and cracking to one look at each unit, and test their independence.",
            "wearline states damage workshop.csv --at 500,1500 --out damage.json") =>
        Takes(table, time, wear, crack, model, at, output);

    protected override IResult Run(Invocation call)
    {
        DamageTable data = DamageFile.Read(
            table.Read(call), new DamageFileOptions { Time = call.Get(time), Wear = call.Get(wear), Crack = call.Get(crack) });
        DamageModel? kind = call.Get(model) ?? (!data.HasCrack ? DamageModel.Wear : !data.HasWear ? DamageModel.Crack : null);
        if ((!data.HasWear && kind != DamageModel.Crack) || (!data.HasCrack && kind != DamageModel.Wear))
        {
            throw new InputException($"This model needs a column that was not found. Name it with {(data.HasWear ? crack : wear).Name}.");
        }

        DamageAnalysis analysis = DamageAnalysis.Of(data.Records, kind, Confidence(call));
        Evidence evidence = analysis.Fit.Evidence.WithTimeLabel(data.TimeLabel) with { Notes = [.. data.Notes, .. analysis.Fit.Notes] };
        Fit<IInspectable> fit = analysis.Fit.With(evidence);
        call.Save(output, fit);
        return new DamageResult(analysis with { Fit = fit }, call.Times(at));
    }
}
