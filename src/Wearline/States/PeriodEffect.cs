namespace Wearline.States;

/// <summary>The life of a new unit under one period of inspection; an infinite period is no inspection.</summary>
internal sealed record PeriodEffect(double Period, Estimate MeanLife, Estimate B10, IReadOnlyList<ReliabilityPoint> At)
{
    public static PeriodEffect Of(Fit<Lifetime> life, double period, IReadOnlyList<double> times) =>
        new(period, life.Estimate(law => law.Mean), life.Estimate(law => law.Quantile(0.1)), ReliabilityPoint.Of(life, times));
}
