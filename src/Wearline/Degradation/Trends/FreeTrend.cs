namespace Wearline.Degradation;

/// <summary>A value at each age read, which <see cref="FreeTrendFitter"/> estimates.</summary>
internal sealed class FreeTrend : TrendShape
{
    public override string Title => "a free-form trend";

    public override string Marker => "ages";

    public override IReadOnlyList<OptionId> Takes => [OptionId.Knots, OptionId.Extrapolate];

    public override bool IsParametric => false;

    public override Clock Read(SpecReader spec) => FreeClock.ReadValues(spec);

    public override FitPlan AddTo(FitPlan plan) => plan;
}
