namespace Wearline.Reports;

/// <summary>A law fitted to failure records, beside the survival that they show without any law.</summary>
internal sealed record LifetimeFitResult : FitResult
{
    private readonly Fit<Lifetime> life;

    public LifetimeFitResult(Fit<Lifetime> life, LifeRecords records, IReadOnlyList<SurvivalStep> curve)
        : base(life.Described()) => (this.life, FailureCount, SurvivalCurve) = (life, records.FailureCount, curve);

    public int FailureCount { get; }

    /// <summary>The Kaplan-Meier estimate, or Turnbull's.</summary>
    public IReadOnlyList<SurvivalStep> SurvivalCurve { get; }

    public override Document Describe() =>
        new($"Fit of {Article(Law())}", $"Fitted {Sentence()}.", [ParameterTable(), Quality(), .. Charts()]);

    public string Sentence() => $"{Article(Law())} to {Words.Count(UnitCount, "unit")} with {Words.Count(FailureCount, "failure")}";

    public IEnumerable<Block> Charts() =>
    [
        new Figure(() => LifetimeCharts.Failures(life, SurvivalCurve)),
        .. SurvivalCurve.Any(step => step.Survival.Value > 0)
            ? [new Figure(() => LifetimeCharts.ProbabilityPlot(life, SurvivalCurve))]
            : (Block[])[],
    ];

    private string Law() => Description.Split(" with ", 2) is [string name, string rest] ? $"{name} law with {rest}" : $"{Description} law";
}
