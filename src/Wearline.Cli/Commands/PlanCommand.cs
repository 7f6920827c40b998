using Wearline.Maintenance;

namespace Wearline.Cli;

internal sealed class PlanCommand() : WearlineCommand(
    "plan",
    "Replacements, budget and spares for a fleet, period by period.",
    "wearline plan ages.csv --model model.json --preventive-cost 1 --failure-cost 5 --period 1 --periods 10 --out units.csv",
    args => new PlanRequest
    {
        File = args.Table("The units in service: their readings, or their ages. It may have columns such as failure_cost."),
        Model = args.ModelOption(),
        Threshold = args.NumberOrColumn("--threshold", "C", "For a wear process, the level at which a unit has failed."),
        Costs = args.Costs(),
        Seed = args.Seed(),
        UnitCosts = args.Text(
            "--unit-costs", "COSTS.csv",
            "A table of units with their own preventive_cost, failure_cost, inspection_cost or downtime_cost."),
        Policy = args.Choice<PlanPolicy>("--policy", "The rule to follow (default cheapest: adaptive, given an inspection cost)."),
        Period = args.Number("--period", "T", "The length of a budget period."),
        Periods = args.Whole("--periods", "N", "The number of periods (default 10)."),
        Horizon = args.Number("--horizon", "H", "The length of the whole plan, in place of one of those two."),
        LeadTime = args.Number("--lead-time", "T", "The time to get a spare. Gives the spares to hold."),
        ServiceLevel = args.Number("--service-level", "P", "The wanted chance that the spares last (default 0.95)."),
        Budget = args.Number("--budget", "COST", "The most to spend in a period. What does not fit is deferred."),
        Windows = args.List("--windows", "WHEN", "The shutdowns in which planned work is done: dates, or times from now.")?
            .Where(text => !IsDate(text)).SelectMany(text => OptionText.Numbers(text, "--windows")).ToArray(),
        WindowDates = args.Given.Where(option => option.Name == "--windows").SelectMany(option => option.Values)
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Where(IsDate)
            .Select(text => OptionText.Date(text, "--windows")).ToArray(),
        Runs = args.Whole("--runs", "N", "The number of simulated futures (default 2000; fewer from 5000 units)."),
        Out = args.Text("--out", "UNITS.csv", "Write the next step of each unit."),
        PeriodsOut = args.Text("--periods-out", "PERIODS.csv", "Write the needs of each period."),
        Shard = args.Shard(),
        Readings = args.Readings(),
        Records = args.Records(),
    })
{
    private static bool IsDate(string text) => text.AsSpan().Count('-') > 1 || text.Equals("today", StringComparison.OrdinalIgnoreCase);
}
