using System.Buffers.Binary;

namespace Wearline.Files;

/// <summary>
/// Walks the footer of a Parquet file, in Thrift's compact protocol, to see that it ends where it says.
/// Parquet.Net reads on for ever past the end of one that does not.
/// </summary>
internal ref struct ParquetFooter
{
    private const int Struct = 12;
    private const int MaxDepth = 32;

    private ReadOnlySpan<byte> rest;

    /// <summary>Throws, with any type of exception, if the footer is damaged.</summary>
    public static void Check(ReadOnlySpan<byte> file)
    {
        int length = BinaryPrimitives.ReadInt32LittleEndian(file[^8..]);
        new ParquetFooter { rest = file[^(length + 8)..^8] }.Skip(Struct, 0);
    }

    private void Skip(int type, int depth)
    {
        switch (type)
        {
            case 1 or 2:
                // A field's type is its truth value.
                break;
            case 3 or 7 or 8:
                int size = type == 3 ? 1 : type == 7 ? sizeof(double) : checked((int)Varint());
                rest = rest[size..];
                break;
            case 4 or 5 or 6:
                Varint();
                break;
            case 9 or 10 when depth < MaxDepth:
                SkipList(depth);
                break;
            case Struct when depth < MaxDepth:
                SkipFields(depth);
                break;
            default:
                throw new InvalidDataException($"The footer holds a value of type {type} at depth {depth}.");
        }
    }

    private void SkipFields(int depth)
    {
        for (int header = Next(); header != 0; header = Next())
        {
            if (header >> 4 == 0)
            {
                Varint();
            }

            Skip(header & 0xF, depth + 1);
        }
    }

    private void SkipList(int depth)
    {
        int header = Next();
        for (ulong count = header >> 4 == 0xF ? Varint() : (ulong)(header >> 4); count > 0; count--)
        {
            // In a list, a truth value takes a byte.
            Skip((header & 0xF) is 1 or 2 ? 3 : header & 0xF, depth + 1);
        }
    }

    private ulong Varint()
    {
        ulong value = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7)
        {
            part = Next();
            value |= (ulong)(part & 0x7F) << shift;
        }

        return value;
    }

    private byte Next()
    {
        byte next = rest[0];
        rest = rest[1..];
        return next;
    }
}
