using Wearline.Degradation;

namespace Wearline.Prognosis;

/// <summary>
/// The models that the data leave open, each of which says when units fail. Lives, policies and plans know only this.
/// A single fit is the simplest case: its models differ in their parameters alone.
/// </summary>
internal interface IWeightedModels
{
    /// <summary>The life of a new unit, with its uncertainty.</summary>
    Fit<Lifetime> NewLife { get; }

    /// <summary>The wear behind the lives; null where units are known by their age alone, and an inspection has no level to read.</summary>
    WearToFailure? Wear { get; }

    /// <summary>
    /// The life that remains at an age, given the level then (or a limit that it is below) or, without one, only that the unit still works.
    /// </summary>
    Fit<Lifetime> RemainingLife(double age, double? level, bool belowLimit = false);

    /// <summary>The life that remains to a unit in service, under the central model.</summary>
    Lifetime RemainingLife(FleetUnit unit);

    /// <summary>The same under each of the equally likely models, in the order of those of <see cref="NewLife"/>.</summary>
    Lifetime[] PlausibleRemainingLives(FleetUnit unit);

    /// <summary>The same models for units under these stresses or covariates.</summary>
    IWeightedModels Under(IReadOnlyList<Condition> conditions);
}

/// <summary>The one place that asks what kind of model a fit holds.</summary>
internal static class WeightedModels
{
    /// <summary>A wear process needs a threshold, and nothing else takes one.</summary>
    public static IWeightedModels Of<TModel>(Fit<TModel> fit, Threshold threshold)
        where TModel : class
    {
        if (fit.Model is WearProcess)
        {
            return new WearToFailure(fit as Fit<WearProcess> ?? fit.Select(model => (WearProcess)(object)model), threshold);
        }

        if (threshold.IsGiven)
        {
            throw new InputException(
                $"{fit.Spec.Name} is not a wear process, so it has no level to compare with a threshold. Drop {OptionId.Threshold}.");
        }

        return new AgeToFailure<TModel>(fit);
    }

    /// <summary>A fit for units under other stresses or covariates.</summary>
    public static Fit<TModel> Under<TModel>(this Fit<TModel> fit, IReadOnlyList<Condition> conditions)
        where TModel : class
    {
        if (conditions.Count == 0)
        {
            return fit;
        }

        return fit.Select(model => (TModel)((IConditional)model).Under(conditions));
    }
}
