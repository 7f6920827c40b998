using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class ScaleCommand : WearlineCommand
{
    private readonly PassagesOptionSet model = new();
    private readonly Option<double?> discountRate = PassagesOptionSet.DiscountRate();

    public ScaleCommand()
        : base(
            "scale", "The Lundberg root, and the scale functions at the threshold.",
            $"wearline perturbed scale {PassagesOptionSet.Example} --discount-rate 0.3") =>
        Takes(model, discountRate);

    protected override IResult Run(Invocation call)
    {
        (Fit<Passages> passages, Note[] notes) = model.Read(call, Confidence(call));
        return new ScaleResult(passages, call.Get(discountRate) ?? 0, notes);
    }
}
