using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Prognosis;

/// <summary>The main job for failure records: the best law, its checks, the risk of each running unit and the cheapest policy.</summary>
public sealed class LifetimeAnalysis
{
    /// <summary>A law whose AIC is within this of the best is about as well supported.</summary>
    private const double CloseAic = 4;

    /// <summary>A mixture or a shift finds a pattern in any small sample, so it is chosen only if its AIC is lower by this.</summary>
    private const double DecisiveAic = 6;

    /// <summary>They are tried from this many failures, which is two for each parameter of a mixture.</summary>
    private const int FlexibleFailures = 10;

    /// <summary>Their searches take some hundred times as long as a plain law's, so they are not tried unasked on more rows.</summary>
    private const int FlexibleRows = 5000;

    private LifetimeAnalysis(LifeRecords records, LifetimeOptions form, AnalysisOptions options)
    {
        options.Costs.Policies(readsLevels: false);
        Records = records;
        Candidates = WithFlexible(LifetimeModels.Rank(records, form), records, form);
        if (records.HasModes)
        {
            Modes = ModeAnalysis.Of("weibull", records, form);
            Candidates = [new LifetimeCandidate(CompetingModes.Name, Modes.Combined, null), .. Candidates];
        }

        Best = Candidates[0].Fit!.WithConfidence(options.Confidence);
        Curve = SurvivalCurve.Of(records, options.Confidence);
        double horizon = options.Horizon ?? Best.Model.Quantile(0.5) / 10;
        Forecast = records.FailureCount < records.UnitCount ? FleetForecast.Of(Best, records, horizon) : FleetForecast.Empty(horizon);
        Policies = options.Costs.Compare(Best);
        Check?[] tried = [FailuresByAge(), WeakUnits(), Agreement(), LifetimeModels.Extrapolation(Best.Model, records)];
        Check[] onLaw = [.. tried.OfType<Check>()];
        Checks = Decision() is Check decision ? [.. onLaw, decision] : onLaw;

        // The saved model carries the failed checks that hold whatever the costs.
        Best = Best.WithNotes(onLaw.Where(check => !check.Passed).Select(check => check.AsNote()));
    }

    /// <summary>The records that were analysed.</summary>
    public LifeRecords Records { get; }

    /// <summary>The law of each failure mode; null unless the records name them.</summary>
    public ModeAnalysis? Modes { get; }

    /// <summary>The product of the modes, or else the law with the lowest AIC. A mixture or a shift must win by 6.</summary>
    public Fit<Lifetime> Best { get; }

    /// <summary>Every law that was tried, the best first.</summary>
    public IReadOnlyList<LifetimeCandidate> Candidates { get; }

    /// <summary>The survival without any law.</summary>
    public IReadOnlyList<SurvivalStep> Curve { get; }

    /// <summary>How the chosen law stands up to the data.</summary>
    public IReadOnlyList<Check> Checks { get; }

    /// <summary>The outlook of each running unit; by default over a tenth of the median life.</summary>
    public FleetForecast Forecast { get; }

    /// <summary>Each policy that the costs allow, the cheapest first.</summary>
    public IReadOnlyList<PolicyAdvice> Policies { get; }

    private Fit<Lifetime>[] Close =>
    [
        Best,
        .. Candidates.Skip(1).Where(one => !IsFlexible(one)).Select(one => one.Fit).OfType<Fit<Lifetime>>()
            .Where(fit => fit.Aic - Best.Aic < CloseAic),
    ];

    private LifeRecord[] Counted => [.. Records.Records.Where(record => record.Count > 0)];

    /// <summary>Runs the analysis.</summary>
    /// <exception cref="InputException">A cost or a record is wrong.</exception>
    /// <exception cref="NotEstimableException">No law can be fitted to the records.</exception>
    public static LifetimeAnalysis Of(LifeRecords records, AnalysisOptions? options = null, LifetimeOptions? form = null) =>
        new(records, form ?? new LifetimeOptions(), options ?? new AnalysisOptions());

    private static bool IsFlexible(LifetimeCandidate candidate) => candidate.Model is ShiftedWeibull.Name or WeibullMixture.Name;

    private static LifetimeCandidate[] WithFlexible(IReadOnlyList<LifetimeCandidate> plain, LifeRecords records, LifetimeOptions form)
    {
        if (records.FailureCount < FlexibleFailures || form.Fixed.Count > 0 || form.Covariates.Count > 0 || form.Regression is not null)
        {
            return [.. plain];
        }

        bool isLarge = new LifeLikelihood(records, []).RowCount > FlexibleRows;
        LifetimeCandidate Try(string name)
        {
            try
            {
                return isLarge
                    ? new(name, null, $"It is not tried unasked on over {FlexibleRows} different records.")
                    : new(name, LifetimeModels.Fit(name, records, form), null);
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException or InputException)
            {
                return new(name, null, error.Message);
            }
        }

        static double Aic(LifetimeCandidate one) => one.Fit?.Aic ?? double.PositiveInfinity;
        LifetimeCandidate[] all = [.. plain, Try(WeibullMixture.Name), Try(ShiftedWeibull.Name)];
        LifetimeCandidate best = all.MinBy(one => Aic(one) + (IsFlexible(one) ? DecisiveAic : 0))!;
        return [.. all.OrderBy(one => one != best).ThenBy(Aic)];
    }

