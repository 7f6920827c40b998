using Wearline.Degradation;

namespace Wearline.Reports;

/// <summary>A posterior, with its check by Markov chains and, at a threshold, the lives that it and its prior predict.</summary>
internal sealed record PosteriorResult : FitResult
{
    public PosteriorResult(Fit<GammaProcess> fit, bool hasStatedPrior, Estimate wearRate, IReadOnlyList<SamplerCheck> checks)
        : base(fit.Described())
    {
        Prior = hasStatedPrior ? "stated" : "jeffreys";
        WearRate = wearRate;
        Diagnostics = checks;
    }

    public string Prior { get; }

    /// <summary>The mean wear per unit of time.</summary>
    public Estimate WearRate { get; }

    public IReadOnlyList<SamplerCheck> Diagnostics { get; }

    public IReadOnlyList<PredictedLife>? PredictiveLife { get; init; }

    /// <summary>The same before the readings, so that an engineer can see what the prior claims.</summary>
    public IReadOnlyList<PredictedLife>? PriorLife { get; init; }

    public override Document Describe() => new(
        $"Posterior of a {Description}",
        $"From {Words.Count(ReadingCount, "reading")} of {Words.Count(UnitCount, "unit")}, the mean wear "
        + $"{Phrases.PerTime(Fit.Evidence.TimeLabel)} is {Phrases.WithRange(WearRate)}.",
        [
            ParameterTable(),
            PredictiveLife is null ? null : LifeTable(PredictiveLife),
            new TextTable(
                ["posterior mean", "quadrature", "chains", "Monte Carlo error", "effective draws", "R-hat"],
                [.. Diagnostics.Select(CheckRow)]),
            new Paragraph(Diagnostics.All(check => check.Passed)
                ? "The chains have converged, and agree with the quadrature."
                : "The chains do not confirm the quadrature."),
        ]);

    private static string[] CheckRow(SamplerCheck check) =>
    [
        check.Quantity, Words.Number(check.QuadratureMean), Words.Number(check.Chains.Mean), Words.Number(check.Chains.SimulationError, 2),
        Words.Number(check.Chains.EffectiveSize, 2), $"{check.Chains.RHat:F3}",
    ];

    private TextTable LifeTable(IReadOnlyList<PredictedLife> lives) => TextTable.Of(
        lives.Index(),
        ("predictive life", life => $"{Words.Percent(life.Item.P)} failed"),
        ("posterior", life => Words.Number(life.Item.Time)),
        ("prior alone", life => Phrases.OrDash(PriorLife?[life.Index].Time))).WithoutEmptyColumns();
}

/// <summary>The time by which a fraction P fails under a predictive law.</summary>
internal sealed record PredictedLife(double P, double Time);
