using Wearline.Degradation;

namespace Wearline.Cli;

internal sealed class LevelReplacementCommand : WearlineCommand
{
    private readonly PassagesOptionSet model = new();
    private readonly Option<double?> preventive =
        Opt.Number("--preventive-cost", "COST", "The cost of a planned replacement.", required: true);
    private readonly Option<double?> failure =
        Opt.Number("--failure-cost", "COST", "The whole cost of a replacement after a failure.", required: true);
    private readonly Option<double?> level = Opt.Number("--preventive-threshold", "M", "Cost this level, instead of finding the best.");

    public LevelReplacementCommand()
        : base(
            "replace", "The best replacement level under continuous monitoring, beside the last-passage benchmark.",
            $"wearline perturbed replace {PassagesOptionSet.Example} --preventive-cost 1 --failure-cost 10") =>
        Takes(model, preventive, failure, level);

    protected override IResult Run(Invocation call)
    {
        (Fit<Passages> passages, Note[] notes) = model.Read(call, Confidence(call));
        return new LevelReplacementResult(passages, call.Get(preventive) ?? 0, call.Get(failure) ?? 0, call.Get(level), notes);
    }
}
