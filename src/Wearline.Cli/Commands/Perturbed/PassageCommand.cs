using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class PassageCommand : WearlineCommand
{
    private readonly PassagesOptionSet model = new();
    private readonly Option<PassageKind?> kind =
        Opt.Choice<PassageKind>("--kind", "Which crossing (default last). Reflected wear is never let below that of a new unit.");
    private readonly LifeFiguresOptionSet figures = new("passed");
    private readonly Option<double?> discountRate = PassagesOptionSet.DiscountRate();

    public PassageCommand()
        : base(
            "passage", "The law of the first or last passage of a threshold, plain or reflected.",
            $"wearline perturbed passage {PassagesOptionSet.Example} --kind last --at 4,6") =>
        Takes(model, kind, figures, discountRate);

    protected override IResult Run(Invocation call)
    {
        (double[] times, IReadOnlyList<double> shares) = figures.Read(call);
        (Fit<Passages> passages, Note[] notes) = model.Read(call, Confidence(call));
        return new PassageResult(passages, call.Get(kind) ?? PassageKind.Last, times, shares, call.Get(discountRate), notes);
    }
}
