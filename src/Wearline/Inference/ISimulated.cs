namespace Wearline.Inference;

/// <summary>A model that may rest on a simulation, whose error then widens every estimate from it.</summary>
internal interface ISimulated
{
    /// <summary>The same model with each group of its paths left out in turn; empty if nothing was simulated.</summary>
    IEnumerable<object> Replicas { get; }
}