    private Check? WeakUnits() => Best.Model is WeibullMixture mixture
        ? new Check(
            NoteKind.EarlyFailures,
            false,
            $"No single law explains these failures. They show a weak sub-population of about {Words.Percent(mixture.Weight, 2)}, with a "
            + $"median life of {Words.Number(mixture.First.Quantile(0.5))} against {Words.Number(mixture.Second.Quantile(0.5))}. The "
            + "figures are those of the mixture. Look for what sets those units apart.")
        : EarlyFailures.Test(Best.Model, Records);

    // Failures seen against the hazard run, in bands of age that hold equal shares of them (Akritas, 1988).
    // The statistic lies between two chi-square laws, since the parameters were fitted; the more lenient one is used.
    private Check? FailuresByAge()
    {
        const int LeastInBand = 8;
        int bands = Math.Min(Records.FailureCount / LeastInBand, 10);
        if (bands < 3 || Curve[0].Failures is null || Best.Model is AcceleratedLifetime)
        {
            return null;
        }

        int sofar = 0;
        (double End, int Failures)[] seen = [.. Curve.GroupBy(step => ((sofar += step.Failures ?? 0) - 1L) * bands / Records.FailureCount)
            .Select(band => (band.Last().Time, band.Sum(step => step.Failures ?? 0)))];
        seen[^1].End = double.PositiveInfinity;
        LifeRecord[] records = Counted;
        double HazardRun(double age) => records.Sum(
            record => record.Count * (Best.Model.LogSurvival(record.Entry)
                - Best.Model.LogSurvival(Math.Clamp(age, record.Entry, record.Lower))));
        double[] run = [0, .. seen.Select(band => HazardRun(band.End))];
        double statistic = seen.Select((band, i) => Math.Pow(band.Failures - run[i + 1] + run[i], 2) / (run[i + 1] - run[i])).Sum();
        double p = Significance.ChiSquare(statistic, seen.Length - 1);
        return seen.Length < 3 ? null : new Check(NoteKind.LawMisfit, p >= Check.Level, p >= Check.Level
            ? $"The failures fall over {seen.Length} bands of age as the law expects."
            : $"The failures do not fall over the ages as even the best law expects (p = {Words.Number(p, 2)}). Look at the probability "
                + "plot: there may be several ways to fail, a mixed fleet, or coarsely rounded ages.", p);
    }

    private Check? Agreement()
    {
        Fit<Lifetime>[] close = Close;
        Estimate b10 = Best.Estimate(life => life.Quantile(0.1));
        double[] lives = [.. close.Select(fit => fit.Model.Quantile(0.1))];
        bool agree = lives.All(life => !(life < b10.Lower || life > b10.Upper));
        return close.Length < 2 ? null : new Check(
            NoteKind.ModelsDisagree,
            agree,
            $"{close.Length} laws fit about equally well, and put B10 between {Words.Number(lives.Min())} and {Words.Number(lives.Max())}, "
            + (agree ? "within its interval." : "beyond its interval. The records cannot choose between them."));
    }

    // Laws that agree on the failures seen can differ widely on what comes later, and so on the decision.
    private Check? Decision()
    {
        if (Policies is not [var advice, ..]
            || advice.Rule is not IntervalPolicy policy)
        {
            return null;
        }

        string? Dissent(Fit<Lifetime> rival)
        {
            PolicyOutcome own;
            try
            {
                own = policy.Optimize(rival.Model);
            }
            catch (Exception error) when (error is NotEstimableException or ConvergenceException)
            {
                return $"unknown ({rival.Spec.Name})";
            }

            double? followed = advice.Interval is { } interval ? policy.CostRate(rival.Model, interval.Value) : null;
            bool costly = followed is double cost ? cost > 1.1 * own.CostRate : own is Optimum { Saving: > 0.1 };
            return costly ? $"{(own is Optimum best ? Words.Number(best.Interval, 3) : "never")} ({rival.Spec.Name})" : null;
        }

        Fit<Lifetime>[] rivals = Close[1..];
        string[] others = [.. rivals.Select(Dissent).OfType<string>()];
        return rivals.Length == 0 ? null : new Check(
            NoteKind.PoliciesDisagree,
            others.Length == 0,
            others.Length == 0
                ? "The advice costs within 10 % of the best under each of those laws."
                : $"Under laws that fit about as well, the advice costs over 10 % too much, and the best interval is "
                    + $"{Words.List(others)}.");
    }
}
