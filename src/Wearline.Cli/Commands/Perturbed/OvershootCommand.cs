using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class OvershootCommand : WearlineCommand
{
    private readonly PassagesOptionSet model = new();
    private readonly Option<double[]?> sizes =
        Opt.Numbers("--sizes", "Z1,Z2", "Give the chance that the failing jump ends, or starts, further than this from the threshold.");
    private readonly Option<double[]?> penalty =
        Opt.Numbers("--penalty", "A,B,C", "Give the mean of a cost A + B z + C z^2 + ... that is paid at failure, z being the overshoot.");
    private readonly Option<double?> discountRate = PassagesOptionSet.DiscountRate();

    public OvershootCommand()
        : base(
            "overshoot", "Whether failure comes gradually or by a jump, how far it overshoots, and what that costs.",
            $"wearline perturbed overshoot {PassagesOptionSet.Example} --sizes 0.5,1 --penalty 10,40") =>
        Takes(model, sizes, penalty, discountRate);

    protected override IResult Run(Invocation call)
    {
        (Fit<Passages> passages, Note[] notes) = model.Read(call, Confidence(call));
        return new OvershootResult(passages, call.Get(sizes) ?? [], call.Get(penalty), call.Get(discountRate) ?? 0, notes);
    }
}
