using Wearline.Lifetimes;
using Wearline.Maintenance;

namespace Wearline.Cli;

internal sealed class PolicyCommand : Command
{
    public PolicyCommand()
        : base("policy", "The cheapest maintenance policy of a kind.")
    {
        Add(new IntervalCommand(
            "age", "Replace at failure or at a set age.", "--preventive-cost 1 --failure-cost 5", costs => costs.Age()));
        Add(new IntervalCommand(
            "block", "Replace all units at a fixed period.", "--preventive-cost 1 --downtime-cost 0.02", costs => costs.Block()));
    }

    private sealed class IntervalCommand : WearlineCommand
    {
        private readonly LifeOptionSet model = new();
        private readonly CostOptionSet costs = new();
        private readonly Func<Costs, IntervalPolicy> choose;

        public IntervalCommand(string name, string description, string exampleCosts, Func<Costs, IntervalPolicy> choose)
            : base(name, description, $"wearline policy {name} 'weibull(shape=2.5, scale=1000)' {exampleCosts}")
        {
            this.choose = choose;
            Takes(model, costs);
        }

        protected override IResult Run(Invocation call)
        {
            IntervalPolicy policy = choose(costs.Read(call));
            (Fit<Lifetime> life, IReadOnlyList<Note> notes) = model.Read(call, Confidence(call));
            return new PolicyResult(policy.Advise(life), policy, life, notes);
        }
    }
}
