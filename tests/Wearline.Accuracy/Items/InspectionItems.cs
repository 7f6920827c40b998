using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Maintenance;

namespace Wearline.Accuracy;

internal static class InspectionItems
{
    [Item("R11", "Inspection of a gamma process: cost")]
    public static Answers Cost(Case c)
    {
        InspectionCycle cycle = Policy(c).Evaluate(Process(c), c["model"]["c"], c["tau"], c["m"]).Cycle;
        return new()
        {
            ["meanInspections"] = cycle.Inspections,
            ["probabilityCorrective"] = cycle.FailureProbability,
            ["meanDowntime"] = cycle.Downtime,
            ["availability"] = cycle.Availability,
            ["costRate"] = Policy(c).CostRate(Process(c), c["model"]["c"], c["tau"], c["m"]).Value,
            ["costRateAnnounced"] = Policy(c, hidden: false).CostRate(Process(c), c["model"]["c"], c["tau"], c["m"]).Value,
        };
    }

    [Item("R12", "Inspection of a gamma process: best interval and threshold")]
    public static Answers Optimum(Case c)
    {
        PolicyOutcome best = Policy(c).Optimize(Process(c), c["model"]["c"]);
        return new()
        {
            ["tau"] = ReplacementItems.Interval(best),
            ["m"] = (best as Optimum)?.PreventiveThreshold,
            ["costRate"] = new Within(best.CostRate, 1e-7),
        };
    }

    [Item("R13", "Inspection of a gamma process: simulation")]
    public static Answers Simulation(Case c)
    {
        InspectedWear wear = Policy(c).Inspect(Process(c), c["model"]["c"]);
        Estimate rate = Policy(c).Simulate(wear, c["tau"], wear.MarginAt(c["m"]), c["cycles"].Whole);
        return new() { ["costRate"] = new Simulated(rate.Value, rate.StandardError ?? 0, c.Whole["simulation_se"]) };
    }

    private static GammaProcess Process(Case c) => new(c["model"]["alpha"], c["model"]["xi"], c["model"].Or("beta", 1));

    private static ConditionBasedReplacement Policy(Case c, bool hidden = true) =>
        new(c["costs"]["inspection"], c["costs"]["preventive"], c["costs"]["corrective"], hidden ? (double?)c["costs"]["downtime"] : null);
}
