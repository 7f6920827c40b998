namespace Wearline.Degradation;

/// <summary>Wear whose rate grows by the same factor in equal times.</summary>
internal sealed class ExponentialTrend : TrendShape
{
    public const string GrowthRate = "growth_rate";

    /// <summary>The search starts from a mild bend: a rate that grows by e to this power over the ages seen.</summary>
    private const double StartingGrowth = 0.5;

    public override string Title => "an exponential trend";

    public override string Marker => GrowthRate;

    public override Simplification Simpler =>
        new([GrowthRate], new Note(NoteKind.TrendIsLinear, "Wear does not speed up, so the trend was fitted as linear."));

    public override bool IsSearched => true;

    public override Clock Read(SpecReader spec) => new ParisClock(spec.Number(GrowthRate), 0);

    public override FitPlan AddTo(FitPlan plan) =>
        plan.WithParameter(new Parameter(GrowthRate, Domain.Magnitude, 1 / plan.Survey.LastTime), StartingGrowth / plan.Survey.LastTime);
}
