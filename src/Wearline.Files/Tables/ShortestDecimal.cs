using System.Buffers.Binary;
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

    private const ulong Zeros = 0x3030303030303030;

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
        (ulong high, ulong low) = Math.DivRem(digits, 100_000_000);
        (ulong first, ulong middle, ulong last) = (high / 100_000_000, EightFigures(high % 100_000_000), EightFigures(low));
        Span<byte> figures = stackalloc byte[17];
        figures[0] = (byte)('0' + first);
        BinaryPrimitives.WriteUInt64LittleEndian(figures[1..], middle | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(figures[9..], last | Zeros);

        // There are 15 to 17 figures, so the zeros on both sides can be counted in the words.
        int start = first > 0 ? 0 : 1 + (BitOperations.TrailingZeroCount(middle) / 8);
        int end = last > 0 ? 17 - (BitOperations.LeadingZeroCount(last) / 8) : 9 - (BitOperations.LeadingZeroCount(middle) / 8);
        int sign = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        return sign + Lay(figures[start..end], 17 - start + exponent, text[sign..]);
    }

    // Splits into fours, pairs and single figures, all the parts of each stage at once in the lanes of one word.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightFigures(ulong number)
    {
        ulong fours = (number / 10_000) | ((number % 10_000) << 32);
        ulong hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        ulong pairs = hundreds | ((fours - (100 * hundreds)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((pairs - (10 * tens)) << 8);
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
