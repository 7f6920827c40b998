using System.Text.Json.Serialization;
using Wearline.Maintenance;

namespace Wearline.Reports;

/// <summary>A fleet's plan. Its units are left out when they went to a file.</summary>
internal sealed class PlanResult(FleetPlan plan, IEnumerable<Note> notes, string? savedTo = null) : JudgedResult
{
    private const int RowsShown = 15;

    private readonly string? timeLabel = plan.TimeLabel;

    public DateOnly? StartDate => plan.StartDate;

    public double Period => plan.Options.Period;

    public double Horizon => plan.Options.Horizon;

    public int UnitCount => plan.Units.Count;

    public int Runs => plan.Options.Runs;

    public long Seed => plan.Options.Seed;

    public double? LeadTime => plan.Options.LeadTime;

    public double? ServiceLevel => LeadTime is null ? null : plan.Options.ServiceLevel;

    /// <summary>The stock to hold now.</summary>
    public int? Spares => Periods[0].Spares;

    public double? Budget => plan.Options.Budget;

    public BudgetEffect? BudgetEffect => plan.BudgetEffect;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlanWindow>? Windows => plan.Windows.Count > 0 ? plan.Windows : null;

    /// <summary>The units whose next step must come before the first window, the most urgent first.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? CannotWait => Windows is null ? null : [.. Urgent.Select(unit => unit.Unit)];

    public PlanPeriod Total => plan.Total;

    public IReadOnlyList<PlanPeriod> Periods => plan.Periods;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnitPlan>? Units => savedTo is null ? plan.Units : null;

    public override IReadOnlyList<Note> Notes { get; } = [.. notes, .. plan.Notes];

    private IEnumerable<UnitPlan> Urgent => plan.Units.Where(unit => unit.CannotWait == true).OrderBy(unit => unit.DueIn);

    private int Due => plan.Units.Count(unit => unit.Priority is not null);

    protected override Document DescribeFigures() => new("Maintenance plan", Sentence(),
    [
        Highlights(),
        new Heading("Next steps"),
        Policies(),
        StepTable(),
        UnitCount > RowsShown || savedTo is not null
            ? new Paragraph(savedTo is null ? $"{OptionId.Out} writes the step of every unit." : $"Every unit is in {savedTo}.")
            : null,
        .. WindowBlocks(),
        new Heading("Period by period"),
        PeriodTable(),
        BudgetParagraph(),
        new Paragraph($"Expected values from {Runs} simulated futures; {Words.Percent(plan.Confidence)} of them stay within the brackets."),
        new Figure(CostChart),
        new Figure(ReplacementChart),
    ]);

    private static string Band(Estimate band) =>
        band.Upper == band.Lower && band.Value < 0.005
            ? "0"
            : $"{Words.Number(band.Value, 3)} ({Phrases.Range(band, value => Words.Number(value, 3))})";

    private Highlights Highlights()
    {
        List<(string, string, string)> cards =
        [
            ("To replace in the first period", $"{Due}", $"of {Words.Count(UnitCount, "unit")}"),
            ($"Cost over {Phrases.Time(Horizon, timeLabel)}", Words.Number(Total.Cost.Value), Phrases.Range(Total.Cost)),
        ];
        if (Spares is int spares)
        {
            cards.Add(("Spares to hold now", $"{spares}", $"for {Words.Percent(ServiceLevel ?? 0)} of lead times"));
        }

        return new Highlights(cards);
    }

    private string FirstPeriod()
    {
        string period = Phrases.Time(Period, timeLabel);
        if (Due == 0)
        {
            return $"No planned replacement is due in the next {period}.";
        }

        int failed = plan.Units.Count(unit => unit.Action == NextAction.ReplaceFailed);
        string already = failed > 0 ? $" ({failed} failed already)" : "";
        string funded = Budget is null ? "" : $"; the budget covers {plan.Units.Count(unit => unit.Funded == true)} of them";
        return $"Replace {Due} of {Words.Count(UnitCount, "unit")} within {period}{already}{funded}.";
    }

