namespace Wearline.Degradation;

/// <summary>
/// The owner of <see cref="MixedPathProcess"/>. A fit is a list of draws from its posterior, unless it is of straight lines.
/// </summary>
internal sealed class MixedPathKind() : FittableProcess($"{MixedPathProcess.Name}(rate=1, rate_sd=0.2, gauge_sd=0.1)", ReadOneOrDraws)
{
    public static MixedPathKind Instance { get; } = new();

    public override string TitleOf(ModelSpec spec)
    {
        ModelSpec one = ParameterLaw.DrawsOf(spec) is [ModelSpec first, ..] ? first : spec;
        string[] groups = [.. (one["groups"] as object[] ?? []).OfType<ModelSpec>().Select(group => $"{group["column"]}")];
        return ModelTitle.Of(Name,
        [
            one["exponent"] is not null ? "a curved trend" : one["knots"] is not null ? "a trend that may bend" : "straight lines",
            one["wear_power"] is null ? null : "a transformed level",
            Stress.TitleIn(one),
            one["pace_sd"] is null ? null : "each unit's own pace",
            groups.Length == 0 ? null : $"groups by {Words.List(groups)}",
            one["year"] is null ? null : "a yearly season",
        ]);
    }

    // Units always differ and readings always have an error, so asking for those asks for what is there.
    protected override IEnumerable<Setting> Takes(ProcessOptions options) =>
    [
        Setting.Of(OptionId.Transform, LevelTransform.Power),
        OptionId.Stress,
        OptionId.Stride,
        OptionId.RandomEffect,
        .. Gauge.Settings,
    ];

    protected override Fit<WearProcess> Estimate(Readings readings, ProcessOptions options)
    {
        bool grouped = readings.Table.Groups.Count > 0;
        bool straight = options.Trend == Trend.Linear;
        bool warped = options.Transform == LevelTransform.Power;
        if (straight && !warped && !grouped && options is { Stresses: null or [], Stride: null, Resolution: null, NewLevel: null })
        {
            return new LinearMixedFitter(readings, options).Fit();
        }

        PathForm form = straight ? PathForm.Straight : grouped ? PathForm.Additive : PathForm.OneCurve;
        MixedPathProcess[] draws = PathPosterior.Fit(form with { Warped = warped }, PathSample.Of(readings, options))
            .Draw(AveragedProcess.PairsFor(readings));
        ModelSpec spec =
            new ModelSpec(Name).WithList(ParameterLaw.DrawsName, PathDraws.InUse(draws, readings, options.Use, out Note[] onUse));
        return AveragedProcess.FitOf(spec, readings, [.. onUse, .. PathDraws.Findings(draws, readings)]);
    }

    private static WearProcess ReadOneOrDraws(SpecReader spec) =>
        spec.Has(ParameterLaw.DrawsName) ? AveragedProcess.Read(MixedPathProcess.Name, spec) : MixedPathProcess.Read(spec);
}
