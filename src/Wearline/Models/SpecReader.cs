namespace Wearline.Models;

/// <summary>Reads the arguments of a spec by type, and remembers which were asked for, so that a misspelt one is never ignored.</summary>
internal sealed class SpecReader(ModelSpec spec, string? example = null)
{
    private readonly List<string> asked = [];
    private readonly List<string> offered = [];

    /// <summary>A valid expression for this model, for messages.</summary>
    public string Example => example ?? $"{spec.Name}(argument=value)";

    /// <summary>Makes a model from a spec, all of whose arguments it must use.</summary>
    public static T Build<T>(ModelSpec spec, Func<SpecReader, T> read, string? example = null)
    {
        var reader = new SpecReader(spec, example);
        T model = read(reader);
        reader.RefuseUnknown();
        return model;
    }

    /// <summary>Whether an argument is there. Unlike <see cref="Has"/>, this leaves it to be refused if nothing reads it.</summary>
    public bool Peek(string name)
    {
        offered.Add(name);
        return spec[name] is not null;
    }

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
        if (spec.Arguments.FirstOrDefault(pair => !asked.Contains(pair.Key)).Key is string name)
        {
            IEnumerable<string> known = asked.Concat(offered).Except([name]);
            throw new InputException($"{spec.Name} has no argument '{name}' here. It takes {Words.List(known, 30)}.");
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
        null => throw new InputException($"{spec.Name} needs {name}=, {kind}. Write it like {Example}."),
        object other => throw new InputException($"{spec.Name}: {name} must be {kind}; got {ModelSpec.Show(other)}."),
    };
}
