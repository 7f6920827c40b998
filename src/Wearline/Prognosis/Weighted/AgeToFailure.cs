namespace Wearline.Prognosis;

/// <summary>Models under which a unit is known by its age alone: life distributions, and whatever has one.</summary>
internal sealed class AgeToFailure<TModel> : IWeightedModels
    where TModel : class
{
    private readonly Fit<TModel> fit;

    public AgeToFailure(Fit<TModel> fit)
    {
        this.fit = fit;
        NewLife = fit.Select(LifeOf);
    }

    public Fit<Lifetime> NewLife { get; }

    public WearToFailure? Wear => null;

    public Fit<Lifetime> RemainingLife(double age, double? level, bool belowLimit = false)
    {
        if (level is not null)
        {
            throw new InputException($"{fit.Spec.Name} is not a wear process, so it cannot use a level. Drop {OptionId.Level}.");
        }

        return NewLife.Select(life => life.After(age));
    }

    public Lifetime RemainingLife(FleetUnit unit) => unit.Remaining(NewLife.Model);

    public Lifetime[] PlausibleRemainingLives(FleetUnit unit) => [.. NewLife.Plausible.Select(unit.Remaining)];

    public IWeightedModels Under(IReadOnlyList<Condition> conditions) =>
        conditions.Count == 0 ? this : new AgeToFailure<TModel>(fit.Under(conditions));

    private Lifetime LifeOf(TModel model) => model switch
    {
        Lifetime life => life,
        IHasLifetime holder => holder.TimeToFailure,
        _ => throw new InputException($"{fit.Spec.Name} has no time to failure."),
    };
}
