using System.Text.Json.Serialization;

namespace Wearline.Reports;

/// <summary>A value that is exceeded, with this confidence.</summary>
internal sealed record OneSidedBound(double Confidence, double Lower);

/// <summary>The law of one failure mode.</summary>
internal sealed record ModeResult(string Name, string Model, int FailureCount, IReadOnlyDictionary<string, Estimate> Parameters);

/// <summary>The life of a unit that fails by whichever mode comes first.</summary>
internal sealed record AllModes(string Expression, IReadOnlyList<LifeQuantile> Quantiles)
{
    public static AllModes Of(Fit<Lifetime> combined) =>
        new(combined.Spec.ToString(), LifeSummary.Of(combined, [], LifeSummary.UsualQuantiles).Quantiles);
}

/// <summary>A law fitted to failure records, beside the survival that they show without any law.</summary>
internal sealed record LifetimeFitResult : FitResult
{
    private readonly Fit<Lifetime> life;

    public LifetimeFitResult(Fit<Lifetime> life, LifeRecords records, IReadOnlyList<SurvivalStep> curve, ModeAnalysis? modes)
        : base(life.Described())
    {
        (this.life, FailureCount, SurvivalCurve) = (life, records.FailureCount, curve);
        Modes = modes?.Modes.Select(
            mode => new ModeResult(mode.Name, mode.Fit.Spec.Name, mode.FailureCount, mode.Fit.WithConfidence(life.Confidence).Parameters))
            .ToArray();
    }

    public int FailureCount { get; }

    public string Method { get; init; } = "likelihood";

    /// <summary>The method of the intervals.</summary>
    public string? Intervals => LifeIntervals.NameOf(life.Law);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OneSided { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LifeQuantile>? Quantiles { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Correlation => life.Evidence.Context[RankFit.CorrelationKey] as double?;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlottingPosition>? PlottingPositions { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OneSidedBound? WeibayesScale { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ModeResult>? Modes { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AllModes? AllModes { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WarrantyReturns>? Returns { get; init; }

    /// <summary>The Kaplan-Meier estimate, or Turnbull's.</summary>
    public IReadOnlyList<SurvivalStep> SurvivalCurve { get; }

    public static Block[] ReturnBlocks(IReadOnlyList<WarrantyReturns>? returns, double confidence) => returns is null ? [] :
    [
        new Heading("Returns to come"),
        new Paragraph("From the units that are in the field now, if all of them stay under warranty."),
        Phrases.Estimates("period", returns.Select(one => (one.Period, one.Expected)), confidence),
    ];

    public override Document Describe() => new(
        $"Fit of {Article(Law())}",
        $"Fitted {Sentence()}.{BoundSentence()}",
        [
            .. Caution.Among(Notes),
            ParameterTable(),
            Quality(),
            Correlation is double correlation ? new Paragraph($"Correlation {correlation:F4}.") : null,
            Quantiles is null ? null : LifeTable(Quantiles),
            .. ModeBlocks(),
            .. ReturnBlocks(Returns, life.Confidence),
            .. Charts(),
        ]);

    public string Sentence() => $"{Article(Law())} to {Words.Count(UnitCount, "unit")} with {Words.Count(FailureCount, "failure")}";

    public IEnumerable<Block> Charts()
    {
        if (SurvivalCurve.Count > 0)
        {
            yield return new Figure(() => LifetimeCharts.Failures(life, SurvivalCurve));
        }

        if (SurvivalCurve.Any(step => step.Survival.Value > 0))
        {
            yield return new Figure(() => LifetimeCharts.ProbabilityPlot(life, SurvivalCurve, PlottingPositions));
        }
    }

    public IEnumerable<Block> ModeBlocks()
    {
        if (Modes is null)
        {
            yield break;
        }

        IEnumerable<(string, Estimate)> Rows(ModeResult mode) =>
            mode.Parameters.Select(pair => ($"{mode.Name} ({mode.FailureCount} failed): {pair.Key}", pair.Value));
        yield return new Heading("Failure modes");
        yield return Phrases.Estimates("mode", Modes.SelectMany(Rows), life.Confidence);
        if (AllModes is not null)
        {
            yield return new Paragraph($"The life with all modes together, which is the model that {OptionId.Out} saves:");
            yield return LifeTable(AllModes.Quantiles);
        }
    }

    private TextTable LifeTable(IEnumerable<LifeQuantile> quantiles) =>
        Phrases.Estimates("life", quantiles.Select(one => ($"B{Words.Number(100 * one.P)}", one.Time)), life.Confidence);

    private string BoundSentence() => WeibayesScale is { } bound
        ? $" By Weibayes the scale is at least {Words.Number(bound.Lower)}, with {Words.Percent(bound.Confidence)} confidence."
        : "";

    private string Law() => Description.Split(" with ", 2) is [string name, string rest] ? $"{name} law with {rest}" : $"{Description} law";
}
