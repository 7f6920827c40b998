using Wearline.Repairs;

namespace Wearline.Cli;

/// <summary>The two costs of a repaired system.</summary>
internal sealed class RepairCostOptionSet(bool required) : IOptionSet
{
    private readonly Option<double?> replacement = Opt.Number("--replacement-cost", "COST", "The cost of a new system.", required);
    private readonly Option<double?> repair = Opt.Number("--repair-cost", "COST", "The cost of a failure that is repaired.", required);

    public IEnumerable<object> Symbols => [replacement, repair];

    /// <summary>The policies at these costs; null if none is given.</summary>
    public RepairPoliciesResult? Advise(Invocation call, Fit<RepairModel> fit, long seed) =>
        (call.Get(replacement), call.Get(repair)) switch
        {
            (double whole, double each) => new RepairPoliciesResult(RepairAdvice.Compare(fit, whole, each, seed)),
            (null, null) => null,
            _ => throw new InputException($"A policy needs both {replacement.Name} and {repair.Name}."),
        };
}
