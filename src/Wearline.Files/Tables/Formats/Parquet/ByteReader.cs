using System.Buffers.Binary;

namespace Wearline.Files;

/// <summary>A cursor over bytes. Reading past their end throws, so no damaged length can make a reader go on for ever.</summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    public ReadOnlyMemory<byte> Take(long count)
    {
        ReadOnlyMemory<byte> taken = Rest[..checked((int)count)];
        Rest = Rest[taken.Length..];
        return taken;
    }

    public byte Next() => Take(1).Span[0];

    /// <summary>As many bytes as the four before them say.</summary>
    public ReadOnlyMemory<byte> Counted() => Take(BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)).Span));

    public long Varint()
    {
        long value = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7)
        {
            part = Next();
            value |= (long)(part & 0x7F) << shift;
        }

        return value;
    }

    public long ZigZag()
    {
        long folded = Varint();
        return (folded >>> 1) ^ -(folded & 1);
    }
}
