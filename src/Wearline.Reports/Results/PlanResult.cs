using System.Text.Json.Serialization;
using Wearline.Maintenance;

namespace Wearline.Reports;

/// <summary>A fleet's plan. Its units are left out when they went to a file.</summary>
internal sealed class PlanResult(FleetPlan plan, IEnumerable<Note> notes, string? savedTo = null) : JudgedResult
{
    private const int RowsShown = 15;

    private readonly string? timeLabel = plan.TimeLabel;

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

    public PlanPeriod Total => plan.Total;

    public IReadOnlyList<PlanPeriod> Periods => plan.Periods;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnitPlan>? Units => savedTo is null ? plan.Units : null;

    public override IReadOnlyList<Note> Notes { get; } = [.. notes, .. plan.Notes];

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
        new Heading("Period by period"),
        PeriodTable(),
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
        return $"{first} Over {Phrases.Time(Horizon, timeLabel)}, expect {Words.Number(Total.Preventive.Value, 3)} preventive and "
            + $"{Words.Number(Total.Corrective.Value, 3)} corrective replacements, and a cost of {Band(Total.Cost)}.{stock}";
    }

    private Paragraph Policies()
    {
        UnitPlan[] rules = [.. plan.Units.Where(unit => unit.Policy is not null)
            .DistinctBy(unit => (unit.Policy, unit.Interval, unit.PreventiveThreshold))];
        return new Paragraph(rules switch
        {
            [{ Interval: null }] =>
                $"New units run to failure. {plan.Units.FirstOrDefault(unit => unit.Action == NextAction.RunToFailure)?.Reason}".TrimEnd(),
            [{ Interval: double interval } rule] =>
                $"New units follow the {rule.Policy} policy, with an interval of {Phrases.Time(interval, timeLabel)}"
                + (rule.PreventiveThreshold is double level ? $" and a preventive threshold of {Words.Number(level)}." : "."),
            _ => $"The units' costs or conditions differ, so they follow {rules.Length} different settings.",
        });
    }

    private TextTable StepTable()
    {
        bool levels = plan.Units.Any(unit => unit.Level is not null);
        string[] Row(string unit, string age, string level, string action, string due, string risk, string funded) =>
            [unit, age, .. levels ? [level] : (string[])[], action, due, risk, .. Budget is null ? [] : (string[])[funded]];
        IEnumerable<UnitPlan> first = plan.Units.OrderBy(unit => unit.Priority ?? int.MaxValue).ThenBy(unit => unit.DueIn)
            .ThenByDescending(unit => unit.FailureProbability).Take(RowsShown);
        return new TextTable(
            Row("unit", "age", "level", "action", "due", "risk in a period", "funded"),
            [.. first.Select(unit => Row(
                unit.Unit,
                Words.Number(unit.Age, 6),
                unit.Level is double level ? Words.Number(level) : "-",
                Words.Of(unit.Action).Replace('-', ' '),
                unit.DueDate is DateOnly date ? Degradation.Timeline.IsoDate(date) : Phrases.Time(unit.DueIn, null),
                unit.FailureProbability is double risk ? Phrases.Percent(Math.Max(risk, double.Epsilon)) : "-",
                unit.Funded switch { true => "yes", false => "no", null => "" }))]);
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
            ("over budget", period => Budget is null ? "-" : OverBudget(period))).WithoutEmptyColumns();
    }

    private Chart ByPeriod(string title, string what, IReadOnlyList<Series> series) =>
        new(title, new ChartAxis($"{timeLabel ?? "time"} from now", 0, Horizon), new ChartAxis(what, 0), series);

    private Chart CostChart()
    {
        double[] edges = [.. Periods.SelectMany(period => new[] { period.From, period.To })];
        Estimate[] costs = [.. Periods.SelectMany(period => new[] { period.Cost, period.Cost })];
        IEnumerable<Series> cap = Budget is double budget ? [Series.Horizontal("budget", budget)] : [];
        return ByPeriod("Cost in each period", "cost", [.. Series.Curve("expected", edges, costs, plan.Confidence), .. cap]);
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
