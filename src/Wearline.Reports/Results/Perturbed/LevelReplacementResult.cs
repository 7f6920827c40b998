using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Reports;

/// <summary>One rule at its best, or at a given, preventive level.</summary>
internal sealed record LevelRule(
    PassageKind Rule, string Outcome, Estimate? PreventiveThreshold, Estimate CostRate, Estimate Saving, Estimate FailureProbability,
    Estimate CycleLength)
{
    /// <summary>A last passage is known only in hindsight.</summary>
    public bool Operable => Rule == PassageKind.First;
}

/// <summary>Replacement at the first passage of a level, beside the benchmark of replacing at its last.</summary>
internal sealed class LevelReplacementResult(Fit<Passages> passages, LevelReplacement[] policies) : IResult
{
    public required IReadOnlyList<LevelRule> Rules { get; init; }

    public required Estimate RunToFailureCostRate { get; init; }

    /// <summary>The level from which wear returns to the last-passage level once in a hundred; null if that is past failure.</summary>
    public required double? StandInThreshold { get; init; }

    public required IReadOnlyList<Note> Notes { get; init; }

    private string PerTime => Phrases.PerTime(passages.Evidence.TimeLabel);

    public Document Describe() => new(
        "Replacement at a level",
        Rules[0] is { PreventiveThreshold: Estimate level } first
            ? $"Replacing when the level first reaches {Words.Number(level.Value)} costs {Words.Number(first.CostRate.Value)} {PerTime}, "
                + $"against {Words.Number(RunToFailureCostRate.Value)} for running to failure."
            : "Run to failure: no preventive level repays its cost.",
        [.. Rules.Select(Table), new Figure(CostChart)]);

    private TextTable Table(LevelRule rule) => Phrases.Estimates(
        rule.Operable ? "at the first passage" : "at the last passage (benchmark)",
        [
            .. rule.PreventiveThreshold is Estimate level ? [("level", level)] : ((string, Estimate)[])[],
            ($"cost {PerTime}", rule.CostRate), ("share saved", rule.Saving), ("share that fail", rule.FailureProbability),
            ("mean cycle", rule.CycleLength),
        ],
        passages.Confidence);

    private Chart CostChart()
    {
        Passages model = passages.Model;
        double[] levels = [.. Grid.Linear(0.025, 0.999, 40).Select(share => model.Levels.LevelAt(share * model.Distance))];
        double[] Costs(LevelReplacement policy) => Array.ConvertAll(levels, level => policy.At(model, level).CostRate);
        LevelRule[] chosen = [.. Rules.Where(rule => rule.PreventiveThreshold is not null)];
        double least = Rules.Min(rule => rule.CostRate.Value);
        return new Chart(
            "Cost against the preventive level",
            new ChartAxis(passages.Evidence.ValueLabel ?? "level"),
            new ChartAxis($"cost {PerTime}", 0, Math.Max(4 * least, 1.2 * Rules.Max(rule => rule.CostRate.Value))),
            [
                new Series("first passage", Mark.Line, Tone.Blue, levels, Costs(policies[0])),
                new Series("last passage (benchmark)", Mark.Dashed, Tone.Orange, levels, Costs(policies[1])),
                new Series(
                    "", Mark.Points, Tone.Green, [.. chosen.Select(rule => rule.PreventiveThreshold!.Value.Value)],
                    [.. chosen.Select(rule => rule.CostRate.Value)]),
            ]);
    }
}
