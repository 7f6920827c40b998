namespace Wearline.Maintenance;

/// <summary>What the reader of a plan should know of its units, its budget and its spares.</summary>
internal static class PlanRemarks
{
    public static IEnumerable<Note> On(FleetPlan plan) => [.. OnUnits(plan), .. OnBudget(plan), .. OnSpares(plan.Options)];

    private static string Names(IEnumerable<UnitPlan> units) => Words.List(units.Select(unit => unit.Unit));

    private static IEnumerable<Note> OnUnits(FleetPlan plan)
    {
        if (plan.Units.Where(unit => unit.Action == NextAction.Unknown).ToArray() is [var first, ..] unknown)
        {
            yield return new Note(NoteKind.UnitsLeftOut, $"The totals leave out {Names(unknown)}. {first.Reason}");
        }

        UnitPlan[] late = [.. plan.Units.Where(unit => unit.Flag == PoorFit.InspectedTooLate).OrderByDescending(unit => unit.RiskUntilDue)];
        UnitPlan[] early = [.. plan.Units.Where(unit => unit.Flag == PoorFit.ReplacedTooEarly)];
        if (late.Length + early.Length > 0 && plan.Options.Shard is null)
        {
            string risky = late.Length == 0
                ? ""
                : $" {Names(late)} may fail before the next inspection, with a chance of up to "
                    + $"{Words.Percent(late[0].RiskUntilDue ?? 0, 2)}.";
            string wasted = early.Length == 0 ? "" : $" {Names(early)} would very likely last another interval.";
            yield return new Note(
                NoteKind.PoorlyServed,
                $"The fixed policy serves {Words.Count(late.Length + early.Length, "unit")} badly.{risky}{wasted} "
                + $"{OptionId.Policy} adaptive acts on each unit's own forecast.");
        }

        if (plan.Units.Where(unit => unit.CannotWait == true).OrderBy(unit => unit.DueIn).ToArray() is [_, ..] urgent)
        {
            yield return new Note(
                NoteKind.CannotWait, $"{Words.Count(urgent.Length, "unit")} cannot wait for the first window: {Names(urgent)}.");
        }
    }

    private static IEnumerable<Note> OnBudget(FleetPlan plan)
    {
        int unfunded = plan.Units.Count(unit => unit.Funded == false);
        if (unfunded > 0)
        {
            double cap = plan.Options.Costs.MaxFailureProbability ?? 1;
            int over = plan.Units.Count(unit => unit.Funded == false && unit.RiskIfDeferred > cap);
            yield return new Note(
                NoteKind.OverBudget,
                $"The budget leaves {Words.Count(unfunded, "replacement")} of the first period unfunded. They carry over to later periods"
                + (over > 0 ? $", which takes {over} of them past the cap on risk." : "."));
        }

        if (plan.Periods.Max(period => period.OverrunProbability) is > 0 and double chance)
        {
            yield return new Note(
                NoteKind.OverBudget,
                "Inspections are never deferred, nor is a failure that costs more than a whole budget. They break the budget of a period "
                + $"with a chance of up to {Words.Percent(chance, 2)}.");
        }
    }

    private static IEnumerable<Note> OnSpares(PlanOptions options)
    {
        if (options.LeadTime is not double leadTime)
        {
            yield break;
        }

        if ((1 - options.ServiceLevel) * options.Runs < 10)
        {
            yield return new Note(
                NoteKind.FewRuns, $"So high a service level rests on the few worst simulated futures. Raise {OptionId.Runs}.");
        }

        if (LeadTimeDemand.WidthFor(options) is var width && width > leadTime / 8)
        {
            yield return new Note(
                NoteKind.SparesRoundedUp,
                $"The lead time is so short beside the plan that spares cover up to {Words.Number(2 * width, 2)} more. Plan fewer periods "
                + "for a closer figure.");
        }
    }
}
