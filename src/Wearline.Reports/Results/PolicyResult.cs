using System.Text.Json.Serialization;
using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>The cheapest form of one policy.</summary>
internal sealed class PolicyResult(PolicyAdvice advice, IEnumerable<Note>? notes = null) : IResult
{
    public string Policy => advice.Policy;

    public string Outcome => advice.Outcome switch
    {
        Optimum { Bound: OptimumBound.ShortestInterval } => "continuous-monitoring",
        Optimum => "optimum",
        _ => "run-to-failure",
    };

    public string? Reason => (advice.Outcome as RunToFailure)?.Reason
        ?? advice.Notes.FirstOrDefault(note => note.Is(NoteKind.ContinuousMonitoring, NoteKind.CapBinds, NoteKind.FixedInterval))?.Message;

    public Estimate? Interval => advice.Interval;

    public Estimate? PreventiveThreshold => advice.PreventiveThreshold;

    public Estimate CostRate => advice.CostRate;

    public Estimate Saving => advice.Saving;

    public FailureRegime Failures => advice.Failures;

    public double DiscountRate => advice.Rule.DiscountRate;

    /// <summary>The cost rate of never intervening before a failure, against which the saving is counted.</summary>
    public double RunToFailureCostRate => advice.NeverCostRate;

    public Estimate? FailureProbability => advice.FailureProbability;

    public IntervalRange? NearOptimal => advice.NearOptimal;

    public CurrentPractice? Current => advice.Current;

    public FixedAgeComparison? BestFixedAge => advice.BestFixedAge;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RuleStep>? Rule => advice.Steps.Count > 0 ? advice.Steps : null;

    /// <summary>The standard error of the cost rate, where that was simulated.</summary>
    public double? SimulationError => (advice.Outcome as Optimum)?.SimulationError;

    /// <summary>Where the cost rate was integrated, the same by simulation.</summary>
    public Estimate? SimulatedCostRate => advice.SimulatedCostRate;

    public IReadOnlyList<Note> Notes { get; } = [.. advice.Notes, .. notes ?? []];

    private string? Label => advice.TimeLabel;

    private string CostLabel => $"{(DiscountRate > 0 ? "equivalent " : "")}cost {Phrases.PerTime(Label)}";

    private string Baseline => Failures == FailureRegime.Announced ? "running to failure" : "never replacing";

    /// <summary>Several policies side by side, and the cheapest in full.</summary>
    public static IEnumerable<Block?> Comparison(IReadOnlyList<PolicyResult> policies)
    {
        if (policies is not [PolicyResult best, ..])
        {
            return [];
        }

        string[] Row(PolicyResult one) =>
        [
            one.Policy,
            one.Rule is not null ? "by unit" : one.Interval is Estimate interval ? Words.Number(interval.Value) : "never",
            Words.Number(one.CostRate.Value),
            Phrases.Percent(one.Saving.Value),
            one.BestFixedAge is { Interval: not null } byAge ? Phrases.Percent(byAge.Saving) : "-",
        ];
        var table = new TextTable(
            [$"policy ({Words.Of(best.Failures)} failures)", "interval", best.CostLabel, "saved", "saved on a fixed age"],
            [.. policies.Select(Row), [best.Baseline, "-", Words.Number(best.RunToFailureCostRate), "-", "-"]]).WithoutEmptyColumns();
        return [new Heading("Maintenance"), table, .. best.Details()];
    }

    public Document Describe() => new(
        Policy == "inspect" ? "Inspection policy" : $"{Phrases.Capital(Policy)} replacement",
        Sentence(),
        [.. Notes.Where(note => note.Is(NoteKind.RateDoubtful)).Select(note => new Caution(note.Message)), .. Details()]);

    /// <summary>The advice in a sentence or two.</summary>
    public string Sentence()
    {
        string today = Current is { Saving.Value: double saved } ? $" That is {Change(saved)} than the present practice." : "";
        if (Interval is not Estimate interval)
        {
            return $"Run to failure.{today} {Reason}";
        }

        string time = Phrases.Time(interval, Label);
        string every = Outcome == "optimum"
            ? $"every {time}"
            : $"as often as you can, at least every {Phrases.Time(interval.Value, Label)},";
        string action = advice.Rule switch
        {
            AdaptiveReplacement when !advice.AlwaysReplaces =>
                $"Inspect each unit at an age of {time}, and let each reading set the date of its next inspection or its replacement",
            AgeReplacement or AdaptiveReplacement => $"Replace each unit at an age of {time}",
            AnnouncedBlockReplacement => $"Replace all units every {time} and any that fails in between",
            PeriodicInspection => $"Inspect {every} and replace a unit that has failed",
            ConditionBasedReplacement when advice.AlwaysReplaces => $"Replace each unit at its first inspection, at an age of {time}",
            ConditionBasedReplacement =>
                $"Inspect {every} and replace a unit once its {advice.ValueLabel ?? "level"} has reached "
                + $"{Words.Number(PreventiveThreshold?.Value ?? 0)}",
            _ => $"Replace all units every {time}",
        };
        string byAge = BestFixedAge is { Interval: not null } other ? $" and {Change(other.Saving)} than the best fixed age" : "";
        return $"{action}, which costs {Change(Saving.Value)} than {Baseline}{byAge}.{today}";
    }

