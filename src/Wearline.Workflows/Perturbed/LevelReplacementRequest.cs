using Wearline.Degradation;

namespace Wearline.Workflows;

/// <summary>The best replacement level under continuous monitoring, beside the last-passage benchmark.</summary>
internal sealed record LevelReplacementRequest : IntervalRequest
{
    /// <summary>The chance of a return that the operable stand-in for a last passage accepts.</summary>
    private const double ReturnChance = 0.01;

    /// <summary>Quadrature leaves noise in the best level, so differences are taken over this long step.</summary>
    private const double DifferenceStep = 0.05;

    /// <summary>Those of a rule's level, cost rate, saving, probability of failure and cycle length.</summary>
    private static readonly Domain[] Domains = [Domain.Real, Domain.Positive, Domain.Real, Domain.Probability, Domain.Positive];

    public required PassagesInput Process { get; init; }

    public required double PreventiveCost { get; init; }

    public required double FailureCost { get; init; }

    public double? PreventiveThreshold { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        (Fit<Passages> passages, Note[] notes) = Process.Read(files, Confidence);
        Estimate runToFailure = passages.Estimate(Policy(PassageKind.First).RunningToFailure);
        Reports.LevelRule first = Study(passages, PassageKind.First, runToFailure);
        Reports.LevelRule last = Study(passages, PassageKind.Last, runToFailure);
        double? standIn = last.PreventiveThreshold is Estimate level ? passages.Model.LevelOfNoReturn(level.Value, ReturnChance) : null;
        return new LevelReplacementResult(passages, [Policy(PassageKind.First), Policy(PassageKind.Last)])
        {
            Rules = [first, last],
            RunToFailureCostRate = runToFailure,
            StandInThreshold = standIn,
            Notes = [.. Remarks([first, last], standIn), .. notes],
        };
    }

    private static IEnumerable<Note> Remarks(Reports.LevelRule[] rules, double? standIn)
    {
        string nearest = standIn is double level
            ? $" Its nearest operable form replaces on first reaching {Words.Number(level)}, after which a return has a chance of 1 %."
            : "";
        yield return new Note(
            NoteKind.Hindsight, $"A last passage is known only in hindsight, so that rule is a benchmark and cannot be operated.{nearest}");
        foreach (Reports.LevelRule rule in rules.Where(rule => rule.Outcome == "boundary"))
        {
            yield return new Note(
                NoteKind.BoundaryOptimum,
                $"The cost of the {Words.Of(rule.Rule)}-passage rule falls all the way to "
                + $"{Words.Number(rule.PreventiveThreshold!.Value.Value)}, so that is a bound and not an optimum. It assumes that "
                + "replacement takes no time.");
        }
    }

    private LevelReplacement Policy(PassageKind rule) => new(PreventiveCost, FailureCost, rule);

    private Reports.LevelRule Study(Fit<Passages> passages, PassageKind rule, Estimate runToFailure)
    {
        LevelReplacement policy = Policy(rule);
        LevelCycle? center = PreventiveThreshold is double given ? policy.At(passages.Model, given) : policy.Optimize(passages.Model);
        if (center is null)
        {
            Estimate life = passages.Estimate(one => one.Time(PassageKind.First).Mean);
            return new(rule, "run-to-failure", null, runToFailure, new Estimate(0), new Estimate(1), life);
        }

        double[] Figures(Passages one)
        {
            LevelCycle cycle = center;
            if (one != passages.Model)
            {
                cycle = PreventiveThreshold is null ? policy.Near(one, center) : policy.At(one, center.Level);
            }

            double saving = 1 - (cycle.CostRate / policy.RunningToFailure(one));
            return [cycle.Level, cycle.CostRate, saving, cycle.FailureProbability, cycle.Length];
        }

        Estimate[] all = passages.EstimateAll(Figures, index => Domains[index], step: DifferenceStep);
        string found = center.IsOnBound ? "boundary" : "optimum";
        return new(rule, PreventiveThreshold is null ? found : "given", all[0], all[1], all[2], all[3], all[4]);
    }
}
