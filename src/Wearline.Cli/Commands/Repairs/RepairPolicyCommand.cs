using Wearline.Repairs;

namespace Wearline.Cli;

internal sealed class RepairPolicyCommand : WearlineCommand
{
    private readonly ModelOptionSet model = new();
    private readonly RepairCostOptionSet costs = new(required: true);
    private readonly Option<int?> seed = Opt.Seed();

    public RepairPolicyCommand()
        : base("policy", "When to stop repairing: at an age, at the N-th failure, or after a short gap.",
            "wearline repairs policy 'geometric-process(a=0.9, law=weibull, shape=2, scale=10)' --replacement-cost 10 --repair-cost 1") =>
        Takes(model, costs, seed);

    protected override IResult Run(Invocation call) =>
        costs.Advise(call, model.Read<RepairModel>(call, Confidence(call), "a model of repair"), call.Seed(seed))!;
}
