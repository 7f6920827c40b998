using System.IO.Compression;
using K4os.Compression.LZ4;

namespace Wearline.Files;

/// <summary>The pages of one flat column in one group of rows. Field numbers are those of parquet.thrift.</summary>
/// <param name="file">The whole file.</param>
/// <param name="meta">The chunk's ColumnMetaData.</param>
/// <param name="field">Its column.</param>
internal sealed class ParquetChunk(ReadOnlyMemory<byte> file, Thrift meta, ParquetField field)
{
    private const int DataPage = 0;
    private const int DictionaryPage = 2;
    private const int DataPageV2 = 3;

    private readonly List<ReadOnlyMemory<byte>?> values = [];
    private ReadOnlyMemory<byte>[] dictionary = [];

    /// <summary>The plain bytes of each row's value, or null where it has none.</summary>
    /// <exception cref="NotSupportedException">It has a codec or an encoding that is not known here.</exception>
    public List<ReadOnlyMemory<byte>?> Read(int rows)
    {
        long firstData = meta.Number(9) ?? 0;
        long start = meta.Number(11) is long first and > 0 && (first < firstData || firstData == 0) ? first : firstData;
        var pages = new ByteReader(file[checked((int)start)..]);
        while (values.Count < rows)
        {
            Thrift header = Thrift.Read(pages);
            ReadPage(header, new ByteReader(pages.Take(header.Required(3))), rows - values.Count);
        }

        return values;
    }

    private void ReadPage(Thrift header, ByteReader body, int rowsLeft)
    {
        int size = header.Required(2);
        if (!(size <= meta.Number(6)))
        {
            throw new InvalidDataException("A page is larger than its column.");
        }

        switch (header.Required(1))
        {
            case DictionaryPage when header.Inner(7)?.Required(1) is int count && count <= 8L * size:
                dictionary = ParquetEncodings.Decode(Unpacked(body.Rest, size), 0, field, count);
                break;
            case DataPage when header.Inner(5) is { } page && page.Required(1) <= rowsLeft:
                ByteReader all = Unpacked(body.Rest, size);
                AddValues(field.IsOptional ? all.Counted() : default, all, page.Required(2), page.Required(1));
                break;
            case DataPageV2 when header.Inner(8) is { } page && page.Required(1) <= rowsLeft:
                int repeats = body.Take(page.Required(6)).Length;
                ReadOnlyMemory<byte> levels = body.Take(page.Required(5));
                ByteReader data = page.Number(7) == 0 ? body : Unpacked(body.Rest, size - repeats - levels.Length);
                AddValues(levels, data, page.Required(4), page.Required(1));
                break;
            default:
                throw new InvalidDataException("A page is of no known kind, or holds more than its group of rows.");
        }
    }

    private void AddValues(ReadOnlyMemory<byte> levels, ByteReader data, int encoding, int count)
    {
        long[]? present = field.IsOptional ? ParquetEncodings.Runs(new ByteReader(levels), 1, count) : null;
        int filled = present is null ? count : (int)present.Sum();
        bool usesDictionary = encoding is 2 or 8;
        ReadOnlyMemory<byte>[] found = filled == 0 ? []
            : usesDictionary ? Array.ConvertAll(ParquetEncodings.Runs(data, data.Next(), filled), index => dictionary[index])
            : ParquetEncodings.Decode(data, encoding, field, filled);
        for (int row = 0, next = 0; row < count; row++)
        {
            values.Add(present?[row] == 0 ? default(ReadOnlyMemory<byte>?) : found[next++]);
        }
    }

    private ByteReader Unpacked(ReadOnlyMemory<byte> packed, int size)
    {
        int codec = meta.Required(4);
        if (codec == 0 || size == 0)
        {
            return new ByteReader(packed);
        }

        byte[] bytes = new byte[size];
        int written = codec switch
        {
            1 => Snappier.Snappy.Decompress(packed.Span, bytes),
            2 => Fill(new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress), bytes),
            4 => Fill(new BrotliStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress), bytes),
            6 => Fill(new ZstdSharp.DecompressionStream(new MemoryStream(packed.ToArray())), bytes),
            5 or 7 => LZ4Codec.Decode(packed.Span, bytes),
            _ => throw new NotSupportedException($"compression {codec}"),
        };

        // Hadoop puts two lengths before an LZ4 block.
        written = codec == 5 && written != size ? LZ4Codec.Decode(packed.Span[8..], bytes) : written;
        return written == size ? new ByteReader(bytes) : throw new InvalidDataException("A page unpacks to the wrong size.");
    }

    private static int Fill(Stream stream, byte[] bytes)
    {
        using (stream)
        {
            return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
    }
}
