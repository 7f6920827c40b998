namespace Wearline.Models;

/// <summary>A model that is not itself a <see cref="Lifetime"/>, but has one without needing a threshold.</summary>
internal interface IHasLifetime
{
    Lifetime TimeToFailure { get; }
}

/// <summary>A model with covariates or stresses.</summary>
internal interface IConditional
{
    /// <summary>The same model for a unit under these conditions. A name that the model lacks is an error.</summary>
    object Under(IReadOnlyList<Condition> conditions);
}
