using Wearline.States;

namespace Wearline.Reports;

/// <summary>A fitted chain of whole steps, the search that chose its covariates, and its failure law.</summary>
internal sealed record StepFitResult : FitResult
{
    private readonly Fit<StepChain> chain;

    public StepFitResult(Fit<StepChain> chain)
        : base(chain.Described()) => this.chain = chain;

    public IReadOnlyList<string> States => chain.Model.States;

    public required IReadOnlyList<SelectionStep> Trail { get; init; }

    /// <summary>On the mean path of the covariates, like <see cref="At"/>.</summary>
    public required Estimate MeanSteps { get; init; }

    public required IReadOnlyList<ReliabilityPoint> At { get; init; }

    /// <summary>Averaged over the units' own paths, each held at its last values; null without covariates.</summary>
    public Estimate? FleetMeanSteps { get; init; }

    public IReadOnlyList<ReliabilityPoint>? FleetAt { get; init; }

    private Fit<Lifetime> Life => chain.Select(model => model.TimeToFailure);

    public override Document Describe() => new(
        "Grades in whole steps",
        $"A new unit reaches state {States[^1]} after {Words.Number(MeanSteps.Value)} steps on average ({Phrases.Range(MeanSteps)})"
        + (FleetMeanSteps is Estimate fleet
            ? $" on the mean path of the covariates, and after {Words.Number(fleet.Value)} ({Phrases.Range(fleet)}) over the "
                + "units' own paths."
            : ".")
        + $" Fitted to {Words.Count(ReadingCount, "grade")} of {Words.Count(UnitCount, "unit")}.",
        [
            ParameterTable(),
            Quality(),
            Trail.Count < 2 ? null : TrailTable(),
            ReliabilityTables.Of(
                Fit.Evidence.TimeLabel, Fit.Confidence,
                FleetAt is null ? [("reliability", At)] : [("reliability, mean path", At), ("fleet", FleetAt)]),
            new Figure(() => LifeResult.CdfChart(Life, "Chance of having failed", [])),
        ]);

    private TextTable TrailTable() => new(
        ["AIC", .. States.Zip(States.Skip(1), (from, to) => $"covariates on {from} to {to}")],
        [.. Trail.Select(step =>
            (string[])[$"{step.Aic:F2}", .. step.Covariates.Select(names => names.Count == 0 ? "none" : string.Join(", ", names))])]);
}
