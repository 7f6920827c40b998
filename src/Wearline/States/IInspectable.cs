namespace Wearline.States;

/// <summary>A model whose units a periodic inspection can renew.</summary>
internal interface IInspectable : IDescribed, IHasLifetime
{
    /// <summary>The same model under another period. With no states named, those that it would renew anyway are renewed.</summary>
    IInspectable Inspected(double period, IReadOnlyList<string> renewed);
}
