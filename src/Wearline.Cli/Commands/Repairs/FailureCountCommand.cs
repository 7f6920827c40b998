using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class FailureCountCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly Option<double[]?> at = Opt.Numbers("--at", "T1,T2", "The ages, or a run FROM:TO:STEP.", required: true);
    private readonly Option<CountMethod?> method = Opt.Choice<CountMethod>("--method", "Default: the most accurate that the model has.");
    private readonly Option<double?> cutoff = Opt.Number("--cutoff", "GAP", "Also count the failures before the first gap below this.");
    private readonly Option<int?> runs = Opt.Whole("--runs", "N", "The most histories to simulate (default 20000).");
    private readonly Option<int?> seed = Opt.Seed();

    public FailureCountCommand()
        : base("count", "The mean number of failures of a new system by some ages.",
            "wearline repairs count 'geometric-process(a=0.8, sequence=log, law=weibull, shape=2, scale=10)' --at 50,100") =>
        Takes(model, at, method, cutoff, runs, seed);

    protected override IResult Run(Invocation call)
    {
        Fit<RepairModel> fit = model.Read<RepairModel>(call, Confidence(call), "a model of repair");
        CountAtAge Count(double age) => CountAtAge.Of(
            fit, Require.NonNegative(age, "Each age of --at"), call.Get(method), call.Get(cutoff),
            call.Get(runs) ?? FailureSimulation.DefaultPaths, call.Seed(seed));
        return new FailureCountResult(fit, [.. call.Get(at)!.Order().Select(Count)]);
    }
}