    private string Sentence()
    {
        string first = FirstPeriod();
        string stock = Spares is int spares ? $" Hold {Words.Count(spares, "spare")} now." : "";
        string start = StartDate is DateOnly day ? $"The plan starts on {Degradation.Timeline.IsoDate(day)}. " : "";
        string urgent = CannotWait is [_, ..] ? $" {Words.Count(CannotWait.Count, "unit")} cannot wait for the first window." : "";
        string cut = Total.Deferred is { Value: >= 0.5 } left
            ? $" The budget leaves {Words.Number(left.Value, 2)} replacements overdue at the end."
            : "";
        return $"{start}{first}{urgent} Over {Phrases.Time(Horizon, timeLabel)}, expect "
            + $"{Words.Number(Total.Preventive.Value, 3)} preventive and "
            + $"{Words.Number(Total.Corrective.Value, 3)} corrective replacements, and a cost of {Band(Total.Cost)}.{cut}{stock}";
    }

    private Paragraph? BudgetParagraph()
    {
        if (BudgetEffect is not { } effect)
        {
            return null;
        }

        if (Periods.All(period => period.Deferred?.Value == 0))
        {
            return new Paragraph("The budget defers nothing.");
        }

        return new Paragraph(
            $"With nothing deferred the plan would need {Words.Number(Total.NeededCost!.Value.Value)}. Keeping to the budget lets "
            + $"{Words.Number(effect.AddedFailures.Value, 3)} more units fail, which costs "
            + $"{Words.Number(effect.AddedCost.Value, 3)} net of "
            + $"the extra service, and leaves work worth {Words.Number(effect.Backlog.Value, 3)} undone. Units stand failed for want of "
            + $"money for {Phrases.Time(effect.TimeOutOfService.Value, timeLabel)} in all.");
    }

    private Block[] WindowBlocks()
    {
        if (Windows is null)
        {
            return [];
        }

        static string Names(IEnumerable<string> units) => units.Any() ? Words.List(units, 6) : "-";
        static string[] Row(string when, IEnumerable<string> replace, IEnumerable<string> inspect, double cost) =>
            [when, Names(replace), Names(inspect), Words.Number(cost)];
        ILookup<bool, string> urgent = Urgent.ToLookup(unit => unit.Action == NextAction.Inspect, unit => unit.Unit);
        IEnumerable<string[]> rows = Windows.Select(window => Row(
            window.Date is DateOnly date ? Degradation.Timeline.IsoDate(date) : Words.Number(window.Time),
            window.Replace,
            window.Inspect,
            window.Cost));
        return
        [
            new Heading("Windows"),
            new TextTable(
                ["window", "replace", "inspect", "cost"],
                [Row("cannot wait", urgent[false], urgent[true], Urgent.Sum(unit => unit.Cost ?? 0)), .. rows]),
        ];
    }

    private Paragraph Policies()
    {
        UnitPlan[] rules = [.. plan.Units.Where(unit => unit.Policy is not null)
            .DistinctBy(unit => (unit.Policy, unit.Interval, unit.PreventiveThreshold))];
        return new Paragraph(rules switch
        {
            [{ Interval: null }] =>
                $"New units run to failure. {plan.Units.FirstOrDefault(unit => unit.Action == NextAction.RunToFailure)?.Reason}".TrimEnd(),
            [_, ..] when rules.All(rule => rule is { Policy: AdaptiveReplacement.Word, Interval: not null }) =>
                "Units follow the adaptive policy: each step rests on the unit's own forecast. Plan again after each inspection.",
            [{ Interval: double interval } rule] =>
                $"New units follow the {rule.Policy} policy, with an interval of {Phrases.Time(interval, timeLabel)}"
                + (rule.PreventiveThreshold is double level ? $" and a preventive threshold of {Words.Number(level)}." : "."),
            _ => $"The units' costs, thresholds or conditions differ, so they follow {rules.Length} different settings.",
        });
    }

