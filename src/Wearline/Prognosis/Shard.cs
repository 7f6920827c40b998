namespace Wearline.Prognosis;

/// <summary>One of several parts of a fleet, which can be worked on separately. A unit's part depends on its name alone.</summary>
internal sealed record Shard
{
    /// <summary>
    /// Part <paramref name="index"/> of <paramref name="count"/>. Count them from 0 or from 1: 0 and the count are one part.
    /// </summary>
    public Shard(int index, int count)
    {
        Count = Require.AtLeast(count, 1, "The number of shards");
        Require.That(index >= 0 && index <= count, index, "The shard", $"from 1 to {count}");
        Index = index == 0 ? count : index;
    }

    /// <summary>From 1 to <see cref="Count"/>.</summary>
    public int Index { get; }

    /// <summary>The number of parts.</summary>
    public int Count { get; }

    /// <summary>Whether the unit with this name is in this part.</summary>
    public bool Holds(string unit) => Count == 1 || (int)(StableHash.Of(unit) % (uint)Count) == Index - 1;

    /// <summary>The places of this part's units in a list of names.</summary>
    internal int[] Among(IEnumerable<string> names) => [.. names.Index().Where(name => Holds(name.Item)).Select(name => name.Index)];
}
