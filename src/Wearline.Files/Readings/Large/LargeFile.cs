using System.Buffers;
using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Files;

/// <summary>
/// The rest of a large file is not as plain as its head. The caller then reads it the general way, which says what is amiss.
/// </summary>
internal sealed class IrregularFileException : Exception;

/// <summary>
/// A large text file of readings, read a block at a time and in parallel. One that is grouped by unit need not be held whole.
/// The general reader decides from the head what the columns are, and this one is used only if it reads that head to the same numbers.
/// </summary>
internal sealed class LargeFile
{
    private const int LeastBytes = 2 << 20;
    private const int HeadBytes = 1 << 15;
    private const int BlockBytes = 1 << 18;

    private readonly string path;
    private readonly long length;
    private readonly FileHead head;
    private readonly RowParser parser;

    private LargeFile(string path, long length, FileHead head, RowParser parser) =>
        (this.path, this.length, this.head, this.parser) = (path, length, head, parser);

    /// <summary>About how many units the file holds.</summary>
    public double UnitEstimate => (double)head.Entries.Names.Count * length / HeadBytes;

    /// <summary>Null for a file that is small, or of any other kind.</summary>
    public static LargeFile? Open(string path, ReadingsFileOptions options)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true, Length: >= LeastBytes } file)
            {
                return null;
            }

            byte[] bytes = new byte[HeadBytes];
            using (FileStream stream = OpenStream(path))
            {
                stream.ReadExactly(bytes);
            }

            bytes = bytes[..(bytes.AsSpan().LastIndexOf((byte)'\n') + 1)];
            FileHead? head = bytes.AsSpan().ContainsAnyInRange((byte)0, (byte)8) ? null : FileHead.Of(path, bytes, options);
            RowParser? parser = head?.Parsers.FirstOrDefault(one => head.Matches(one, bytes));
            return parser is null ? null : new LargeFile(path, file.Length, head!, parser);
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>All the readings at once; null if the file proves irregular.</summary>
    public Readings? ReadAll()
    {
        try
        {
            // Counting the lines first is cheaper than holding the numbers twice.
            long count = 0;
            foreach (Text text in Texts())
            {
                count += text.Rows;
                ArrayPool<byte>.Shared.Return(text.Bytes);
            }

            RowBlock rows = RowBlock.Allocate(head.FirstLine, count, parser.NumberCount);
            var units = new UnitNumbers();
            foreach ((Text text, List<string> runs) in Chunks.Pipeline(Texts(), text => (text, Parse(text, rows))))
            {
                rows.Renumber((int)(text.FirstLine - head.FirstLine), text.Rows, [.. runs.Select(units.Of)]);
            }

            return head.Finish(rows, units.Names, isWhole: true);
        }
        catch (IrregularFileException)
        {
            return null;
        }
    }

    /// <summary>A result for each block of whole units, in order. Few blocks are held at a time.</summary>
    /// <exception cref="IrregularFileException">At any point up to the end, when all that was yielded must be discarded.</exception>
    public IEnumerable<T> Map<T>(Func<Readings, T> work)
    {
        if (head.HasSingleRows)
        {
            // The file is probably sorted by time, which is cheaper to find out before any work is done.
            _ = Blocks((_, names) => names.Count).Count();
        }

        return Blocks((rows, names) => work(head.Finish(rows, names, isWhole: false)));
    }

    private static FileStream OpenStream(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private List<string> Parse(Text text, RowBlock rows)
    {
        List<string> runs = parser.Parse(text.Bytes.AsSpan(0, text.Length), rows, (int)(text.FirstLine - rows.FirstLine));
        ArrayPool<byte>.Shared.Return(text.Bytes);
        return runs;
    }

    private IEnumerable<T> Blocks<T>(Func<RowBlock, List<string>, T> work)
    {
        (NameDigest, T) Parsed(Text text)
        {
            RowBlock rows = RowBlock.Allocate(text.FirstLine, text.Rows, parser.NumberCount);
            List<string> runs = Parse(text, rows);
            return (NameDigest.Of(runs), work(rows, runs));
        }

        var names = new DistinctNames();
        foreach ((NameDigest digest, T result) in Chunks.Pipeline(Texts(), Parsed))
        {
            names.Add(digest);
            yield return result;
        }

        names.Check();
    }

    // Each text ends where a unit does, and with a line feed.
    private IEnumerable<Text> Texts()
    {
        using FileStream stream = OpenStream(path);
        long line = head.FirstLine;
        for ((long offset, int size) = (head.DataOffset, BlockBytes); offset < length;)
        {
            byte[] bytes = ArrayPool<byte>.Shared.Rent(size);
            stream.Position = offset;
            int read = stream.ReadAtLeast(bytes.AsSpan(0, size - 1), size - 1, throwOnEndOfStream: false);
            bool isLast = read < size - 1 || offset + read >= length;
            int end = isLast ? bytes.AsSpan(0, read).TrimEnd("\r\n"u8).Length + 1 : parser.StartOfLastUnit(bytes.AsSpan(0, read));
            if (end == 0)
            {
                size = size < 1 << 28 ? 4 * size : throw new IrregularFileException();
                continue;
            }

            if (isLast)
            {
                parser.CheckEnd(bytes.AsSpan(0, end - 1));
            }

            bytes[end - 1] = (byte)'\n';
            var text = new Text(bytes, end, line, bytes.AsSpan(0, end).Count((byte)'\n'));
            (line, offset) = (line + text.Rows, isLast ? length : offset + end);
            yield return text;
        }
    }

    private sealed record Text(byte[] Bytes, int Length, long FirstLine, int Rows);
}
