using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>One line of an adaptive rule.</summary>
/// <param name="Age">The unit's age at a reading.</param>
/// <param name="Level">The level read.</param>
/// <param name="Action">What to do next: replace it, or inspect it again.</param>
/// <param name="Wait">The time until then.</param>
public sealed record RuleStep(double Age, double Level, NextAction Action, double Wait);

/// <summary>After each reading, replace the unit now, replace it on a date, or inspect it again on a date: whichever costs least.</summary>
internal sealed class AdaptiveReplacement(ConditionBasedReplacement terms) : MaintenancePolicy
{
    public const string Word = "adaptive";

    /// <summary>The rule is shown at these shares of the median life.</summary>
    private static readonly double[] ShownAges = [0.4, 0.7, 1, 1.3];

    public override FailureRegime Failures => terms.Failures;

    internal override string Name => Word;

    internal override bool Inspects => true;

    private Stakes Stakes => new(
        new Prices(terms.PreventiveCost, terms.FailureCost, terms.InspectionCost, terms.DowntimeCost ?? 0),
        Failures == FailureRegime.Hidden,
        DiscountRate,
        CostRate: 0);

    /// <summary>The lives on which rules are sought, for any costs.</summary>
    public SampledLives Sample(WearToFailure models)
    {
        InspectedWear wear = terms.Inspect(models.Fit.Model, models.Level, models.Modes.Model.Sudden);
        return wear.Life.IsEndless
            ? throw ConditionBasedReplacement.Endless()
            : new SampledLives(new WearPaths(wear), terms.Runs, terms.Seed);
    }

    /// <summary>The best rule, costed on other lives than those on which it was chosen.</summary>
    public AdaptiveSolution Solve(SampledLives lives)
    {
        InspectedWear wear = lives.Paths.Wear;
        AdaptiveRule rule = RuleSearch.Best(lives, Stakes, MaxFailureProbability);
        (InspectionCycle cycle, double error) = Simulate(lives.Paths, rule, new FailureModes(wear.Process, wear.Sudden), terms.Runs);
        InspectionSetting setting = terms.Costed(rule.First.Wait, rule.ReplacingMargin(wear.Median), cycle) with
        {
            Bound = rule.IsCapped ? OptimumBound.FailureCap : OptimumBound.None,
        };
        return new AdaptiveSolution(rule, terms.Judge(wear, setting, error), cycle);
    }

    internal override PolicyOutcome Optimize(IWeightedModels models) => Solve(Sample(ConditionBasedReplacement.WearOf(models))).Outcome;

    internal override PolicyAdvice Advise(IWeightedModels models, double? currentInterval = null, double? currentThreshold = null)
    {
        WearToFailure wear = ConditionBasedReplacement.WearOf(models);
        if (DiscountedLife.Of(wear.NewLife.Model, DiscountRate).IsEndless)
        {
            return terms.Advise(models, currentInterval, currentThreshold) with { Rule = this };
        }

        SampledLives lives = Sample(wear);
        InspectedWear inspected = lives.Paths.Wear;
        AdaptiveSolution best = Solve(lives);
        double todaysLevel = currentThreshold ?? wear.Level;
        FixedRule? today = null;
        if (currentInterval is double interval)
        {
            double shortest = inspected.Median / 1000;
            Require.That(interval >= shortest, interval, "The inspection interval", $"at least {Words.Number(shortest)}");
            today = new FixedRule(interval, inspected.MarginAt(todaysLevel));
        }

        // A rule that never inspects is a fixed age, which is known without the error of a simulation.
        IntervalPolicy byAge = terms.FixedAge();
        if (best.Rule.First.Replaces && today is null)
        {
            PolicyAdvice plain = byAge.Advise(models);
            Note[] notes = [.. plain.Notes, .. Remarks(best with { Outcome = plain.Outcome })];
            return plain with { Rule = this, AlwaysReplaces = true, Notes = notes };
        }

        Estimate[] figures = Figures(wear, lives.Paths, best, today);
        var found = best.Outcome as Optimum;
        return new PolicyAdvice(this, best.Outcome, figures[0], found is null ? new Estimate(0) : figures[1])
        {
            Interval = found is null ? null : new Estimate(found.Interval),
            PreventiveThreshold = found?.PreventiveThreshold is double level ? new Estimate(level) : null,
            FailureProbability = found is null ? null : figures[2],
            Current = today is null ? null : new CurrentPractice(today.Interval, todaysLevel, figures[3], figures[4], figures[5]),
            BestFixedAge = FixedAgeComparison.Of(byAge, inspected.Life.Life, best.Outcome),
            Steps = found is null || best.Rule.First.Replaces ? [] : [.. Steps(best.Rule, inspected)],
            AlwaysReplaces = best.Rule.First.Replaces,
            Notes = [.. Caveats(inspected.Life.Life, best.Outcome), .. Remarks(best)],
            Life = inspected.Life.Life,
            NeverCostRate = terms.Never(inspected),
            TimeLabel = wear.Fit.Evidence.TimeLabel,
            ValueLabel = wear.Fit.Evidence.ValueLabel,
            Confidence = wear.Fit.Confidence,
        };
    }

