using Wearline.Populations;

namespace Wearline.Cli;

internal sealed class RichnessCommand : WearlineCommand
{
    private readonly TableOptionSet table = new("A row for each individual with its label, or a row for each label with its count.");
    private readonly Option<string?> label = Opt.Text("--label", "COLUMN", "The species, or the failure mode.");
    private readonly Option<string?> count = Opt.Text("--count", "COLUMN", "How many individuals the row stands for (default: one).");
    private readonly Option<string?> spectrum = Opt.Text("--species-count", "COLUMN", "How many species have the row's --count.");
    private readonly Option<RichnessMethod?> method = Opt.Choice<RichnessMethod>("--method", "The estimator (default likelihood).");
    private readonly Option<double?> theta = Opt.Number("--theta", "X", "The evenness, if it is known.");
    private readonly Option<double[]?> further = Opt.Numbers("--further", "K1,K2", "Forecast the new species in so many more individuals.");
    private readonly Option<double?> novelty =
        Opt.Number("--novelty", "P", "Stop when the chance of a new one is this low (default 0.01).");
    private readonly Option<int?> runs = Opt.Whole("--runs", "N", "Bootstrap samples for the goodness of fit (default 200).");
    private readonly Option<int?> seed = Opt.Seed("bootstrap");

    public RichnessCommand()
        : base("richness", "How many species, or failure modes in a defect log, are still unseen.",
            "wearline populations richness defects.csv --label mode --further 100,500") =>
        Takes(table, label, count, spectrum, method, theta, further, novelty, runs, seed);

    protected override IResult Run(Invocation call)
    {
        (Spectrum sample, Note[] notes) = SpectrumFile.Read(
            call.Open(table.Path(call)), table.Complete(call, new TableOptions()), call.Get(label), call.Get(count), call.Get(spectrum));
        int[] draws =
            call.Get(further)?.Select(k => (int)Require.That(k >= 1 && k == (int)k, k, "Each of --further", "a whole number, 1 or more"))
            .ToArray() ?? [sample.Individuals];
        RichnessMethod chosen = call.Get(method) ?? RichnessMethod.Likelihood;
        return new RichnessResult(
            sample, chosen, RichnessEstimate.Of(sample, chosen, call.Get(theta), Confidence(call)), draws, call.Get(novelty) ?? 0.01,
            RichnessEstimate.GoodnessOfFit(sample, call.Get(runs) ?? 200, call.Seed(seed)), Confidence(call), notes);
    }
}
