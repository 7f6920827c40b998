namespace Wearline.Degradation;

/// <summary>The Paris-Erdogan crack law: an exponential trend with one more parameter.</summary>
internal sealed class ParisTrend : TrendShape
{
    private const string Exponent = "paris_exponent";

    /// <summary>Near the exponential trend, so that the age at which a crack runs away starts far beyond the readings.</summary>
    private const double StartingExponent = 0.1;

    private readonly ExponentialTrend exponential = new();

    public override string Title => "a Paris trend";

    public override string Marker => Exponent;

    public override Simplification Simpler => exponential.Simpler with { Names = [ExponentialTrend.GrowthRate, Exponent] };

    public override Clock Read(SpecReader spec) => new ParisClock(spec.Number(ExponentialTrend.GrowthRate), spec.Number(Exponent));

    public override FitPlan AddTo(FitPlan plan) =>
        exponential.AddTo(plan).WithParameter(new Parameter(Exponent, Domain.Real), StartingExponent);
}
