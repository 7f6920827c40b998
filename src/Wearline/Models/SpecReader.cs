namespace Wearline.Models;

/// <summary>Reads the arguments of a spec by type, and remembers which were asked for, so that a misspelt one is never ignored.</summary>
internal sealed class SpecReader(ModelSpec spec)
{
    private readonly List<string> asked = [];

    public bool Has(string name) => Find(name) is not null;

    public double Number(string name, double? fallback = null) => Get<double>(name, "a number", fallback);

    public string Word(string name, string? fallback = null) => Get<string>(name, "a word", fallback);

    public T Choice<T>(string name, T fallback)
        where T : struct, Enum => Has(name) ? Words.Parse<T>(Word(name), name) : fallback;

    public ModelSpec Nested(string name) => Get<ModelSpec>(name, "an expression", null);

    /// <summary>A list of doubles, strings, specs or lists. An absent one is empty.</summary>
    public T[] List<T>(string name)
    {
        object[] items = Get<object[]>(name, "a list in square brackets", Array.Empty<object>());
        return items.All(item => item is T)
            ? [.. items.Cast<T>()]
            : throw new InputException($"{spec.Name}: the list {name} holds an entry of the wrong kind: {ModelSpec.Show(items)}.");
    }

    /// <summary>An inner model: a whole expression, or a bare name whose arguments are all that were not asked for so far.</summary>
    public ModelSpec Inner(string name)
    {
        if (Find(name) is not string model)
        {
            return Nested(name);
        }

        var rest = new ModelSpec(model, [.. spec.Arguments.Where(pair => !asked.Contains(pair.Key))]);
        asked.AddRange(rest.Arguments.Select(pair => pair.Key));
        return rest;
    }

    public void RefuseUnknown()
    {
        foreach ((string name, _) in spec.Arguments.Where(pair => !asked.Contains(pair.Key)))
        {
            throw new InputException($"{spec.Name} has no argument '{name}' here. It takes {Words.List(asked.Distinct(), 30)}.");
        }
    }

    private object? Find(string name)
    {
        asked.Add(name);
        return spec[name];
    }

    private T Get<T>(string name, string kind, object? fallback) => (Find(name) ?? fallback) switch
    {
        T value => value,
        null => throw new InputException($"{spec.Name} needs {name}=, {kind}. Write it like {ModelCatalog.ExampleOf(spec.Name)}."),
        object other => throw new InputException($"{spec.Name}: {name} must be {kind}; got {ModelSpec.Show(other)}."),
    };
}