    private static IEnumerable<RuleStep> Steps(AdaptiveRule rule, InspectedWear wear) =>
        from age in ShownAges.Select(share => Words.Rounded(share * wear.Median, 2))
        let row = rule.RowAt(age)
        where row.Age > 0.9 * age
        from margin in Enumerable.Range(1, 19).Select(twentieths => twentieths / 20.0)
        where margin > row.Cells[0].Margin - 0.05
        let decision = rule.After(age, margin)
        select new RuleStep(age, wear.LevelAt(margin), decision.Replaces ? NextAction.Replace : NextAction.Inspect, decision.Wait);

    // The rule is held fixed, since that is what would be followed, and is costed under nearby models on common random numbers.
    private Estimate[] Figures(WearToFailure wear, WearPaths paths, AdaptiveSolution best, FixedRule? today)
    {
        FailureModes central = wear.Modes.Model;
        int few = Math.Max(terms.Runs / 16, 500);
        Func<FailureModes, (double Cost, double Risk)> Tracking(IReadingRule rule, InspectionCycle reported)
        {
            var origin = new Lazy<InspectionCycle>(() => Simulate(paths, rule, central, few).Cycle);
            double Rate(InspectionCycle cycle) => terms.Cost(cycle) / cycle.Length;
            return modes =>
            {
                if (modes == central)
                {
                    return (Rate(reported), reported.FailureProbability);
                }

                // Half a failure keeps the ratio finite where few lives fail.
                InspectionCycle here = Simulate(paths, rule, modes, few).Cycle;
                double riskRatio = (here.FailureProbability + (0.5 / few)) / (origin.Value.FailureProbability + (0.5 / few));
                return (Rate(reported) * Rate(here) / Rate(origin.Value), Math.Min(1, reported.FailureProbability * riskRatio));
            };
        }

        var advised = Tracking(best.Rule, best.Cycle);
        var current = today is null ? null : Tracking(today, Simulate(paths, today, central, terms.Runs).Cycle);
        double[] Under(FailureModes modes)
        {
            double never = terms.Never(modes == central ? paths.Wear : terms.Inspect(modes.Wear, wear.Level, modes.Sudden));
            (double cost, double risk) = best.Outcome is Optimum ? advised(modes) : (never, 1);
            (double costNow, double riskNow) = current?.Invoke(modes) ?? (cost, risk);
            return [cost, 1 - (cost / never), risk, costNow, riskNow, 1 - (cost / costNow)];
        }

        Domain[] domains = [Domain.Positive, Domain.Real, Domain.Probability, Domain.Positive, Domain.Probability, Domain.Real];
        return wear.Modes.EstimateAll(Under, index => domains[index], step: 1);
    }

    private (InspectionCycle Cycle, double Error) Simulate(WearPaths paths, IReadingRule rule, FailureModes modes, int count)
    {
        PathStart unit = paths.NewUnit(modes.Wear, modes.Sudden);
        var whole = new ServiceTerms(paths.Reach, double.PositiveInfinity);
        Stakes stakes = Stakes;
        Service Live(int index) => paths.Follow(unit, rule, rule.First, whole, new RandomStream(terms.Seed, ~index));
        return InspectionCycle.Mean(WearPaths.Many(count, index => stakes.CycleOf(Live(index))), stakes.Cost);
    }

    private IEnumerable<Note> Remarks(AdaptiveSolution best)
    {
        if (best.Outcome is Optimum && best.Rule.First.Replaces)
        {
            yield return new Note(NoteKind.FixedInterval, "No inspection repays its cost, so the adaptive rule is a fixed age.");
        }

        if (best.Outcome is Optimum { Bound: OptimumBound.FailureCap } && !best.Rule.First.Replaces)
        {
            yield return new Note(
                NoteKind.CapBinds, "The cap holds for each wait. A life has several, so its chance of ending in a failure can be higher.");
        }

        foreach (Note note in terms.OnSimulation(best.Outcome, "The adaptive rule has no integrals for its cost"))
        {
            yield return note;
        }
    }
}

/// <summary>An adaptive rule with its outcome, and the mean service under it.</summary>
internal sealed record AdaptiveSolution(AdaptiveRule Rule, PolicyOutcome Outcome, InspectionCycle Cycle);
