namespace Wearline.Degradation;

/// <summary>Wear at a steady rate.</summary>
internal sealed class LinearTrend : TrendShape
{
    public override string? Title => null;

    public override string? Marker => null;

    public override bool IsSearched => true;

    public override Clock Read(SpecReader spec) => Clock.Linear;

    public override FitPlan AddTo(FitPlan plan) => plan;
}
