using Wearline.States;

namespace Wearline.Reports;

/// <summary>A fitted chain of whole steps, the search that chose its covariates, and its failure law.</summary>
internal sealed record StepFitResult : FitResult
{
    private readonly Fit<StepChain> chain;

    public StepFitResult(StepSelection selection, double confidence, double[]? times)
        : base(selection.Fit.WithConfidence(confidence).Select(model => (object)model))
    {
        chain = selection.Fit.WithConfidence(confidence);
        Trail = selection.Trail;
        MeanSteps = chain.Estimate(model => model.MeanSteps);
        times ??= ReliabilityPoint.UsualTimes(chain.Model.TimeToFailure);
        At = ReliabilityPoint.Of(Life, times);
        if (chain.Model.Form.Effects.Length > 0)
        {
            FleetMeanSteps = selection.Fleet.WithConfidence(confidence).Estimate(mixture => mixture.MeanSteps);
            FleetAt = ReliabilityPoint.Of(selection.FleetLife.WithConfidence(confidence), times);
        }
    }

    public IReadOnlyList<string> States => chain.Model.States;

    public IReadOnlyList<SelectionStep> Trail { get; }

    /// <summary>On the mean path of the covariates, like <see cref="At"/>.</summary>
    public Estimate MeanSteps { get; }

    public IReadOnlyList<ReliabilityPoint> At { get; }

    /// <summary>Averaged over the units' own paths, each held at its last values; null without covariates.</summary>
    public Estimate? FleetMeanSteps { get; }

    public IReadOnlyList<ReliabilityPoint>? FleetAt { get; }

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
