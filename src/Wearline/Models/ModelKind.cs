namespace Wearline.Models;

/// <summary>One model that an expression or a saved file can name.</summary>
/// <param name="example">A valid expression for it, which also gives its name.</param>
/// <param name="read">Makes the model from its arguments.</param>
internal class ModelKind(string example, Func<SpecReader, object> read)
{
    public string Name { get; } = example[..example.IndexOf('(', StringComparison.Ordinal)];

    public string Example => example;

    /// <exception cref="InputException">An argument is missing, unknown or out of range.</exception>
    public object Create(ModelSpec spec) => SpecReader.Build(spec, read, example);

    /// <summary>The model in words, such as "gamma process with a power trend".</summary>
    public virtual string TitleOf(ModelSpec spec) => ModelTitle.Of(Name, Features(spec));

    /// <summary>What the title says after "with". A null stands for a feature that this spec lacks.</summary>
    protected virtual IEnumerable<string?> Features(ModelSpec spec) => [];
}