    public (string, string, string) Highlight() => (
        $"Saved by the {Policy} policy", Phrases.Percent(Saving.Value), Saving.Lower is null ? "" : Phrases.Range(Saving, Phrases.Percent));

    public IReadOnlyList<Block?> Details()
    {
        (string Name, Estimate? Estimate)[] rows =
        [
            (Rule is null ? "interval" : "age at the first inspection", Interval),
            (Rule is null ? "preventive threshold" : "level to replace at once, at the median life",
                advice.AlwaysReplaces ? null : PreventiveThreshold),
            (CostLabel, CostRate),
            ("share saved", Saving),
            (advice.Rule is PeriodicInspection ? "share of inspections finding a failure" : "chance of failing first", FailureProbability),
            ($"present practice: {CostLabel}", Current?.CostRate),
            ("present practice: chance of a failure", Current?.FailureProbability),
            ("share saved against it", Current?.Saving),
        ];
        return
        [
            Phrases.Estimates(
                $"{Policy} policy",
                rows.Where(row => row.Estimate is not null).Select(row => (row.Name, row.Estimate!.Value)),
                advice.Confidence),
            BestFixedAge is { Interval: double age } byAge
                ? new Paragraph(
                    $"The best fixed age, {Phrases.Time(age, Label)}, costs {Words.Number(byAge.CostRate)} {Phrases.PerTime(Label)}.")
                : null,
            .. Rule is null ? [] : RuleCharts.Of(Rule, Label, advice.ValueLabel ?? "level"),
            NearOptimal is var (lower, upper) && upper > lower
                ? new Paragraph($"Any interval from {Words.Number(lower)} "
                    + $"{(double.IsFinite(upper) ? $"to {Phrases.Time(upper, Label)}" : "upward")} costs within 1 % of the best.")
                : null,
            SimulatedCostRate is { StandardError: double error } check
                ? new Paragraph($"As a check, simulation gives a cost of {Words.Number(check.Value)} with a standard error of "
                    + $"{Words.Number(error, 2)}.")
                : null,
            advice.Curve is { } curve ? new Figure(() => CostChart(curve)) : null,
        ];
    }

    private static string Change(double saved) => $"{Phrases.Percent(Math.Abs(saved))} {(saved < 0 ? "more" : "less")}";

    private Chart CostChart(Func<double[], Estimate[]> curve)
    {
        Lifetime law = advice.Life;
        double reach = Math.Min(law.Quantile(0.95 * law.FailureProbability), 4 * law.Quantile(0.5 * law.FailureProbability));
        if (Policy == "inspect" && Interval is Estimate between)
        {
            // Inspections come many times in a life, so a whole life would squeeze the best interval into a corner.
            reach = Math.Min(reach, 4 * between.Value);
        }

        double end = Math.Max(reach, Math.Max(1.5 * (Interval?.Value ?? 0), 1.1 * (Current?.Interval ?? 0)));
        double[] intervals = Grid.Linear(end / 30, end, 88);
        Estimate[] costs = curve(intervals);
        double least = costs.Min(cost => cost.Value);
        double top = Math.Max(Math.Max(2 * least, 1.1 * (Current?.CostRate.Value ?? 0)), Math.Min(1.2 * RunToFailureCostRate, 5 * least));
        List<Series> series = [.. Series.Curve("cost", intervals, costs, advice.Confidence)];
        if (RunToFailureCostRate < top)
        {
            series.Add(Series.Horizontal(Baseline, RunToFailureCostRate, Tone.Grey));
        }

        if (Interval is Estimate best)
        {
            series.Add(new Series("advised", Mark.Points, Tone.Green, [best.Value], [CostRate.Value]));
        }

        if (Current is { } now)
        {
            series.Add(new Series("present practice", Mark.Points, Tone.Red, [now.Interval], [now.CostRate.Value]));
        }

        return new Chart(
            Policy == "inspect" ? "Cost against the inspection interval, all else as advised" : "Cost against the replacement interval",
            new ChartAxis(Label ?? "time", 0, end),
            new ChartAxis(CostLabel, 0, top),
            series);
    }
}
