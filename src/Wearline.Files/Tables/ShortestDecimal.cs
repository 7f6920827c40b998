using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Wearline.Files;

/// <summary>
/// The shortest decimal that reads back as a given double, by Giulietti's Schubfach method. The text is the runtime's own,
/// which takes three times as long to make, and would be most of the time of a fleet's forecast.
/// </summary>
internal static class ShortestDecimal
{
    /// <summary>No number takes more bytes.</summary>
    public const int MaxLength = 32;

    // The leading 128 bits of each power of ten from -400 on, rounded up; filled as they are needed.
    private static readonly StrongBox<UInt128>?[] Powers = new StrongBox<UInt128>[800];

    /// <summary>Writes a finite number as UTF-8, and gives its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        if (!(Math.Abs(value) is > 1e-300 and < 1e15))
        {
            value.TryFormat(text, out int written, default, CultureInfo.InvariantCulture);
            return written;
        }

        (ulong digits, int exponent) = Digits(BitConverter.DoubleToUInt64Bits(Math.Abs(value)));
        Span<byte> figures = stackalloc byte[20];
        Utf8Formatter.TryFormat(digits, figures, out int count);
        int sign = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        return sign + Lay(figures[..count].TrimEnd((byte)'0'), count + exponent, text[sign..]);
    }

    // The point belongs after that many of the figures.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Lay(ReadOnlySpan<byte> figures, int point, Span<byte> text)
    {
        if (point < -3)
        {
            int length = Lay(figures, 1, text);
            "E-0"u8.CopyTo(text[length..]);
            length += point > -9 ? 3 : 2;
            Utf8Formatter.TryFormat(1 - point, text[length..], out int written);
            return length + written;
        }

        if (point <= 0)
        {
            "0.000"u8.CopyTo(text);
            figures.CopyTo(text[(2 - point)..]);
            return 2 - point + figures.Length;
        }

        figures.CopyTo(text);
        if (figures.Length <= point)
        {
            text[figures.Length..point].Fill((byte)'0');
            return point;
        }

        text[point] = (byte)'.';
        figures[point..].CopyTo(text[(point + 1)..]);
        return figures.Length + 1;
    }

    // The double and the midpoints to its neighbours, times four, are scaled by a power of ten so that at most one multiple of ten,
    // and at least one whole number, lies between the midpoints.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong Digits, int Exponent) Digits(ulong bits)
    {
        ulong fraction = bits & ((1UL << 52) - 1);
        (ulong c, int q) = (fraction | (1UL << 52), (int)(bits >> 52) - 1075);
        int k = ((q * 1262611) - (fraction == 0 ? 524031 : 0)) >> 22;
        int shift = q + ((-k * 1741647) >> 19) + 1;
        UInt128 power = (Powers[400 - k] ??= new(LeadingBits(-k))).Value;
        ulong low = Scale(power, ((4 * c) - (fraction == 0 ? 1UL : 2)) << shift) + (c & 1);
        ulong middle = Scale(power, (4 * c) << shift);
        ulong high = Scale(power, ((4 * c) + 2) << shift) - (c & 1);

        ulong tens = middle / 40;
        (bool below, bool above) = (low <= 40 * tens, (40 * tens) + 40 <= high);
        if (below != above)
        {
            return (tens + (above ? 1UL : 0), k + 1);
        }

        ulong ones = middle / 4;
        (below, above) = (low <= 4 * ones, (4 * ones) + 4 <= high);
        bool up = below != above ? above : middle + (ones & 1) > (4 * ones) + 2;
        return (ones + (up ? 1UL : 0), k);
    }

    // The top 64 bits of the product, made odd if anything was cut off.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scale(UInt128 power, ulong value)
    {
        UInt128 product = Math.BigMul((ulong)(power >> 64), value) + Math.BigMul((ulong)power, value, out _);
        return (ulong)(product >> 64) | ((ulong)product > 1 ? 1UL : 0);
    }

    private static UInt128 LeadingBits(int exponent)
    {
        int shift = 127 - ((exponent * 1741647) >> 19);
        BigInteger top = BigInteger.Pow(10, Math.Max(exponent, 0)) << Math.Max(shift, 0);
        BigInteger bottom = BigInteger.Pow(10, Math.Max(-exponent, 0)) << Math.Max(-shift, 0);
        return (UInt128)((top + bottom - 1) / bottom);
    }
}
