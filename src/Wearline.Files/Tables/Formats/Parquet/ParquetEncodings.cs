namespace Wearline.Files;

/// <summary>Parquet's ways of packing values. Each value comes out as the bytes that the plain encoding gives it.</summary>
internal static class ParquetEncodings
{
    private const int Plain = 0;
    private const int RunLength = 3;
    private const int DeltaIntegers = 5;
    private const int DeltaLengths = 6;
    private const int DeltaPrefixes = 7;
    private const int SplitBytes = 9;

    private static readonly byte[] Truths = [0, 1];

    /// <exception cref="NotSupportedException">The encoding is none of those in the standard.</exception>
    public static ReadOnlyMemory<byte>[] Decode(ByteReader page, int encoding, ParquetField field, int count) => encoding switch
    {
        Plain when field.IsTruth => Array.ConvertAll(Unpack(page.Rest.Span, 1, count), Truth),
        Plain => [.. Enumerable.Range(0, count).Select(_ => field.Width is int width ? page.Take(width) : page.Counted())],
        RunLength => Array.ConvertAll(Runs(new ByteReader(page.Counted()), 1, count), Truth),
        DeltaIntegers => Array.ConvertAll(Deltas(page, count), value => LittleEndian(value, field.Width ?? 0)),
        DeltaLengths => Array.ConvertAll(Deltas(page, count), page.Take),
        DeltaPrefixes => Prefixed(page, count),
        SplitBytes => Interleaved(page.Take((long)count * (field.Width ?? 0)), count),
        _ => throw new NotSupportedException($"encoding {encoding}"),
    };

    /// <summary>Small numbers, in runs of one value and in groups of eight that are packed by bits.</summary>
    public static long[] Runs(ByteReader bytes, int bits, int count)
    {
        long[] values = new long[count];
        for (int done = 0; done < count;)
        {
            long header = bytes.Varint();
            bool isPacked = (header & 1) == 1;
            int length = (int)Math.Clamp((header >>> 1) * (isPacked ? 8 : 1), 0, count - done);
            if (isPacked)
            {
                Unpack(bytes.Take(Math.Min((header >>> 1) * bits, bytes.Rest.Length)).Span, bits, length).CopyTo(values, done);
            }
            else
            {
                Array.Fill(values, Unpack(bytes.Take((bits + 7) / 8).Span, bits, 1)[0], done, length);
            }

            done += length;
        }

        return values;
    }

    private static ReadOnlyMemory<byte> Truth(long bit) => Truths.AsMemory((int)bit, 1);

    private static ReadOnlyMemory<byte> LittleEndian(long value, int width)
    {
        byte[] bytes = new byte[sizeof(long)];
        System.Buffers.Binary.BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return bytes.AsMemory(0, width);
    }

    private static long[] Unpack(ReadOnlySpan<byte> bytes, int bits, int count)
    {
        long[] values = new long[count];
        (UInt128 held, int heldBits, int next) = (0, 0, 0);
        for (int i = 0; i < count; i++)
        {
            for (; heldBits < bits; heldBits += 8)
            {
                held |= (UInt128)bytes[next++] << heldBits;
            }

            values[i] = (long)(held & ((UInt128.One << bits) - 1));
            (held, heldBits) = (held >> bits, heldBits - bits);
        }

        return values;
    }

    // Blocks of differences above their least one, each block in parts with a width of their own.
    private static long[] Deltas(ByteReader bytes, int count)
    {
        (long blockSize, long parts, long total) = (bytes.Varint(), bytes.Varint(), bytes.Varint());
        long partSize = blockSize / parts;
        if (total != count || partSize <= 0)
        {
            throw new InvalidDataException("A page of differences has the wrong length.");
        }

        List<long> values = [bytes.ZigZag()];
        while (values.Count < count)
        {
            long least = bytes.ZigZag();
            ReadOnlySpan<byte> widths = bytes.Take(parts).Span;
            for (int part = 0; part < widths.Length && values.Count < count; part++)
            {
                ReadOnlySpan<byte> packed = bytes.Take(Math.Min(partSize * widths[part] / 8, bytes.Rest.Length)).Span;
                foreach (long step in Unpack(packed, widths[part], (int)Math.Min(partSize, count - values.Count)))
                {
                    values.Add(values[^1] + least + step);
                }
            }
        }

        return [.. values.Take(count)];
    }

    private static ReadOnlyMemory<byte>[] Prefixed(ByteReader page, int count)
    {
        (long[] shared, long[] own) = (Deltas(page, count), Deltas(page, count));
        Limits.CheckUnpacked("A Parquet column", shared.Sum(length => (double)length));
        var values = new ReadOnlyMemory<byte>[count];
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> before = i == 0 ? [] : values[i - 1].Span;
            values[i] = (byte[])[.. before[..checked((int)shared[i])], .. page.Take(own[i]).Span];
        }

        return values;
    }

    // The first bytes of all values come first, then the second bytes, and so on.
    private static ReadOnlyMemory<byte>[] Interleaved(ReadOnlyMemory<byte> streams, int count)
    {
        int width = streams.Length / Math.Max(1, count);
        byte[] joined = new byte[streams.Length];
        for (int i = 0; i < joined.Length; i++)
        {
            joined[i] = streams.Span[(i % width * count) + (i / width)];
        }

        return [.. Enumerable.Range(0, count).Select(i => (ReadOnlyMemory<byte>)joined.AsMemory(i * width, width))];
    }
}
