using System.Buffers;
using System.Text;
using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Files;

/// <summary>
/// The rest of a large file is not as plain as its head. The caller then reads it the general way, which says what is amiss.
/// </summary>
internal sealed class IrregularFileException : Exception;

/// <summary>
/// A large text file of readings that is grouped by unit, read a block at a time and in parallel.
/// The general reader decides from the head what the columns are, and this one is used only if it reads that head to the same numbers.
/// </summary>
internal sealed class LargeFile
{
    private const int LeastBytes = 2 << 20;
    private const int HeadBytes = 1 << 15;
    private const int BlockBytes = 1 << 19;

    private readonly string path;
    private readonly long length;
    private readonly Head head;
    private readonly RowParser parser;

    private LargeFile(string path, long length, Head head, RowParser parser) =>
        (this.path, this.length, this.head, this.parser) = (path, length, head, parser);

    /// <summary>About how many units the file holds.</summary>
    public double UnitEstimate => (double)head.Entries.Names.Count * length / HeadBytes;

    /// <summary>Null for a file that is small, or of any other kind.</summary>
    public static LargeFile? Open(string path, ReadingsOptions options)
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
            Head? head = bytes.AsSpan().ContainsAnyInRange((byte)0, (byte)8) ? null : Head.Of(path, bytes, options);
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
            return head.Finish(RowBlock.Join([.. Blocks(rows => rows)]), head.FirstLine, isWhole: true);
        }
        catch (IrregularFileException)
        {
            return null;
        }
    }

    /// <summary>A result for each block of whole units, in order. Few blocks are held at a time.</summary>
    /// <exception cref="IrregularFileException">At any point up to the end, when all that was yielded must be discarded.</exception>
    public IEnumerable<T> Map<T>(Func<Readings, T> work) => Blocks(rows => work(head.Finish(rows, rows.FirstLine, isWhole: false)));

    private static FileStream OpenStream(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private IEnumerable<T> Blocks<T>(Func<RowBlock, T> work)
    {
        var names = new DistinctNames();
        foreach ((NameDigest digest, T result) in Chunks.Pipeline(Texts(), text =>
        {
            RowBlock rows = parser.Parse(text.Bytes.AsSpan(0, text.Length), text.FirstLine);
            ArrayPool<byte>.Shared.Return(text.Bytes);
            return (NameDigest.Of(rows.Names), work(rows));
        }))
        {
            names.Add(digest);
            yield return result;
        }

        names.Check();
    }

    // Each text ends where a unit does, and with a line feed.
    private IEnumerable<(byte[] Bytes, int Length, long FirstLine)> Texts()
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

            bytes[end - 1] = (byte)'\n';
            long first = line;
            line += bytes.AsSpan(0, end).Count((byte)'\n');
            offset = isLast ? length : offset + end;
            yield return (bytes, end, first);
        }
    }

    /// <summary>What the general reader made of the first rows.</summary>
    private sealed record Head(Table Table, Entries Entries, ReadingsOptions Options, int DataOffset, int FirstLine)
    {
        private readonly Suspects.Scale scale =
            Suspects.Scale.Of(ReadingsFile.Finish(Entries with { Values = [.. Entries.Values] }, Options));

        public IEnumerable<RowParser> Parsers =>
            Table.Dialect!.Separator == ',' ? [Parser((byte)'.')] : [Parser((byte)'.'), Parser((byte)',')];

        public static Head? Of(string path, byte[] bytes, ReadingsOptions options)
        {
            Table table = TableFile.Read(new InputFile(path, [.. bytes]), options);
            Entries entries = ReadingsFile.Gather(table, options);
            IReadOnlyList<(string Header, string Role)> roles = entries.Source.Roles;
            bool IsHarmless(Column column) => roles.Any(role => role.Header == column.Header)
                || (column.Kind == CellKind.Text && !column.HeaderWords.Any(word => word is "unit" or "units" or "uom"));
            bool plain = table.Dialect is { IsSpaced: false } && table.Format.StartsWith("UTF-8", StringComparison.Ordinal)
                && entries is { TimeKind: TimeKind.Age, BelowLimit: null, History: { Installed: null, Replaced: null } }
                && entries.Source.Layout == Words.Of(Layout.Long) && roles.Count(role => role.Role == "unit") == 1
                && table.Columns.All(IsHarmless) && table.Columns.DistinctBy(column => column.Header).Count() == table.Columns.Count;
            int offset = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
            for (int line = 1; plain && line < table.Line(0); line++)
            {
                offset += bytes.AsSpan(offset).IndexOf((byte)'\n') + 1;
            }

            return plain ? new Head(table, entries, options, offset, table.Line(0)) : null;
        }

        public bool Matches(RowParser parser, byte[] bytes)
        {
            try
            {
                RowBlock rows = parser.Parse(bytes.AsSpan(DataOffset), FirstLine);
                double[][] expected = [Entries.Times, Entries.Values, .. Entries.Conditions.Values];
                return rows.Names.SequenceEqual(Entries.Names)
                    && rows.Numbers.Zip(expected).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));
            }
            catch (IrregularFileException)
            {
                return false;
            }
        }

        public Readings Finish(RowBlock rows, long firstLine, bool isWhole)
        {
            string Place(int row) => $"line {firstLine + row}";
            Func<int, string> CellOf(string role) => row => $"{Place(row)}, {Named(role).Title}";
            Entries entries = Entries with
            {
                Source = Entries.Source with { Place = Place },
                Names = rows.Names,
                Units = rows.Units,
                Times = rows.Numbers[0],
                Values = rows.Numbers[1],
                Conditions = Entries.Conditions.Keys.Zip(rows.Numbers.Skip(2)).ToDictionary(),
                ValueCell = CellOf("value"),
                TimeCell = CellOf("time"),
            };
            return ReadingsFile.Finish(entries, Options, isWhole ? null : scale);
        }

        private Column Named(string role) => Table.Named(Entries.Source.Roles.First(one => one.Role == role).Header, role);

        private RowParser Parser(byte decimalMark) => new(
            Table.Dialect!.Separator,
            decimalMark,
            Table.Columns[^1].Index + 1,
            Named("unit").Index,
            [Named("time").Index, Named("value").Index, .. Entries.Conditions.Keys.Select(name => Table.Named(name, "the stress").Index)]);
    }
}
