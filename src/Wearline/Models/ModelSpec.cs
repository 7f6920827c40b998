namespace Wearline.Models;

/// <summary>A model that can describe itself, and so be shown, saved and rebuilt.</summary>
internal interface IDescribed
{
    ModelSpec Spec { get; }
}

/// <summary>
/// A model as data: its catalogue name and named arguments. Expressions, model files and fits all pass through this form.
/// An argument is a double, a string, a nested <see cref="ModelSpec"/>, or an <c>object[]</c> of those.
/// </summary>
internal sealed class ModelSpec(string name, IReadOnlyList<KeyValuePair<string, object>> arguments)
{
    public ModelSpec(string name)
        : this(name, [])
    {
    }

    public string Name => name;

    public IReadOnlyList<KeyValuePair<string, object>> Arguments => arguments;

    public object? this[string argument]
    {
        get
        {
            int index = IndexOf(argument);
            return index < 0 ? null : arguments[index].Value;
        }
    }

    public double Number(string argument) =>
        this[argument] as double? ?? throw new InputException($"{name} has no number named {argument}.");

    /// <summary>A copy with one argument set or, for null, removed.</summary>
    public ModelSpec With(string argument, object? value)
    {
        List<KeyValuePair<string, object>> changed = [.. arguments];
        int index = IndexOf(argument);
        if (value is null)
        {
            changed.RemoveAll(pair => pair.Key == argument);
        }
        else if (index < 0)
        {
            changed.Add(new(argument, value));
        }
        else
        {
            changed[index] = new(argument, value);
        }

        return new ModelSpec(name, changed);
    }

    public ModelSpec WithList<T>(string argument, IEnumerable<T> values) => With(argument, values.Cast<object>().ToArray());

    /// <summary>The expression that <see cref="ExpressionParser"/> reads back as this spec.</summary>
    public override string ToString() => $"{name}({string.Join(", ", arguments.Select(pair => $"{Quote(pair.Key)}={Show(pair.Value)}"))})";

    public static string Show(object value) => value switch
    {
        double number => Words.Exact(number),
        string word => Quote(word),
        object[] list => $"[{string.Join(", ", list.Select(Show))}]",
        _ => $"{value}",
    };

    private static string Quote(string word) =>
        ExpressionParser.IsBareWord(word) ? word : $"'{word.Replace("'", "''", StringComparison.Ordinal)}'";

    private int IndexOf(string argument)
    {
        for (int i = 0; i < arguments.Count; i++)
        {
            if (arguments[i].Key == argument)
            {
                return i;
            }
        }

        return -1;
    }
}
