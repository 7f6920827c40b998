using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class RepairFitCommand : WearlineCommand
{
    private readonly RepairsOptionSet log = new();
    private readonly Option<RepairModelKind?> model = Opt.Choice<RepairModelKind>("--model", "What to fit (default: power-law-process).");
    private readonly Option<string?> law =
        Opt.Text("--law", "NAME", "The law of gaps of a renewal or geometric process (default weibull).");
    private readonly SequenceOptionSet sequence = new();
    private readonly Option<RepairReach?> reach =
        Opt.Choice<RepairReach>("--reach", "What a repair acts on in a virtual age process: Kijima I (the default) or II.");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the fitted model.");

    public RepairFitCommand()
        : base("fit", "Fit one model of repair by maximum likelihood.",
            "wearline repairs fit failures.csv --model virtual-age-process --out repairs.json") =>
        Takes(log, model, law, sequence, reach, output);

    protected override IResult Run(Invocation call)
    {
        RepairModelKind kind = call.Get(model) ?? RepairModelKind.PowerLawProcess;
        string? stray = call.Has(law) && kind is RepairModelKind.PowerLawProcess or RepairModelKind.VirtualAgeProcess ? law.Name
            : sequence.IsGiven(call) && kind != RepairModelKind.GeometricProcess ? "--sequence"
            : call.Has(reach) && kind != RepairModelKind.VirtualAgeProcess ? reach.Name
            : null;
        RepairRecords records = stray is null
            ? log.Read(call)
            : throw new InputException($"A {Words.Of(kind)} takes no {stray}. Drop it, or choose another --model.");
        var form =
            new RepairForm(kind) { Law = call.Get(law) ?? "weibull", Sequence = sequence.Read(call), Reach = call.Get(reach) ?? default };
        Fit<RepairModel> fit = RepairModels.Fit(records, form).WithConfidence(Confidence(call));
        call.Save(output, fit);
        return new RepairFitResult(fit, records);
    }
}
