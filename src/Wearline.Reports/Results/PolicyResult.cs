using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>The cheapest form of one policy.</summary>
internal sealed class PolicyResult(PolicyAdvice advice, IntervalPolicy policy, Fit<Lifetime> life,
    IEnumerable<Note>? notes = null) : IResult
{
    public string Policy => advice.Policy;

    public string Outcome => advice.Outcome is Optimum ? "optimum" : "run-to-failure";

    public string? Reason => (advice.Outcome as RunToFailure)?.Reason;

    public Estimate? Interval => advice.Interval;

    public Estimate? PreventiveThreshold { get; init; }

    public Estimate CostRate => advice.CostRate;

    public Estimate Saving => advice.Saving;

    public FailureRegime Failures => advice.Failures;

    public IReadOnlyList<Note> Notes { get; } = [.. advice.Notes, .. notes ?? []];

    private string? Label => life.Evidence.TimeLabel;

    public Document Describe() => new($"{Phrases.Capital(Policy)} replacement", Sentence(), Details());

    /// <summary>The advice in one sentence.</summary>
    public string Sentence()
    {
        if (Interval is not Estimate interval)
        {
            return $"Run to failure. {Reason}";
        }

        string action = policy is AgeReplacement ? "Replace each unit at an age of" : "Replace all units every";
        string baseline = Failures == FailureRegime.Announced ? "running to failure" : "never replacing";
        return $"{action} {Phrases.Time(interval, Label)}, which costs {Phrases.Percent(Saving.Value)} less than {baseline}.";
    }

    public IReadOnlyList<Block?> Details()
    {
        List<(string, Estimate)> rows = [($"cost {Phrases.PerTime(Label)}", CostRate), ("share saved", Saving)];
        rows.InsertRange(0, Interval is Estimate interval ? [("interval", interval)] : []);
        return [Phrases.Estimates($"{Policy} policy", rows, life.Confidence), new Figure(CostChart)];
    }

    private Chart CostChart()
    {
        Lifetime law = life.Model;
        double end = Math.Max(
            1.5 * (Interval?.Value ?? 0),
            Math.Min(law.Quantile(0.95 * law.FailureProbability), 4 * law.Quantile(0.5 * law.FailureProbability)));
        double[] intervals = Grid.Linear(end / 40, end, 60);
        Estimate[] costs = life.EstimateAll(one => Array.ConvertAll(intervals, t => policy.CostRate(one, t)), _ => Domain.Positive);
        double never = policy.CostRate(law, double.PositiveInfinity);
        double least = costs.Min(cost => cost.Value);
        double top = Math.Max(2 * least, Math.Min(1.2 * never, 5 * least));
        List<Series> series = [.. Series.Curve("cost", intervals, costs, life.Confidence)];
        series.AddRange(never < top ? [Series.Horizontal("never intervening", never, Tone.Grey)] : []);
        series.AddRange(Interval is Estimate best ? [new Series("cheapest", Mark.Points, Tone.Green, [best.Value], [CostRate.Value])] : []);
        return new Chart(
            "Cost against the replacement interval", new ChartAxis(Label ?? "time", 0, end),
            new ChartAxis($"cost {Phrases.PerTime(Label)}", 0, top), series);
    }
}
