namespace Wearline.Numerics;

/// <summary>A hash of a name that is the same in every process and every version, which the runtime's is not.</summary>
internal static class StableHash
{
    /// <summary>FNV-1a over the UTF-16 code units, then the SplitMix64 finalizer, so that every bit is mixed.</summary>
    public static ulong Of(ReadOnlySpan<char> name)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char letter in name)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return RandomStream.SplitMix(ref hash);
    }
}
