using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The forms that the readings and the user's options allow, and which of them lie next to each other.</summary>
internal sealed class FormSpace
{
    private readonly Survey survey;
    private readonly ProcessOptions given;
    private readonly IReadOnlyList<StressFactor> stresses;

    public FormSpace(Readings readings, Survey survey, ProcessOptions given)
    {
        (this.survey, this.given) = (survey, given);
        stresses = given.Stresses ?? StressFinder.Find(readings, given.Use);
        HasQuietStart = SuggestedModels.HasQuietStart(readings);
    }

    /// <summary>Whether equal readings call for the rounded likelihood, which AIC cannot rank.</summary>
    public bool IsRounded => given.Resolution is not null || (survey.Ties.Count > 0 && survey.Reversals.Count == 0);

    /// <summary>Whether to rank by held-out forecasts, since some candidates give equal readings a chance and others a density.</summary>
    public bool RanksByForecast => IsRounded || HasQuietStart;

    /// <summary>Whether the readings suggest a quiet period before wear begins.</summary>
    public bool HasQuietStart { get; }

    /// <summary>Whether the user asked for a feature, and so must be told if it came to nothing.</summary>
    public bool HasGivenForm => given.RandomEffect || given.GaugeError || given.Trend is not null;

    public bool ChoosesTrend => Trends.Length > 1;

    public bool ChoosesTransform => given.Transform is null;

    private Trend[] Trends => given.Trend is Trend trend ? [trend]
        : given.Knots.Count > 0 ? [Trend.Piecewise]
        : given.Fixed.ContainsKey("exponent") ? [Trend.Power]
        : survey.StepCount < 8 ? [Trend.Linear]
        : [Trend.Linear, Trend.Power, Trend.Exponential];

    // Over a narrow range of levels every transform is a straight line.
    private bool LevelsSpreadWidely =>
        survey is { Lowest: > 0, StepCount: >= 12 } && survey.Highest > 1.2 * survey.Lowest && !(given.NewLevel <= 0);

    private LevelTransform[] Transforms => given.Transform is LevelTransform transform ? [transform]
        : LevelsSpreadWidely ? Enum.GetValues<LevelTransform>()
        : [LevelTransform.None];

    /// <summary>Each family in its simplest form, and with a power trend.</summary>
    public IEnumerable<ModelForm> Starts() =>
        from trend in Trends.Take(2)
        from family in ProcessFamily.All
        select new ModelForm(
            family,
            trend,
            Transforms[0],
            given.RandomEffect,
            given.GaugeError || survey.Repeats.Count > 0,
            given.StressActsOn ?? StressAction.Clock,
            (1 << stresses.Count) - 1);

    /// <summary>The forms that differ from one in a single respect.</summary>
    public IEnumerable<ModelForm> Around(ModelForm form)
    {
        bool NeedsGauge(ProcessFamily family) =>
            given.GaugeError || survey.Repeats.Count > 0 || (family.Rises && survey.Reversals.Count > 0);
        List<ModelForm> near =
        [
            .. ProcessFamily.All.Select(family => form with { Family = family, GaugeError = form.GaugeError || NeedsGauge(family) }),
            .. Trends.Select(trend => form with { Trend = trend }),
            .. Transforms.Select(transform => form with { Transform = transform }),
            .. Transforms.Select(transform => form with { Transform = transform, Trend = Trends[0] }),
        ];
        if (!given.RandomEffect && survey.UnitsWithSteps >= 3 + stresses.Count && survey.StepCount > survey.UnitsWithSteps)
        {
            near.Add(form with { RandomEffect = !form.RandomEffect });
        }

        if (!NeedsGauge(form.Family) && survey.StepCount >= 10 && survey.StepCount > survey.UnitsWithSteps)
        {
            near.Add(form with { GaugeError = !form.GaugeError });
        }

        if (form.StressMask != 0 && given.StressActsOn is null)
        {
            near.Add(form with { Action = form.Action == StressAction.Clock ? StressAction.Rate : StressAction.Clock });
        }

        // A stress that the user named, or gave a value for, stays.
        near.AddRange(stresses.Index()
            .Where(stress => given.Stresses is null
                && !given.Use.Any(use => use.Name.Equals(stress.Item.Name, StringComparison.OrdinalIgnoreCase)))
            .Select(stress => form with { StressMask = form.StressMask ^ (1 << stress.Index) }));
        return near;
    }

    public ProcessOptions OptionsOf(ModelForm form) => given with
    {
        Trend = form.Trend,
        Transform = form.Transform,
        RandomEffect = form.RandomEffect,
        GaugeError = form.GaugeError,
        Stresses = [.. stresses.Where((_, k) => (form.StressMask & (1 << k)) != 0)],
        StressActsOn = form.StressMask == 0 ? null : form.Action,
        Direction = survey.Direction,
    };

    public string Describe(ModelForm form)
    {
        string?[] features =
        [
            form.Trend == Trend.Linear ? null : $"{(form.Trend == Trend.Exponential ? "an" : "a")} {Words.Of(form.Trend)} trend",
            form.Transform switch { LevelTransform.Log => "a log level", LevelTransform.Power => "a transformed level", _ => null },
            form.StressMask == 0 ? null : $"{Words.List(OptionsOf(form).Stresses!.Select(s => s.Name))} on the {Words.Of(form.Action)}",
            form.RandomEffect ? "unit-to-unit variation" : null,
            form.GaugeError ? "gauge error" : null,
        ];
        return ModelTitle.Of(form.Family.Name, features.OfType<string>());
    }
}
