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
        if (life.Model is BoundedLifetime bounded)
        {
            return WithinData(life, bounded, times, probabilities);
        }

        LifeSummary summary = AtEstimate(life, times, probabilities);
        return life.Law.Posterior is null ? summary : summary.WithValuesOf(life.Predictive(law => law));
    }

    // A figure that lies outside the data is NaN. Intervals come from the continued law, so that one at the very end has its own.
    private static LifeSummary WithinData(
        Fit<Lifetime> life, BoundedLifetime bounded, IReadOnlyList<double> times, IReadOnlyList<double> probabilities)
    {
        var none = new Estimate(double.NaN);
        Estimate[] quantiles =
            life.EstimateAll(law => [.. probabilities.Select(((BoundedLifetime)law).Extended.Quantile)], _ => Domain.Positive);
        Estimate Known(Estimate time) =>
            !bounded.Covers(time.Value) ? none : bounded.Covers(time.Upper ?? 0) ? time : time with { Upper = double.NaN };
        double end = bounded.KnownUntil;
        if (!(end > 0))
        {
            throw bounded.Outside;
        }

        var note = new Note(
            NoteKind.OutsideTheData,
            $"The mean, and any figure later than {Words.Number(end, 10)}, is outside the data. By then {Words.Percent(bounded.Cdf(end))} "
            + $"have failed, and the mean time alive up to then is {Words.Number(bounded.MeanUptime(end))}.");
        return new LifeSummary(
            none, none, [.. times.Select(time => bounded.Covers(time) ? Point(life, time) : new LifePoint(time, none, none, none, none))],
            [.. probabilities.Zip(quantiles, (p, time) => new LifeQuantile(p, Known(time)))], [note]);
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
        Notes = [.. Notes, new Note(NoteKind.Predictive, "The values are those of the predictive law, which averages over the posterior.")],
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
                NoteKind.MayNeverFail,
                $"Under this model a share of {Words.Number(1 - ever.Value, 3)} of the units never fail, so the mean life is infinite. "
                + "Use the quantiles."));
        }
        else if (double.IsInfinity(mean.Value))
        {
            notes.Add(new Note(
                NoteKind.InfiniteMean, "Every unit fails in the end, but some last so long that the mean is infinite. Use the quantiles."));
        }

        double sure = life.Model.SmallestSureTail;
        if (sure > 0 && times.Select(life.Model.Cdf).Concat(probabilities).Any(p => p < sure || p > ever.Value - sure))
        {
            notes.Add(new Note(
                NoteKind.RoughTail,
                $"This law is computed to an absolute error, so figures in a tail below {Words.Number(sure, 1)} are rough: take them only "
                + "as small."));
        }

        return new LifeSummary(mean, ever, [.. times.Select(time => Point(life, time))],
            [.. probabilities.Zip(quantiles, (p, t) => new LifeQuantile(p, t))], notes);
    }

    /// <summary>The cdf at ascending times with its confidence band, through the law's vector kernel.</summary>
    public static Estimate[] Curve(Fit<Lifetime> life, double[] times)
    {
        double[] Cdf(Lifetime law)
        {
            double[] cdf = new double[times.Length];
            law.Cdf(times, cdf);
            return cdf;
        }

        // No cdf falls, so a lower limit holds for all later times, and an upper one for all earlier times.
        Estimate[] curve = life.EstimateAll(Cdf, _ => Domain.Probability);
        for (int up = 1, down = curve.Length - 2; up < curve.Length; up++, down--)
        {
            curve[up] = curve[up].Lower < curve[up - 1].Lower ? curve[up] with { Lower = curve[up - 1].Lower } : curve[up];
            curve[down] = curve[down].Upper > curve[down + 1].Upper ? curve[down] with { Upper = curve[down + 1].Upper } : curve[down];
        }

        return curve;
    }

    private static LifePoint Point(Fit<Lifetime> life, double time)
    {
        // The interval is built for the smaller tail, which keeps its digits, and mirrored for the other.
        bool early = life.Model.Cdf(time) < 0.5;
        Estimate[] all = life.EstimateAll(
            law => [early ? law.Cdf(time) : law.Survival(time), law.Density(time), law.Hazard(time)],
            index => index == 0 ? Domain.Probability : Domain.Positive);
        Estimate small = all[0];
        Estimate large = DerivedFits.Complement(small);
        return new LifePoint(time, early ? small : large, early ? large : small, all[1], all[2]);
    }
}
