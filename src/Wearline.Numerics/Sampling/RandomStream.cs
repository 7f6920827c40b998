using System.Numerics;

namespace Wearline.Numerics;

/// <summary>
/// Xoshiro256** (Blackman and Vigna), keyed by a seed and a replicate number.
/// Each replicate owns a stream, so results do not depend on threads, nor on the runtime's own generator.
/// </summary>
internal sealed class RandomStream : Random
{
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    public RandomStream(long seed, long replicate = 0)
    {
        // Every simulation comes here once for each replicate, so this one check lets them all be stopped.
        Work.StopIfCancelled();
        ulong key = (ulong)seed;
        key = SplitMix(ref key) ^ ((ulong)replicate * 0xD1342543DE82EF95);
        s0 = SplitMix(ref key);
        s1 = SplitMix(ref key);
        s2 = SplitMix(ref key);
        s3 = SplitMix(ref key);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public override double NextDouble() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) =>
        (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)((long)maxValue - minValue), out _));

    protected override double Sample() => NextDouble();

    public static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
