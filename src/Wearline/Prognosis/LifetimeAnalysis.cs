using Wearline.Degradation;
using Wearline.Maintenance;

namespace Wearline.Prognosis;

/// <summary>The main job for failure records: the best law, its checks, the risk of each running unit and the cheapest policy.</summary>
public sealed class LifetimeAnalysis
{
    /// <summary>A law whose AIC is within this of the best is about as well supported.</summary>
    private const double CloseAic = 4;

    private LifetimeAnalysis(LifeRecords records, LifetimeOptions form, AnalysisOptions options)
    {
        options.Costs.Policies(readsLevels: false);
        Records = records;
        Candidates = LifetimeModels.Rank(records, form);
        Best = Candidates[0].Fit!.WithConfidence(options.Confidence);
        Curve = SurvivalCurve.Of(records, options.Confidence);
        Checks = [.. new[] { FailuresByAge(), Agreement(), Extrapolation() }.OfType<Check>()];
        double horizon = options.Horizon ?? Best.Model.Quantile(0.5) / 10;
        Forecast = records.FailureCount < records.UnitCount ? FleetForecast.Of(Best, records, horizon) : FleetForecast.Empty(horizon);
        Policies = options.Costs.Compare(Best);
    }

    /// <summary>The records that were analysed.</summary>
    public LifeRecords Records { get; }

    /// <summary>The law with the lowest AIC.</summary>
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

    private LifeRecord[] Counted => [.. Records.Records.Where(record => record.Count > 0)];

    /// <summary>Runs the analysis.</summary>
    /// <exception cref="InputException">A cost or a record is wrong.</exception>
    /// <exception cref="NotEstimableException">No law can be fitted to the records.</exception>
    public static LifetimeAnalysis Run(LifeRecords records, AnalysisOptions? options = null, LifetimeOptions? form = null) =>
        new(records, form ?? new LifetimeOptions(), options ?? new AnalysisOptions());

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
        return seen.Length < 3 ? null : new Check("law-misfit", p >= Check.Level, p >= Check.Level
            ? $"The failures fall over {seen.Length} bands of age as the law expects."
            : $"The failures do not fall over the ages as even the best law expects (p = {Words.Number(p, 2)}). Look at the probability "
                + "plot: there may be several ways to fail, a mixed fleet, or coarsely rounded ages.", p);
    }

    private Check? Agreement()
    {
        Fit<Lifetime>[] close = [.. Candidates.Select(one => one.Fit).OfType<Fit<Lifetime>>().Where(fit => fit.Aic - Best.Aic < CloseAic)];
        Estimate b10 = Best.Estimate(life => life.Quantile(0.1));
        double[] lives = [.. close.Select(fit => fit.Model.Quantile(0.1))];
        bool agree = lives.All(life => !(life < b10.Lower || life > b10.Upper));
        return close.Length < 2 ? null : new Check(
            "models-disagree",
            agree,
            $"{close.Length} laws fit about equally well, and put B10 between {Words.Number(lives.Min())} and {Words.Number(lives.Max())}, "
            + (agree ? "within its interval." : "beyond its interval. The records cannot choose between them."));
    }

    private Check Extrapolation()
    {
        double oldest = Counted.Max(record => record.LastSeen);
        double share = Best.Model.Cdf(oldest);
        return new Check("extrapolation", share >= 0.3, share >= 0.3
            ? $"The records reach the age of {Words.Number(oldest)}, by which {Words.Percent(share, 2)} fail."
            : $"The records end at the age of {Words.Number(oldest)}, by which only {Words.Percent(share, 2)} fail. Later lives, the mean "
                + "and the cost of running to failure rest on the form of the law, which the intervals do not cover.");
    }
}
