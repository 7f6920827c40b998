namespace Wearline.Degradation;

/// <summary>Wear as a power of the age.</summary>
internal sealed class PowerTrend : TrendShape
{
    public const string Exponent = "exponent";

    public override string Title => "a power trend";

    public override string Marker => Exponent;

    public override bool IsSearched => true;

    public override Clock Read(SpecReader spec) => new PowerClock(spec.Number(Exponent, 1));

    public override FitPlan AddTo(FitPlan plan) => plan.WithParameter(new Parameter(Exponent), start: 1);

    protected override bool IsImpliedBy(ProcessOptions options) => options.Fixed.ContainsKey(Exponent);

    protected override bool ShowsIn(ModelSpec spec) => spec[Exponent] is not (null or 1.0);
}
