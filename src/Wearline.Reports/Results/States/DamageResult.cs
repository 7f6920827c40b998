using Wearline.States;

namespace Wearline.Reports;

/// <summary>Damage mechanisms fitted to workshop records.</summary>
internal sealed record DamageResult : FitResult
{
    private readonly Fit<Lifetime> life;

    public DamageResult(DamageAnalysis analysis, Fit<Lifetime> life)
        : base(analysis.Fit.Described())
    {
        Mechanisms = analysis.Kind;
        Independence = analysis.Test;
        this.life = life;
    }

    public DamageModel Mechanisms { get; }

    public IndependenceTest? Independence { get; }

    public required Estimate MeanLife { get; init; }

    public required IReadOnlyList<ReliabilityPoint> At { get; init; }

    public override Document Describe() => new(
        "Damage mechanisms",
        $"{Verdict()} " + (double.IsFinite(MeanLife.Value)
            ? $"The mean life is {Phrases.Time(MeanLife, Fit.Evidence.TimeLabel)}."
            : "Some units never fail under this fit, so the records give no mean life."),
        [
            ParameterTable(),
            Quality(),
            Independence is not { } test ? null : new Paragraph(
                $"Test of independence: coupling {Words.Number(test.Coupling.Value, 3)}"
                + (test.WaldPValue is double wald
                    ? $" ({Phrases.Range(test.Coupling)}), Wald p = {Words.Number(wald, 2)}"
                    : " (no interval)")
                + $"; likelihood ratio {test.LikelihoodRatio:F2}, p = {Words.Number(test.LikelihoodRatioPValue, 2)}."),
            ReliabilityTables.Of(Fit.Evidence.TimeLabel, Fit.Confidence, [("reliability", At)]),
            life.Model.FailureProbability > 0 ? new Figure(() => LifeResult.CdfChart(life, "Chance of having failed", [])) : null,
        ]);

    private string Verdict()
    {
        string records = Words.Count(ReadingCount, "record");
        return Independence is not { } test ? $"Fitted {(Mechanisms == DamageModel.Wear ? "wear" : "cracking")} alone to {records}."
            : (test.LikelihoodRatioPValue < 1 - Fit.Confidence
                ? $"In {records}, excessive wear multiplies the rate at which cracks start by {Words.Number(test.Coupling.Value, 3)}."
                : $"The {records} do not show that excessive wear changes the rate at which cracks start.")
            + $" The mechanisms are fitted as {Words.Of(Mechanisms)}.";
    }
}
