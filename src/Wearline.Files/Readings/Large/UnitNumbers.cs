using System.Runtime.InteropServices;

namespace Wearline.Files;

/// <summary>
/// Numbers units in the order of their first rows. While their names ascend none can be known already, and none is looked up.
/// </summary>
internal sealed class UnitNumbers
{
    private Dictionary<string, int>? known;

    public List<string> Names { get; } = [];

    public int Of(string name)
    {
        if (known is null && (Names.Count == 0 || NameDigest.Precedes(Names[^1], name)))
        {
            Names.Add(name);
            return Names.Count - 1;
        }

        known ??= Names.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(known, name, out bool exists);
        if (!exists)
        {
            number = Names.Count;
            Names.Add(name);
        }

        return number;
    }
}
