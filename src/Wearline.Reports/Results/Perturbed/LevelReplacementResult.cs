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
internal sealed class LevelReplacementResult : IResult
{
    /// <summary>The chance of a return that the operable stand-in for a last passage accepts.</summary>
    private const double ReturnChance = 0.01;

    private readonly Fit<Passages> passages;
    private readonly LevelReplacement[] policies;

    public LevelReplacementResult(Fit<Passages> passages, double preventiveCost, double failureCost, double? level, Note[] notes)
    {
        PassageKind[] rules = [PassageKind.First, PassageKind.Last];
        (this.passages, policies) = (passages, Array.ConvertAll(rules, rule => new LevelReplacement(preventiveCost, failureCost, rule)));
        RunToFailureCostRate = passages.Estimate(policies[0].RunningToFailure);
        Rules = [.. rules.Zip(policies, (rule, policy) => Study(rule, policy, level))];
        StandInThreshold = Rules[1].PreventiveThreshold is Estimate last ? passages.Model.LevelOfNoReturn(last.Value, ReturnChance) : null;
        Notes = [.. Remarks(), .. notes];
    }

    public IReadOnlyList<LevelRule> Rules { get; }

    public Estimate RunToFailureCostRate { get; }

    /// <summary>The level from which wear returns to the last-passage level once in a hundred; null if that is past failure.</summary>
    public double? StandInThreshold { get; }

    public IReadOnlyList<Note> Notes { get; }

    private string PerTime => Phrases.PerTime(passages.Evidence.TimeLabel);

    public Document Describe() => new(
        "Replacement at a level",
        Rules[0] is { PreventiveThreshold: Estimate level } first
            ? $"Replacing when the level first reaches {Words.Number(level.Value)} costs {Words.Number(first.CostRate.Value)} {PerTime}, "
                + $"against {Words.Number(RunToFailureCostRate.Value)} for running to failure."
            : "Run to failure: no preventive level repays its cost.",
        [.. Rules.Select(Table), new Figure(CostChart)]);

    private LevelRule Study(PassageKind rule, LevelReplacement policy, double? level)
    {
        LevelCycle? center = level is double given ? policy.At(passages.Model, given) : policy.Optimize(passages.Model);
        if (center is null)
        {
            Estimate life = passages.Estimate(one => one.Time(PassageKind.First).Mean);
            return new LevelRule(rule, "run-to-failure", null, RunToFailureCostRate, new Estimate(0), new Estimate(1), life);
        }

        double[] Figures(Passages one)
        {
            LevelCycle cycle = one == passages.Model ? center : level is null ? policy.Near(one, center) : policy.At(one, center.Level);
            double saving = 1 - (cycle.CostRate / policy.RunningToFailure(one));
            return [cycle.Level, cycle.CostRate, saving, cycle.FailureProbability, cycle.Length];
        }

        // Quadrature leaves noise in the best level, so the differences are taken over a long step.
        Estimate[] all = passages.EstimateAll(
            Figures, index => index switch { 0 or 2 => Domain.Real, 3 => Domain.Probability, _ => Domain.Positive }, step: 0.05);
        string outcome = level is not null ? "given" : center.IsOnBound ? "boundary" : "optimum";
        return new LevelRule(rule, outcome, all[0], all[1], all[2], all[3], all[4]);
    }

    private IEnumerable<Note> Remarks()
    {
        string standIn = StandInThreshold is double level
            ? $" Its nearest operable form replaces on first reaching {Words.Number(level)}, after which a return has a chance of 1 %."
            : "";
        yield return new Note(
            "hindsight", $"A last passage is known only in hindsight, so that rule is a benchmark and cannot be operated.{standIn}");
        foreach (LevelRule rule in Rules.Where(rule => rule.Outcome == "boundary"))
        {
            yield return new Note(
                "boundary-optimum",
                $"The cost of the {Words.Of(rule.Rule)}-passage rule falls all the way to "
                + $"{Words.Number(rule.PreventiveThreshold!.Value.Value)}, so that is a bound and not an optimum. It assumes that "
                + "replacement takes no time.");
        }
    }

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
