namespace Wearline.Inference;

// The one member of a fit that knows about lives. It stands here so that the rest of inference need not.
public sealed partial class Fit<TModel>
{
    /// <summary>The law of a life once the uncertainty of the parameters is included.</summary>
    public Lifetime Predictive(Func<TModel, Lifetime> life) => MixtureLifetime.Of(Weighted.Select(node => (node.Weight, life(node.Model))));
}
