using Wearline.Numerics;

namespace Wearline.Files;

/// <summary>The names of one block: their hashes, the first and last, and whether they ascend.</summary>
internal sealed record NameDigest(ulong[] Hashes, string First, string Last, bool Ascends)
{
    public static NameDigest Of(List<string> names)
    {
        ulong[] hashes = new ulong[names.Count];
        bool ascends = true;
        for (int i = 0; i < hashes.Length; i++)
        {
            hashes[i] = StableHash.Of(names[i]);
            ascends &= i == 0 || Precedes(names[i - 1], names[i]);
        }

        return new NameDigest(hashes, names[0], names[^1], ascends);
    }

    /// <summary>Shorter first, so that numbers are in their order.</summary>
    public static bool Precedes(string a, string b) => a.Length != b.Length ? a.Length < b.Length : string.CompareOrdinal(a, b) < 0;
}

/// <summary>Proves that no unit has two runs of rows, at eight bytes a unit.</summary>
internal sealed class DistinctNames
{
    private readonly List<NameDigest> blocks = [];
    private HashSet<ulong>? firstBlock;

    /// <exception cref="IrregularFileException">A name of the first block is back, which shows early that rows are not grouped.</exception>
    public void Add(NameDigest block)
    {
        if (blocks.Count > 0 && !(block.Ascends && NameDigest.Precedes(blocks[^1].Last, block.First))
            && (firstBlock ??= [.. blocks[0].Hashes]).Overlaps(block.Hashes))
        {
            throw new IrregularFileException();
        }

        blocks.Add(block);
    }

    /// <exception cref="IrregularFileException">A name may stand twice.</exception>
    public void Check()
    {
        if (blocks.All(block => block.Ascends)
            && blocks.Zip(blocks.Skip(1)).All(pair => NameDigest.Precedes(pair.First.Last, pair.Second.First)))
        {
            return;
        }

        // Sorting a sixteenth at a time needs little more memory.
        bool Repeats(int part)
        {
            List<ulong> hashes = [];
            foreach (NameDigest block in blocks)
            {
                hashes.AddRange(Array.FindAll(block.Hashes, hash => (int)(hash >> 60) == part));
            }

            hashes.Sort();
            return Enumerable.Range(1, Math.Max(0, hashes.Count - 1)).Any(i => hashes[i] == hashes[i - 1]);
        }

        if (Chunks.Map(16, Repeats).Contains(true))
        {
            throw new IrregularFileException();
        }
    }
}
