using System.Collections.Concurrent;
using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Maintenance;

/// <summary>What one policy would have done to units that its model had not seen.</summary>
/// <param name="Policy">Its name.</param>
/// <param name="Failures">The units that failed first.</param>
/// <param name="Replacements">The units that it replaced while they worked.</param>
/// <param name="Unfinished">The units whose readings end before either. They add their time and inspections alone.</param>
/// <param name="Inspections">The inspections that it made.</param>
/// <param name="LifeThrownAway">The life left in the replaced units; for one that never failed, only up to its last reading.</param>
/// <param name="ServiceTime">The time for which all the units served.</param>
/// <param name="Cost">The cost of it all, not discounted.</param>
public sealed record ReplayScore(
    string Policy, int Failures, int Replacements, int Unfinished, int Inspections, double LifeThrownAway, double ServiceTime, double Cost)
{
    /// <summary>The cost per unit of time in service, with its standard error from the spread between units.</summary>
    public Estimate CostRate { get; internal init; }
}

/// <summary>
/// Each policy run over real histories. The units are left out in folds, as in a <see cref="Backtest"/>, and each is then planned from
/// its first reading on, knowing only what the policy's own inspections would have read.
/// </summary>
public sealed class PolicyReplay
{
    private const string Never = "run-to-failure";

    /// <summary>A replay of this many units has a standard error of about 2 %, and more would only take longer.</summary>
    private const int MostUnitsInFold = 100;

    /// <summary>The lives on which each fold's rules are sought.</summary>
    private const int Lives = 10_000;

    private PolicyReplay(Backtest backtest, IReadOnlyList<ReplayScore> scores, IReadOnlyList<Note> notes)
    {
        Backtest = backtest;
        Scores = scores;
        Notes = notes;
    }

    /// <summary>The scores of the forecasts of the same folds.</summary>
    public Backtest Backtest { get; }

    /// <summary>The policies, the cheapest first.</summary>
    public IReadOnlyList<ReplayScore> Scores { get; }

    /// <summary>What limits the replay.</summary>
    public IReadOnlyList<Note> Notes { get; }

    /// <summary>Replays every policy that the costs allow, under the average that an analysis would use or under one model.</summary>
    public static PolicyReplay Of(
        Readings readings, double threshold, Costs costs, ProcessOptions? options = null, string? model = null, int folds = 5) =>
        Of(Fleet.Prepare(readings, threshold), costs, options, model, folds, singleModel: false);

    internal static PolicyReplay Of(Fleet fleet, Costs given, ProcessOptions? options, string? model, int folds, bool singleModel)
    {
        double threshold = fleet.Threshold.Level ?? throw new InputException(
            $"A replay of policies needs {OptionId.Threshold}, the level at which a unit has failed. Give it, or drop the costs.");
        Costs costs = given.In(fleet.Readings.Source.TimeLabel) with { Runs = Lives };
        string[] names = [.. costs.Policies(readsLevels: true).Where(one => one is not AnnouncedBlockReplacement).Select(one => one.Name)];
        ConcurrentDictionary<int, Fold> played = new();
        Backtest backtest = Backtest.Of(fleet, options, model, folds, singleModel, (fold, fit, training, held) =>
            played[fold] = Play(new WearToFailure(SuddenFailures.AddTo(fit, training, threshold), threshold), held, given, costs, names));

        Fold[] all = [.. played.OrderBy(pair => pair.Key).Select(pair => pair.Value)];
        List<Note> notes = [.. all.SelectMany(fold => fold.Notes).DistinctBy(note => note.Is(NoteKind.RateDoubtful) ? "" : note.Message)];
        ReplayScore[] scores =
        [
            .. all.SelectMany(fold => fold.Services).GroupBy(one => one.Policy)
                .Where(policy => all.All(fold => fold.Services.Any(one => one.Policy == policy.Key)))
                .Select(policy => Sum([.. policy])).Where(score => score.ServiceTime > 0).OrderBy(score => score.CostRate.Value),
        ];
        notes.AddRange(costs.Unused(names));
        int[] open = [.. scores.Select(score => score.Unfinished)];
        if (open.Any(count => count > 0))
        {
            notes.Add(new Note(
                NoteKind.ReplayUnfinished,
                $"The readings of up to {Words.Count(open.Max(), "unit")} end before a policy would have replaced them. Their time counts "
                + "and their replacement does not, which flatters the policies that keep units longest."));
        }

        return new PolicyReplay(backtest, scores, notes);
    }

    private static Fold Play(WearToFailure models, UnitReadings[] held, Costs given, Costs costs, string[] policies)
    {
        UnitHistory[] histories = [.. held.Take(MostUnitsInFold).Select(unit => new UnitHistory(unit, models))];
        FleetUnit[] units = Array.ConvertAll(histories, history => history.Known([]));
        List<Note> notes = [.. given.Doubts(models.Fit.Evidence.TimeLabel, models.NewLife.Model)];
        List<ReplayScore> services = [];
        if (costs.Regime == FailureRegime.Announced)
        {
            services.AddRange(histories.Select(history => history.Follow(Never, costs, _ => new Decision(double.PositiveInfinity, true))));
        }

        foreach (string policy in policies)
        {
            double span = histories.Max(history => history.Span);
            var terms = new PlanOptions(costs, span, 1) { Policy = Words.Parse<PlanPolicy>(policy, "policy") };
            var kinds = new UnitKinds(models, terms, units);
            Decision Decide(FleetUnit unit)
            {
                (Regimen regimen, UnitFuture future) = kinds.Of(unit);
                return regimen.Decide(future, costs.Seed);
            }

            try
            {
                services.AddRange([.. histories.Select(history => history.Follow(policy, costs, Decide))]);
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException)
            {
                notes.Add(new Note(NoteKind.PolicyLeftOut, $"The {policy} policy is left out of the replay. {error.Message}"));
            }
        }

        return new Fold(services, notes);
    }

    private static ReplayScore Sum(ReplayScore[] units)
    {
        double time = units.Sum(unit => unit.ServiceTime);
        double cost = units.Sum(unit => unit.Cost);
        double error = Math.Sqrt(units.Sum(unit => Math.Pow(unit.Cost - (cost / time * unit.ServiceTime), 2))) / time;
        return new ReplayScore(
            units[0].Policy,
            units.Sum(unit => unit.Failures),
            units.Sum(unit => unit.Replacements),
            units.Sum(unit => unit.Unfinished),
            units.Sum(unit => unit.Inspections),
            units.Sum(unit => unit.LifeThrownAway),
            time,
            cost)
        {
            CostRate = new Estimate(cost / time, error),
        };
    }

    private sealed record Fold(List<ReplayScore> Services, List<Note> Notes);
}
