namespace Wearline.Lifetimes;

/// <summary>A lifetime at one time.</summary>
internal sealed record LifePoint(double Time, Estimate Cdf, Estimate Survival, Estimate Pdf, Estimate Hazard);

/// <summary>The time by which a fraction P has failed.</summary>
internal sealed record LifeQuantile(double P, Estimate Time);

/// <summary>The figures by which a failure-time law is reported, each with its interval.</summary>
internal sealed record LifeSummary(
    Estimate Mean, Estimate FailureProbability, IReadOnlyList<LifePoint> At, IReadOnlyList<LifeQuantile> Quantiles,
    IReadOnlyList<Note> Notes)
{
    public static IReadOnlyList<double> UsualQuantiles { get; } = [0.1, 0.5, 0.9];

    /// <summary>Under a posterior the values are those of the predictive law; otherwise those at the estimated parameters.</summary>
    public static LifeSummary Of(Fit<Lifetime> life, IReadOnlyList<double> times, IReadOnlyList<double> probabilities)
    {
        LifeSummary summary = AtEstimate(life, times, probabilities);
        return life.Law.Posterior is null ? summary : summary.WithValuesOf(life.Predictive(law => law));
    }

    private LifeSummary WithValuesOf(Lifetime predictive) => this with
    {
        Mean = Mean with { Value = predictive.Mean },
        Quantiles = [.. Quantiles.Select(one => one with { Time = one.Time with { Value = predictive.Quantile(one.P) } })],
        At = [.. At.Select(point => new LifePoint(
            point.Time,
            point.Cdf with { Value = predictive.Cdf(point.Time) },
            point.Survival with { Value = predictive.Survival(point.Time) },
            point.Pdf with { Value = predictive.Density(point.Time) },
            point.Hazard with { Value = predictive.Hazard(point.Time) }))],
        Notes = [.. Notes, new Note("predictive", "The values are those of the predictive law, which averages over the posterior.")],
    };

    private static LifeSummary AtEstimate(Fit<Lifetime> life, IReadOnlyList<double> times, IReadOnlyList<double> probabilities)
    {
        Estimate[] quantiles = life.EstimateAll(law => [.. probabilities.Select(law.Quantile)], _ => Domain.Positive);
        Estimate mean = life.Estimate(law => law.Mean);
        Estimate ever = life.Estimate(law => law.FailureProbability, Domain.Probability);
        List<Note> notes = [];
        if (ever.Value < 1)
        {
            notes.Add(new Note(
                "may-never-fail",
                $"Under this model a share of {Words.Number(1 - ever.Value, 3)} of the units never fail, so the mean life is infinite. "
                + "Use the quantiles."));
        }
        else if (double.IsInfinity(mean.Value))
        {
            notes.Add(new Note(
                "infinite-mean", "Every unit fails in the end, but some last so long that the mean is infinite. Use the quantiles."));
        }

        return new LifeSummary(mean, ever, [.. times.Select(time => Point(life, time))],
            [.. probabilities.Zip(quantiles, (p, t) => new LifeQuantile(p, t))], notes);
    }

    /// <summary>The cdf with its confidence band, through the law's vector kernel.</summary>
    public static Estimate[] Curve(Fit<Lifetime> life, double[] times) => life.EstimateAll(
        law =>
        {
            double[] cdf = new double[times.Length];
            law.Cdf(times, cdf);
            return cdf;
        },
        _ => Domain.Probability);

    private static LifePoint Point(Fit<Lifetime> life, double time)
    {
        // The interval is built for the smaller tail, which keeps its digits, and mirrored for the other.
        bool early = life.Model.Cdf(time) < 0.5;
        Estimate[] all = life.EstimateAll(
            law => [early ? law.Cdf(time) : law.Survival(time), law.Density(time), law.Hazard(time)],
            index => index == 0 ? Domain.Probability : Domain.Positive);
        Estimate small = all[0];
        var large = new Estimate(1 - small.Value, small.StandardError, 1 - small.Upper, 1 - small.Lower);
        return new LifePoint(time, early ? small : large, early ? large : small, all[1], all[2]);
    }
}
