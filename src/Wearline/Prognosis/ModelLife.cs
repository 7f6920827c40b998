using Wearline.Degradation;

namespace Wearline.Prognosis;

internal static class ModelLife
{
    public static Fit<Lifetime> New<T>(Fit<T> fit, Threshold threshold)
        where T : class => WeightedModels.Of(fit, threshold).NewLife;

    public static Fit<Lifetime> Remaining<T>(Fit<T> fit, Threshold threshold, double age, double? level, bool belowLimit = false)
        where T : class => WeightedModels.Of(fit, threshold).RemainingLife(age, level, belowLimit);

    public static double CheckThreshold(WearProcess process, double? threshold) => FailureLevel.Check(process, threshold);
}
