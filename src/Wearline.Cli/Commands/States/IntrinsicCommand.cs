using Wearline.States;

namespace Wearline.Cli;

internal sealed class IntrinsicCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly Option<double?> period = Opt.Number("--period", "M", "The time between inspections in the field.", required: true);
    private readonly Option<double[]?> compare = Opt.Numbers("--compare", "M1,M2", "Other periods to predict (default: half and double).");
    private readonly Option<string?> output = Opt.Text("--out", "MODEL.json", "Save the intrinsic model, under the field's period.");

    public IntrinsicCommand()
        : base("intrinsic", "Recover the wear that field maintenance hides, and predict other periods of inspection.",
            "wearline states intrinsic damage.json --period 1000 --compare 500,2000") =>
        Takes(model, period, compare, output);

    protected override IResult Run(Invocation call)
    {
        Fit<object> field = model.Read(call, Confidence(call));
        StagedDamage wear = field.Model switch
        {
            CompetingDamage { Period: double.PositiveInfinity } both => both.Wear,
            StagedDamage { Period: double.PositiveInfinity } one => one,
            _ => throw new InputException($"This needs field rates of wear with no period, from 'states damage'; got {field.Spec.Name}."),
        };
        double present = call.Get(period) ?? 0;
        IntrinsicWear fit = IntrinsicWear.Of(wear, present);
        Evidence evidence = Evidence.None.WithTimeLabel(field.Evidence.TimeLabel) with { Notes = fit.Notes };
        call.Save(output, Fit.Known(fit.Model).With(evidence));
        Note[] wearOnly = field.Model is CompetingDamage
            ? [new("wear-only", "Every figure here is for wear alone; cracks are left out.")]
            : [];
        return new IntrinsicWearResult(fit, wear, call.Get(compare) ?? [present / 2, 2 * present], evidence.TimeLabel)
        {
            Notes = [.. fit.Notes, .. wearOnly],
        };
    }
}
