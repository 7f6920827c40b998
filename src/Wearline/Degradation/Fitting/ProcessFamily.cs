namespace Wearline.Degradation;

/// <summary>
/// The owner of one kind of <see cref="ClockProcess"/>. It takes every trend, gauge, transform and stress, and an analysis searches
/// its forms.
/// </summary>
internal abstract class ProcessFamily(string example, Func<SpecReader, ClockProcess> read) : FittableProcess(example, read)
{
    public const string VariationTitle = "unit-to-unit variation";

    /// <summary>The search starts no higher, since at 0.7 the variance of a gamma process's wear ceases to exist.</summary>
    private const double LargestStartingCv = 0.6;

    /// <summary>Its name in a sentence.</summary>
    public string Title => ModelTitle.Of(Name, []);

    /// <summary>Whether its wear never falls.</summary>
    public virtual bool Rises => true;

    /// <summary>Whether a step far smaller than the others is merely rare. If not, one such step would dictate the whole fit.</summary>
    public virtual bool AllowsTinySteps => true;

    /// <summary>The name of the parameter by which units differ.</summary>
    public virtual string VariationName => "rate_cv";

    public Simplification WithoutVariation => new(
        [VariationName],
        new Note(NoteKind.UnitsAlike, "The units differ no more than chance makes them, so the model was fitted without a random effect."),
        IsSpread: true);

    public ClockProcess Build(ModelSpec spec) => (ClockProcess)Create(spec);

    /// <summary>Whether each step needs a numerical integral, which is some thirty times the work.</summary>
    public virtual bool IsCostly(bool noisy, bool rounded, bool unitsDiffer) => Rises && noisy;

    /// <summary>Whether <see cref="Expand"/> serves a plan's model, so that a rough start is enough for a large fleet.</summary>
    public virtual bool Expands(FamilyPlan plan) => false;

    /// <summary>The log-likelihood of exact steps to second order about a model, from one pass; null where it has no such form.</summary>
    public virtual Func<ModelSpec, double>? Expand(ClockProcess model, Readings readings, double referenceAge) => null;

    /// <summary>Its own parameters, given a typical amount of wear and whether gauge error is fitted beside them.</summary>
    public abstract Parameter[] Parameters(double wear, bool noisy);

    /// <summary>That parameter, given a typical amount of wear.</summary>
    public virtual Parameter Variation(double wear) => new(VariationName, Domain.Magnitude);

    /// <summary>That parameter's value, for a given spread of the units' mean rates.</summary>
    public virtual double VariationOf(double meanRate, double rateSd) => Math.Min(rateSd / meanRate, LargestStartingCv);

    /// <summary>Sets its parameters so that the wear in one unit of the clock has this mean and variance.</summary>
    public abstract ModelSpec FromMoments(ModelSpec spec, double mean, double variance);

    /// <summary>Sets its parameters to their maximum likelihood values for independent steps.</summary>
    public abstract (ModelSpec Spec, double LogLikelihood) Profile(ModelSpec spec, Steps steps);

    protected override IEnumerable<Setting> Takes(ProcessOptions options) =>
    [
        .. TrendShape.Settings(options),
        .. Gauge.Settings,
        OptionId.RandomEffect,
        OptionId.Transform,
        OptionId.Stress,
        OptionId.StressActsOn,
        OptionId.Stride,
        OptionId.Fix,
        Setting.Of(OptionId.Method, FitMethod.Moments),
    ];

    protected override Fit<WearProcess> Estimate(Readings readings, ProcessOptions options) => ProcessFitter.Fit(this, readings, options);

    protected override IEnumerable<string?> OwnFeatures(ModelSpec spec) => [spec[VariationName] is null ? null : VariationTitle];
}
