namespace Wearline.Degradation;

/// <summary>
/// The owner of a wear process that can be fitted to readings: the options that it takes, its fit, and when an analysis should try it.
/// </summary>
internal abstract class FittableProcess(string example, Func<SpecReader, WearProcess> read) : ProcessKind(example, read)
{
    /// <summary>A refusal names the models that would take the options, if there are no more than this.</summary>
    private const int MostNamed = 2;

    /// <summary>Whether it gives some readings a chance where other processes give a density, so that AIC cannot compare them.</summary>
    public virtual bool HasPointMasses => false;

    /// <summary>How its wear scatters around a free trend; null if it takes none.</summary>
    protected virtual FreeForm? FreeTrendForm => null;

    /// <summary>Refuses every option that it does not take, and fits it, with any sudden failures as a second mode.</summary>
    public Fit<WearProcess> Fit(Readings readings, ProcessOptions options) =>
        SuddenFailures.AddTo(FitWear(readings.WithOwnStarts(), options), readings, threshold: null);

    private Fit<WearProcess> FitWear(Readings readings, ProcessOptions options)
    {
        TrendShape.RefuseStrayOptions(options);
        if (options.Trend == Trend.Free && FreeTrendForm is FreeForm form)
        {
            options.RefuseOutside(FreeTrendFitter.Takes, $"{Name} with a free trend");
            return FreeTrendFitter.Fit(Name, form, readings, options);
        }

        if (!Accepts(options))
        {
            string[] others = [.. WearModels.Fittable.Where(other => other.Accepts(options)).Select(other => other.Name)];
            bool isFew = others.Length is > 0 and <= MostNamed;
            options.RefuseOutside(Settings(options), Name, isFew ? Words.List(others, last: "or") : "another model");
        }

        return Estimate(readings, options);
    }

    /// <summary>Every option that it takes, beside those given.</summary>
    public IReadOnlyList<Setting> Settings(ProcessOptions options) => [.. Setting.Plain, OptionId.Use, .. Takes(options)];

    /// <summary>The forms of it that an analysis of these readings should rank beside its simplest ones.</summary>
    public virtual IEnumerable<ProcessOptions> Rivals(Readings readings, ProcessOptions given) => [];

    /// <summary>The forms of it that are worth trying once the search has found its <paramref name="leading"/> form.</summary>
    public virtual IEnumerable<ProcessOptions> Refinements(Readings readings, ProcessOptions given, ProcessOptions leading) => [];

    /// <summary>Such a form in words, before it has a fit.</summary>
    public virtual string Describe(ProcessOptions options) => ModelTitle.Of(Name, []);

    /// <summary>A model that is good enough for scoring on held-out readings, where that is cheaper than a fit.</summary>
    public virtual WearProcess QuickFit(Readings readings, ProcessOptions options) => Fit(readings, options).Model;

    /// <summary>The options that it takes beyond <see cref="Setting.Plain"/>. Some may depend on the others given.</summary>
    protected abstract IEnumerable<Setting> Takes(ProcessOptions options);

    /// <summary>The fit, with options that it takes.</summary>
    protected abstract Fit<WearProcess> Estimate(Readings readings, ProcessOptions options);

    private bool Accepts(ProcessOptions options) => options.Outside(Settings(options)).Length == 0;
}
