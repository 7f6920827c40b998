using Wearline.Maintenance;
using Wearline.Repairs;

namespace Wearline.Workflows;

/// <summary>When to stop repairing: at an age, at the N-th failure, or after a short gap.</summary>
internal sealed record RepairPolicyRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required double ReplacementCost { get; init; }

    public required double RepairCost { get; init; }

    public int Seed { get; init; } = UsualSeed;

    public static RepairPoliciesResult Advise(Fit<RepairModel> fit, double replacementCost, double repairCost, long seed) =>
        new([.. RepairAdvice.Compare(fit, replacementCost, repairCost, seed).Select(advice => (advice, CostCurve(advice)))]);

    internal override IResult Compute(RunFiles files) =>
        Advise(Model.Read<RepairModel>(files, "a model of repair", Confidence), ReplacementCost, RepairCost, Seed);

    // The text leaves the curve out, and it can take a simulation, so it is worked out only if it is asked for.
    private static Lazy<RepairPolicyResult.CostPoint[]> CostCurve(RepairAdvice advice) => new(() => advice.Outcome is Optimum best
        ? [.. advice.Rule.Curve(advice.Fit.Model, best.Interval).Select(at => new RepairPolicyResult.CostPoint(at.Setting, at.CostRate))]
        : []);
}
