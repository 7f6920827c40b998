namespace Wearline.Accuracy;

/// <summary>One reference case. Indexing it gives its inputs.</summary>
internal sealed class Case(Node whole)
{
    public Node Whole => whole;

    public Node Inputs => whole["inputs"];

    public string Item => whole[whole.Has("item") ? "item" : "model"].Text;

    /// <summary>The case's data file. The case is skipped where the public data sets are absent.</summary>
    public string File
    {
        get
        {
            string name = (whole.Has("file") ? whole : Inputs)["file"].Text;
            return Path.IsPathRooted(name) ? name : Folders.Data(Path.GetFileName(name)) ?? throw new NoDataException();
        }
    }

    [System.Runtime.CompilerServices.IndexerName("Input")]
    public Node this[string key] => Inputs[key];

    public bool Has(string key) => Inputs.Has(key);

    public double Or(string key, double fallback) => Inputs.Or(key, fallback);
}

internal sealed class NoDataException() : Exception("the public data sets are absent");

/// <summary>
/// What the library answers, by the keys of "expected". A value is a number, string, bool, null, sequence, nested
/// <see cref="Answers"/>, <see cref="Simulated"/> or <see cref="Within"/>; or a <c>Func&lt;object&gt;</c>, called only if the key is
/// expected.
/// </summary>
internal sealed class Answers : Dictionary<string, object?>
{
    public Answers And(Answers more)
    {
        foreach ((string key, object? value) in more)
        {
            this[key] = value;
        }

        return this;
    }
}

/// <summary>A value to be compared at four standard errors of its difference from a simulated one.</summary>
internal sealed record Simulated(double Value, double StandardError, double ReferenceError);

/// <summary>A value for which the case itself states another tolerance than its rtol.</summary>
internal sealed record Within(object Value, double Relative, double Absolute = 0);

/// <summary>Marks a static method from <see cref="Case"/> to <see cref="Answers"/> as the mapping of an item.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class ItemAttribute(string id, string method) : Attribute
{
    public string Id => id;

    /// <summary>The method's name on the accuracy page.</summary>
    public string Method => method;
}
