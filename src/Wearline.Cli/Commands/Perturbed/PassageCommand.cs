using Wearline.Degradation;
using Wearline.Lifetimes;

namespace Wearline.Cli;

internal sealed class PassageCommand : WearlineCommand
{
    private readonly PassagesOptionSet model = new();
    private readonly Option<PassageKind?> kind =
        Opt.Choice<PassageKind>("--kind", "Which crossing (default last). Reflected wear is never let below that of a new unit.");
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "Times at which to give the cdf, survival, density and hazard.");
    private readonly Option<double[]?> quantiles = Opt.Numbers("--quantiles", "P1,P2", "Fractions passed (default 0.1,0.5,0.9).");
    private readonly Option<double?> discountRate = PassagesOptionSet.DiscountRate();

    public PassageCommand()
        : base(
            "passage", "The law of the first or last passage of a threshold, plain or reflected.",
            $"wearline perturbed passage {PassagesOptionSet.Example} --kind last --at 4,6") =>
        Takes(model, kind, at, quantiles, discountRate);

    protected override IResult Run(Invocation call)
    {
        double[] times = Array.ConvertAll(call.Get(at) ?? [], time => Require.NonNegative(time, "Each time of --at"));
        double[]? shares = call.Get(quantiles)?.Select(p => Require.Probability(p, "Each of --quantiles")).ToArray();
        (Fit<Passages> passages, Note[] notes) = model.Read(call, Confidence(call));
        return new PassageResult(
            passages, call.Get(kind) ?? PassageKind.Last, times, shares ?? LifeSummary.UsualQuantiles, call.Get(discountRate), notes);
    }
}
