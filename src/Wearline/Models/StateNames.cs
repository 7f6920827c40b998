using System.Numerics;

namespace Wearline.Models;

/// <summary>The states of a chain by name. A set of them is a mask of bits. Case does not matter, and 1.0 is the state 1.</summary>
internal sealed class StateNames
{
    public const int Most = 64;

    private readonly string[] keys;

    public StateNames(IEnumerable<string> names)
    {
        Names = [.. names];
        keys = Array.ConvertAll(Names, Key);
        Require.That(Names.Length is >= 2 and <= Most, Names.Length, "The number of states", $"from 2 to {Most}");
        if (keys.Distinct().Count() < keys.Length)
        {
            throw new InputException($"The states {this} name one state twice. Keep one.");
        }
    }

    public string[] Names { get; }

    public int Count => Names.Length;

    public ulong All => ulong.MaxValue >> (64 - Count);

    public string this[int state] => Names[state];

    /// <summary>The same text for all spellings of one name.</summary>
    public static string Key(string name) => Words.AsNumber(name) is double number ? Words.Exact(number) : name.Trim().ToLowerInvariant();

    public static ulong Bit(int state) => 1UL << state;

    public static bool Holds(ulong set, int state) => (set & Bit(state)) != 0;

    public static bool IsSingle(ulong set) => BitOperations.IsPow2(set);

    public static int First(ulong set) => BitOperations.TrailingZeroCount(set);

    /// <summary>Writes 1 for the states of a set, and 0 for the others.</summary>
    public static void Indicate(ulong set, Span<double> vector)
    {
        vector.Fill(1);
        Keep(set, vector);
    }

    /// <summary>Zeroes the states outside a set.</summary>
    public static void Keep(ulong set, Span<double> vector)
    {
        for (int state = 0; state < vector.Length; state++)
        {
            vector[state] = ((set >> state) & 1) != 0 ? vector[state] : 0;
        }
    }

    /// <summary>The names in a list of a model's spec, where numbers stand without quotes.</summary>
    public static string[] Read(SpecReader spec, string list) =>
        Array.ConvertAll(spec.List<object>(list), item => item as string ?? ModelSpec.Show(item));

    /// <summary>The entries that <see cref="Read"/> reads back as a set.</summary>
    public object[] Write(ulong set) =>
        [.. Members(set).Select(
            state => Words.AsNumber(Names[state]) is double n && Words.Exact(n) == Names[state] ? n : (object)Names[state])];

    /// <summary>The position of a name, or -1.</summary>
    public int Find(string name) => Array.IndexOf(keys, Key(name));

    /// <summary>The position of a name that must be a state; <paramref name="where"/> places it in the error.</summary>
    public int IndexOf(string name, string where) =>
        Find(name) is var state and >= 0 ? state : throw new InputException($"{where}: '{name}' is not one of the states {this}.");

    public ulong SetOf(IEnumerable<string> names, string where) => names.Aggregate(0UL, (set, name) => set | Bit(IndexOf(name, where)));

    public IEnumerable<int> Members(ulong set) => Enumerable.Range(0, Count).Where(state => Holds(set, state));

    /// <summary>Such as "2 or 3".</summary>
    public string Show(ulong set) => IsSingle(set) ? Names[First(set)] : Words.List(Members(set).Select(i => Names[i]), Most, "or");

    public override string ToString() => Words.List(Names, 20);
}
