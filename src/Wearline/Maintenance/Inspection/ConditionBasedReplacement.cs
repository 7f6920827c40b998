using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>
/// Read each unit's level at a fixed interval, and replace it once it is at or past a preventive threshold (Abdel-Hameed, 1987).
/// An inspection always reveals a failure.
/// </summary>
/// <param name="inspectionCost">The cost of one inspection.</param>
/// <param name="preventiveCost">The cost of replacing a working unit.</param>
/// <param name="failureCost">The whole cost of replacing a failed unit.</param>
/// <param name="downtimeCost">The cost of each unit of time for which a failure stays hidden; null if failures are seen at once.</param>
public sealed class ConditionBasedReplacement(double inspectionCost, double preventiveCost, double failureCost, double? downtimeCost = null)
    : MaintenancePolicy
{
    internal const int DefaultRuns = 40_000;

    /// <summary>The cost of one inspection.</summary>
    public double InspectionCost { get; } = Require.NonNegative(inspectionCost, "The inspection cost");

    /// <summary>The cost of replacing a working unit.</summary>
    public double PreventiveCost { get; } = Require.NonNegative(preventiveCost, "The preventive cost");

    /// <summary>The whole cost of replacing a failed unit.</summary>
    public double FailureCost { get; } = Require.NonNegative(failureCost, "The failure cost");

    /// <summary>The cost of each unit of time for which a failure stays hidden; null if failures are seen at once.</summary>
    public double? DowntimeCost { get; } = downtimeCost is double cost ? Require.NonNegative(cost, "The downtime cost") : null;

    /// <summary>The seed of the simulation, for a process that needs one.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The number of lives behind a simulated cost.</summary>
    public int Runs
    {
        get;
        init => field = (int)Require.That(value is >= 1000 and <= 10_000_000, value, "The number of simulated lives", "from 1000 to 1e7");
    } = DefaultRuns;

    /// <inheritdoc/>
    public override FailureRegime Failures => DowntimeCost is null ? FailureRegime.Announced : FailureRegime.Hidden;

    internal override string Name => "inspect";

    internal override bool Inspects => true;

    /// <summary>The long-run cost per unit of time at one setting, with a standard error where it is simulated.</summary>
    /// <param name="process">How units wear.</param>
    /// <param name="threshold">The level at which a unit has failed.</param>
    /// <param name="interval">The time between inspections.</param>
    /// <param name="preventiveThreshold">The level at which it is replaced; a new unit's level means at the first inspection.</param>
    public Estimate CostRate(WearProcess process, double threshold, double interval, double preventiveThreshold)
    {
        (InspectionCycle cycle, double? error) = Evaluate(process, threshold, interval, preventiveThreshold);
        return new Estimate(Cost(cycle) / cycle.Length, error);
    }

    /// <summary>The cheapest interval and preventive threshold, chosen together, or the reason why there are none.</summary>
    public PolicyOutcome Optimize(WearProcess process, double threshold) => Solve(Solver(process, threshold)).Outcome;

    /// <summary>The same for a fitted process, with an interval on every figure.</summary>
    /// <param name="process">How units wear.</param>
    /// <param name="threshold">The level at which a unit has failed.</param>
    /// <param name="currentInterval">The interval in use today, to be costed beside the best.</param>
    /// <param name="currentThreshold">The preventive threshold in use today; by default only failed units are replaced.</param>
    public PolicyAdvice Advise<TProcess>(
        Fit<TProcess> process, double threshold, double? currentInterval = null, double? currentThreshold = null)
        where TProcess : WearProcess
    {
        // The draws of an average differ by far more than a short simulation errs, and each path of theirs is dear.
        int lives = process.Law.Draws is null ? Runs : Runs / 4;
        Fit<InspectionSolver> fit = FailureModes.Of(process.Select(model => (WearProcess)model))
            .Select(modes => InspectionSolver.For(this, Inspect(modes.Wear, threshold, modes.Sudden), lives));
        InspectionSolver solver = fit.Model;
        (PolicyOutcome outcome, InspectionSetting best) = Solve(solver);
        var study = new PolicyStudy<InspectionSolver>(this, fit, outcome, Follow(solver, best, other => other.Track(best)))
        {
            Never = other => Never(other.Wear),
            CostAt = interval => solver.Sketch(interval, best.Margin),
            Current = currentInterval is double now ? FollowCurrent(solver, now, currentThreshold ?? threshold) : null,
            LevelAt = solver.Wear.LevelAt,
            Step = solver.Step,
        };
        PolicyAdvice advice = study.Advise(solver.Wear.Life.Life, [.. Caveats(solver.Wear.Life.Life, outcome), .. Remarks(outcome, best)]);
        bool always = outcome is Optimum && best.Margin == 0;

        // The cost is flat near its minimum, so another seed could choose any of these. Every interval must hold them all.
        InspectionSetting[] ties = outcome is Optimum { SimulationError: double error } ? solver.Ties(error) : [];
        Estimate? Holding(Estimate? figure, Func<InspectionSetting, double> of) => figure is { Lower: double low, Upper: double high } own
            ? own with { Lower = ties.Select(of).Append(low).Min(), Upper = ties.Select(of).Append(high).Max() }
            : figure;
        return advice with
        {
            AlwaysReplaces = always,
            BestFixedAge = FixedAgeComparison.Of(FixedAge(), solver.Wear.Life.Life, outcome),
            Interval = Holding(advice.Interval, tie => tie.Interval),
            FailureProbability = Holding(advice.FailureProbability, tie => tie.FailureProbability),
            PreventiveThreshold =
                always ? new Estimate(process.Model.Start) : Holding(advice.PreventiveThreshold, tie => solver.Wear.LevelAt(tie.Margin)),
            Current = advice.Current is { } current ? current with { PreventiveThreshold = currentThreshold ?? threshold } : null,
            Curve = outcome is Optimum ? intervals => [.. intervals.Select(t => new Estimate(solver.Sketch(t, best.Margin)))] : null,
            SimulatedCostRate = outcome is Optimum { SimulationError: null } ? Check(solver.Wear, best, process.Confidence) : null,
        };
    }

    internal override PolicyAdvice Advise(IWeightedModels models, double? currentInterval = null, double? currentThreshold = null)
    {
        WearToFailure wear = WearOf(models);
        return Advise(wear.Fit, wear.Level, currentInterval, currentThreshold);
    }

    internal override PolicyOutcome Optimize(IWeightedModels models)
    {
        WearToFailure wear = WearOf(models);
        return Solve(Solver(wear.Fit.Model, wear.Level, wear.Modes.Model.Sudden)).Outcome;
    }

    /// <summary>The policy that makes no inspections, on the same terms.</summary>
    internal IntervalPolicy FixedAge() => DowntimeCost is double downtime
        ? new BlockReplacement(PreventiveCost, downtime, FailureCost)
        {
            DiscountRate = DiscountRate,
            MaxFailureProbability = MaxFailureProbability,
        }
        : new AgeReplacement(PreventiveCost, FailureCost) { DiscountRate = DiscountRate, MaxFailureProbability = MaxFailureProbability };

    internal InspectedWear Inspect(WearProcess process, double threshold, Lifetime? sudden = null) =>
        new(process, threshold, Failures, DiscountRate, sudden);

    internal (InspectionCycle Cycle, double? Error) Evaluate(
        WearProcess process, double threshold, double interval, double level, Lifetime? sudden = null)
    {
        InspectionSolver solver = Solver(process, threshold, sudden);
        return solver.Wear.Life.IsEndless
            ? throw Endless()
            : solver.Evaluate(Require.Positive(interval, "The inspection interval"), solver.Wear.MarginAt(level));
    }

    internal Estimate Simulate(InspectedWear wear, double interval, double margin, int units, double confidence = 0.95)
    {
        (InspectionCycle cycle, double error) = new InspectionSimulation(wear, Seed).At(interval, margin, units, Cost);
        return DeltaMethod.Interval(Cost(cycle) / cycle.Length, error, Significance.CriticalValue(confidence), Domain.Real);
    }

    internal double Cost(InspectionCycle cycle) => (InspectionCost * cycle.Inspections) + (PreventiveCost * cycle.Preventive)
        + (FailureCost * cycle.Corrective) + ((DowntimeCost ?? 0) * cycle.Downtime);

    internal InspectionSetting Costed(double interval, double margin, InspectionCycle cycle) =>
        new(interval, margin, Cost(cycle) / cycle.Length, Math.Clamp(cycle.FailureProbability, 0, 1));

    /// <summary>A setting as an outcome: it must beat never intervening by more than its own error, unless a cap demands it.</summary>
    internal PolicyOutcome Judge(InspectedWear wear, InspectionSetting best, double? error)
    {
        double never = Never(wear);
        return best.CostRate < (never * (1 - 1e-9)) - (2 * (error ?? 0)) || MaxFailureProbability is not null
            ? new Optimum(best.Interval, best.CostRate, 1 - (best.CostRate / never))
            {
                PreventiveThreshold = wear.LevelAt(best.Margin),
                SimulationError = error,
                Bound = best.Bound,
            }
            : new RunToFailure(never, "Inspections and replacements cost as much as the "
                + $"{(DowntimeCost is null ? "failures" : "downtime")} that they would prevent, or more.");
    }

    internal static WearToFailure WearOf(IWeightedModels models) =>
        models.Wear ?? throw new InputException("This policy reads each unit's level, so it needs a wear process.");

    internal static NotEstimableException Endless() =>
        new("Under this model over 5 % of the units never fail, or nearly so, and an inspection policy cannot be costed. Check the "
            + "threshold.");

    // A short simulation can check the integrals only if it meets some failures.
    private Estimate? Check(InspectedWear wear, InspectionSetting best, double confidence)
    {
        int units = Runs / 10;
        return best.FailureProbability * units >= 5 ? Simulate(wear, best.Interval, best.Margin, units, confidence) : null;
    }

    private InspectionSolver Solver(WearProcess process, double threshold, Lifetime? sudden = null) =>
        InspectionSolver.For(this, Inspect(process, threshold, sudden), Runs);

    internal double Never(InspectedWear wear) =>
        DowntimeCost is double downtime ? NeverVisiting(wear.Life, downtime) : RunningToFailure(wear.Life, FailureCost);

    private (PolicyOutcome Outcome, InspectionSetting Best) Solve(InspectionSolver solver)
    {
        if (solver.Wear.Life.IsEndless)
        {
            return DiscountRate == 0 && DowntimeCost is null && MaxFailureProbability is null
                ? (new RunToFailure(0, EndlessReason), default)
                : throw Endless();
        }

        InspectionSetting found = solver.Search();
        (InspectionCycle cycle, double? error) = solver.Evaluate(found.Interval, found.Margin);
        InspectionSetting best = Costed(found.Interval, found.Margin, cycle) with { Bound = found.Bound };
        return (Judge(solver.Wear, best, error), best);
    }

    // Under a nearby model, the reported figures move as the solver's tracked ones do.
    private Func<InspectionSolver, PolicyFigures> Follow(
        InspectionSolver fitted, InspectionSetting reported, Func<InspectionSolver, InspectionSetting> track)
    {
        var origin = new Lazy<InspectionSetting>(() => track(fitted));
        InspectionSetting Moved(InspectionSetting from, InspectionSetting to) => new(
            reported.Interval * to.Interval / from.Interval,
            reported.Margin + to.Margin - from.Margin,
            reported.CostRate * to.CostRate / from.CostRate,
            Math.Min(1, reported.FailureProbability * to.FailureProbability / from.FailureProbability));
        return solver =>
        {
            InspectionSetting here = solver == fitted
                ? reported
                : solver.Wear.Life.IsEndless ? throw Endless() : Moved(origin.Value, track(solver));
            return new PolicyFigures(
                here.Interval, here.Margin, here.CostRate, 1 - (here.CostRate / Never(solver.Wear)), here.FailureProbability);
        };
    }

    private Func<InspectionSolver, PolicyFigures> FollowCurrent(InspectionSolver solver, double interval, double level)
    {
        double margin = solver.Wear.MarginAt(level);
        InspectionCycle cycle = Evaluate(solver.Wear.Process, solver.Wear.Threshold, interval, level, solver.Wear.Sudden).Cycle;
        return Follow(solver, Costed(interval, margin, cycle), other => other.Track(interval, margin));
    }

    private IEnumerable<Note> Remarks(PolicyOutcome outcome, InspectionSetting best)
    {
        if (outcome is Optimum && best.Margin == 0)
        {
            yield return new Note(
                NoteKind.FixedInterval,
                "The first inspection always replaces the unit, so its level plays no part. The "
                + $"{(DowntimeCost is null ? "age" : "block")} policy does the same without paying for the inspection.");
        }

        foreach (Note note in OnSimulation(outcome, "This process has no integrals for the cost"))
        {
            yield return note;
        }
    }

    internal IEnumerable<Note> OnSimulation(PolicyOutcome outcome, string why)
    {
        if (outcome is Optimum { SimulationError: double error })
        {
            yield return new Note(
                NoteKind.Simulated,
                $"{why}, so {Runs} lives were simulated from seed {Seed}. The "
                + $"cost rate has a simulation standard error of {Words.Number(error, 2)}.");
            if (Math.Min(MaxFailureProbability ?? 1, PreventiveCost / FailureCost / 10) * Runs < 40)
            {
                yield return new Note(
                    NoteKind.FewSimulatedFailures,
                        $"Failures matter here but are rare in the simulation, so the answer is rough. Raise {OptionId.Runs}.");
            }
        }
    }
}
