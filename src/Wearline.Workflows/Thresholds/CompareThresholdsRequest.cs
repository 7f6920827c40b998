using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Whether one threshold gives a shorter life than another at every age.</summary>
internal sealed record CompareThresholdsRequest : IntervalRequest
{
    public required ModelInput Model { get; init; }

    public required ThresholdInput Threshold { get; init; }

    public required ThresholdInput Against { get; init; }

    public double[]? At { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<WearProcess> fit = Model.Read<WearProcess>(files, "a wear process", Confidence);
        Fit<Lifetime> first = WeightedModels.Of(fit, Threshold.Value).NewLife;
        Fit<Lifetime> second = WeightedModels.Of(fit, Against.Value).NewLife;
        Ordering order = StochasticOrder.Compare(Threshold.Value, Against.Value);
        double[] ages = Checked.Times(At) ?? UsualAges.Of(first.Model, first.Model.FailureProbability);
        return new OrderResult(order, StochasticOrder.OfLives(fit.Model, order), first, second)
        {
            At = [.. ages.Select(age => new SurvivalPair(age, Survival(first, age), Survival(second, age)))],
            Notes = [.. Caveats.Of(fit, Threshold.Value).Union(Caveats.Of(fit, Against.Value))],
        };
    }

    private static Estimate Survival(Fit<Lifetime> life, double age) => life.Estimate(law => law.Survival(age), Domain.Probability);
}
