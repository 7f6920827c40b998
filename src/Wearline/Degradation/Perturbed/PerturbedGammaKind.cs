namespace Wearline.Degradation;

/// <summary>The owner of <see cref="PerturbedGammaProcess"/>.</summary>
internal sealed class PerturbedGammaKind()
    : FittableProcess($"{PerturbedGammaProcess.Name}(shape_rate=2, scale=0.5, volatility=0.6)", PerturbedGammaProcess.Read)
{
    /// <summary>Fewer steps than this cannot tell jumps from Brownian motion.</summary>
    private const int FewestSteps = 20;

    public static PerturbedGammaKind Instance { get; } = new();

    /// <summary>It is tried where the level falls, with the stresses and the log level of the leading form.</summary>
    public override IEnumerable<ProcessOptions> Refinements(Readings readings, ProcessOptions given, ProcessOptions leading)
    {
        var survey = new Survey(readings.Thinned(leading.Stride ?? 1), given.Direction);
        if (survey.Reversals.Count == 0 || survey.StepCount < FewestSteps)
        {
            return [];
        }

        LevelTransform? transform = given.Transform ?? (leading.Transform == LevelTransform.Log ? LevelTransform.Log : null);
        return [given with { Stride = leading.Stride, Stresses = leading.Stresses, Transform = transform }];
    }

    protected override IEnumerable<Setting> Takes(ProcessOptions options)
    {
        Setting[] always =
        [
            OptionId.Stress,
            OptionId.Stride,
            Setting.Of(OptionId.Transform, LevelTransform.Log),
            Setting.Of(OptionId.Method, FitMethod.Moments),
            Setting.Of(OptionId.Method, FitMethod.TwoStage),
        ];
        return options.Method == FitMethod.Likelihood ? [.. always, OptionId.Fix] : always;
    }

    protected override Fit<WearProcess> Estimate(Readings readings, ProcessOptions options) => PerturbedGammaFitter.Fit(readings, options);
}
