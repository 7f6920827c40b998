namespace Wearline.Lifetimes;

/// <summary>A model that is not itself a <see cref="Lifetime"/>, but has one without needing a threshold.</summary>
internal interface IHasLifetime
{
    Lifetime TimeToFailure { get; }
}
