using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>The forms that the readings and the user's options allow, and which of them lie next to each other.</summary>
internal sealed class FormSpace
{
    // AIC favours too many parameters where there are few steps for each, so a feature is tried only from a judged least number of
    // steps: about three for each parameter of the model that has it. A transform comes on top of a trend.
    private const int StepsForTrend = 8;
    private const int StepsForGaugeError = 10;
    private const int StepsForTransform = 12;

    /// <summary>A spread between units needs two degrees of freedom beside their mean, and each stress takes one more.</summary>
    private const int UnitsForVariation = 3;

    /// <summary>Over a smaller ratio of levels the logarithm is straight to about 2 % of its range, and so like no transform.</summary>
    private const double WideRange = 1.2;

    private readonly Survey survey;
    private readonly ProcessOptions given;
    private readonly IReadOnlyList<StressFactor> stresses;

    public FormSpace(Readings readings, Survey survey, ProcessOptions given)
    {
        (this.survey, this.given) = (survey, given);
        stresses = given.Stresses ?? StressFinder.Find(readings, given.Use);
        Rivals = Suggestion.From(process => process.Rivals(readings, given));
    }

    /// <summary>Whether equal readings call for the rounded likelihood, which AIC cannot rank.</summary>
    public bool IsRounded => given.Resolution is not null || (survey.Ties.Count > 0 && survey.Reversals.Count == 0);

    /// <summary>Whether to rank by held-out forecasts, since some candidates give equal readings a chance and others a density.</summary>
    public bool RanksByForecast => IsRounded || Rivals.Any(rival => rival.Process.HasPointMasses);

    /// <summary>The forms outside this space that the readings suggest from the start.</summary>
    public IReadOnlyList<Suggestion> Rivals { get; }

    /// <summary>Whether the user asked for a feature, and so must be told if it came to nothing.</summary>
    public bool HasGivenForm => given.RandomEffect || given.GaugeError || given.Trend is not null;

    public bool ChoosesTrend => Trends.Length > 1;

    public bool ChoosesTransform => given.Transform is null;

    private Trend[] Trends
    {
        get
        {
            if (TrendShape.AskedBy(given) is { } asked)
            {
                return [asked.Trend];
            }

            return survey.StepCount < StepsForTrend
                ? [Trend.Linear]
                : [.. TrendShape.All.Where(shape => shape.IsSearched).Select(shape => shape.Trend)];
        }
    }

    private bool LevelsSpreadWidely =>
        survey is { Lowest: > 0, StepCount: >= StepsForTransform } && survey.Highest > WideRange * survey.Lowest && !(given.NewLevel <= 0);

    private LevelTransform[] Transforms => given.Transform is LevelTransform transform ? [transform]
        : LevelsSpreadWidely ? Enum.GetValues<LevelTransform>()
        : [LevelTransform.None];

    /// <summary>Each family in its simplest form, and with a power trend.</summary>
    public IEnumerable<ModelForm> Starts() =>
        from trend in Trends.Take(2)
        from family in WearModels.Families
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
            .. WearModels.Families.Select(family => form with { Family = family, GaugeError = form.GaugeError || NeedsGauge(family) }),
            .. Trends.Select(trend => form with { Trend = trend }),
            .. Transforms.Select(transform => form with { Transform = transform }),
            .. Transforms.Select(transform => form with { Transform = transform, Trend = Trends[0] }),
        ];
        if (!given.RandomEffect && survey.UnitsWithSteps >= UnitsForVariation + stresses.Count && survey.StepCount > survey.UnitsWithSteps)
        {
            near.Add(form with { RandomEffect = !form.RandomEffect });
        }

        if (!NeedsGauge(form.Family) && survey.StepCount >= StepsForGaugeError && survey.StepCount > survey.UnitsWithSteps)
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
        Stresses = StressesOf(form),
        StressActsOn = form.StressMask == 0 ? null : form.Action,
        Direction = survey.Direction,
    };

    public string Describe(ModelForm form)
    {
        string?[] features =
        [
            TrendShape.Of(form.Trend).Title,
            LevelScale.Title(form.Transform),
            form.StressMask == 0 ? null : Stress.Title(StressesOf(form).Select(stress => stress.Name), Words.Of(form.Action)),
            form.RandomEffect ? ProcessFamily.VariationTitle : null,
            form.GaugeError ? Gauge.ErrorTitle : null,
        ];
        return ModelTitle.Of(form.Family.Name, features);
    }

    private StressFactor[] StressesOf(ModelForm form) => [.. stresses.Where((_, k) => (form.StressMask & (1 << k)) != 0)];
}
