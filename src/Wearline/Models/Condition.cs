namespace Wearline.Models;

/// <summary>The value of a stress or covariate under which a unit works: constant, or changing in steps.</summary>
public sealed class Condition
{
    /// <summary>A value that holds for the whole life.</summary>
    public Condition(string name, double value)
        : this(name, [value], [])
    {
    }

    /// <summary>
    /// A step profile: the first value holds from age 0, and each later one from its entry in <paramref name="changes"/>.
    /// </summary>
    public Condition(string name, IReadOnlyList<double> values, IReadOnlyList<double> changes)
    {
        Name = name;
        Values = [.. values.Select(value => Require.Finite(value, name))];
        Changes = [.. changes];
        if (values.Count != changes.Count + 1 || changes.Prepend(0).Zip(changes).Any(pair => !(pair.Second > pair.First)))
        {
            throw new InputException($"The profile of {name} needs one value more than it has ages of change, and those ages must rise.");
        }
    }

    /// <summary>The column or covariate.</summary>
    public string Name { get; }

    internal double[] Values { get; }

    internal double[] Changes { get; }

    internal double Constant => Changes.Length == 0 ? Values[0] : throw new InputException($"This model needs {Name} to be constant.");

    /// <summary>Such as "celsius = 40, then 60 from 1000".</summary>
    public override string ToString() =>
        $"{Name} = {Words.Number(Values[0])}"
        + string.Concat(Changes.Select((age, i) => $", then {Words.Number(Values[i + 1])} from {Words.Number(age)}"));

    internal static double[] AgesOfChange(IEnumerable<Condition> conditions) =>
        [.. conditions.SelectMany(one => one.Changes).Distinct().Order()];

    internal double At(double age) => Values[Changes.Count(change => change <= age)];
}