    private TextTable StepTable()
    {
        static string Risk(double? chance) =>
            chance is double risk ? Phrases.Percent(risk) : "-";
        IEnumerable<UnitPlan> first = plan.Units.OrderBy(unit => unit.Flag != PoorFit.InspectedTooLate)
            .ThenBy(unit => unit.Priority ?? int.MaxValue).ThenBy(unit => unit.DueIn)
            .ThenByDescending(unit => unit.FailureProbability).Take(RowsShown);
        return TextTable.Of(
            first,
            ("unit", unit => unit.Unit),
            ("age", unit => Words.Number(unit.Age, 6)),
            ("level", unit => Phrases.OrDash(unit.Level)),
            ("action", unit => Words.Of(unit.Action).Replace('-', ' ')),
            ("due", unit => unit.DueDate is DateOnly date ? Degradation.Timeline.IsoDate(date) : Phrases.Time(unit.DueIn, null)),
            ("risk until due", unit => Risk(unit.RiskUntilDue)),
            ("risk in a period", unit => Risk(unit.FailureProbability + double.Epsilon)),
            ("failed by now", unit => unit.FailedByNow >= 0.001 ? Risk(unit.FailedByNow) : "-"),
            ("funded", unit => unit.Funded switch { true => "yes", false => "no", null => "-" }),
            ("flag", unit => unit.Flag is PoorFit flag ? Words.Of(flag).Replace('-', ' ') : "-")).WithoutEmptyColumns();
    }

    private TextTable PeriodTable()
    {
        string Span(PlanPeriod period) =>
            period == Total && Periods.Count > 1 ? "all" : $"{Words.Number(period.From, 6)} to {Words.Number(period.To, 6)}";
        static string OverBudget(PlanPeriod period) => period.OverBudgetProbability is double chance ? Phrases.Percent(chance) : "";
        return TextTable.Of(
            Periods.Count > 1 ? Periods.Append(Total) : Periods,
            ($"{timeLabel ?? "time"} from now", Span),
            ("preventive", period => Band(period.Preventive)),
            ("corrective", period => Band(period.Corrective)),
            ("inspections", period => Total.Inspections.Value > 0 ? Words.Number(period.Inspections.Value, 3) : "-"),
            ("cost", period => Band(period.Cost)),
            ("spares", period => LeadTime is null ? "-" : $"{period.Spares}"),
            ("deferred", period => Phrases.OrDash(period.Deferred?.Value, 3)),
            ("needed", period => Phrases.OrDash(period.NeededCost?.Value, 3)),
            ("need over budget", period => Budget is null ? "-" : OverBudget(period))).WithoutEmptyColumns();
    }

    private Chart ByPeriod(string title, string what, IReadOnlyList<Series> series) =>
        new(title, new ChartAxis($"{timeLabel ?? "time"} from now", 0, Horizon), new ChartAxis(what, 0), series);

    private Chart CostChart()
    {
        double[] edges = [.. Periods.SelectMany(period => new[] { period.From, period.To })];
        Estimate[] costs = [.. Periods.SelectMany(period => new[] { period.Cost, period.Cost })];
        IEnumerable<Series> cap = Budget is double budget ? [Series.Horizontal("budget", budget)] : [];
        double[] needs = [.. Periods.SelectMany(period => Enumerable.Repeat(period.NeededCost?.Value ?? 0, 2))];
        IEnumerable<Series> need = BudgetEffect is null ? [] : [new Series("with nothing deferred", Mark.Dashed, Tone.Grey, edges, needs)];
        return ByPeriod("Cost in each period", "cost", [.. Series.Curve("expected", edges, costs, plan.Confidence), .. need, .. cap]);
    }

    private Chart ReplacementChart()
    {
        double[] middles = [.. Periods.Select(period => (period.From + period.To) / 2)];
        double[] planned = [.. Periods.Select(period => period.Preventive.Value)];
        return ByPeriod("Expected replacements in each period", "replacements",
        [
            new Series("preventive", Mark.Bars, Tone.Blue, middles, planned),
            new Series(
                "corrective",
                Mark.Bars,
                Tone.Red,
                middles,
                planned,
                [.. Periods.Select(period => period.Preventive.Value + period.Corrective.Value)]),
        ]);
    }
}
