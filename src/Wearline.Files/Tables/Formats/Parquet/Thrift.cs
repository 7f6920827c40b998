using System.Text;

namespace Wearline.Files;

/// <summary>A structure in Thrift's compact protocol, in which Parquet describes itself. Fields go by their numbers.</summary>
internal sealed class Thrift
{
    private const int MaxDepth = 32;

    private readonly Dictionary<int, object> fields = [];

    private enum Kind
    {
        True = 1,
        False,
        Byte,
        Short,
        Int,
        Long,
        Double,
        Binary,
        List,
        Set,
        Struct = 12,
    }

    public static Thrift Read(ByteReader bytes, int depth = 0)
    {
        var result = new Thrift();
        int id = 0;
        for (int header = bytes.Next(); header != 0; header = bytes.Next())
        {
            id = header >> 4 == 0 ? (int)bytes.ZigZag() : id + (header >> 4);
            var kind = (Kind)(header & 0xF);
            result.fields[id] = kind is Kind.True or Kind.False ? (kind == Kind.True ? 1L : 0L) : Value(bytes, kind, depth + 1);
        }

        return result;
    }

    /// <summary>A whole number, or 1 and 0 for a truth value.</summary>
    public long? Number(int id) => fields.GetValueOrDefault(id) as long?;

    public int Required(int id) => checked((int)(long)fields[id]);

    public string Text(int id) => fields.GetValueOrDefault(id) is ReadOnlyMemory<byte> text ? Encoding.UTF8.GetString(text.Span) : "";

    public Thrift? Inner(int id) => fields.GetValueOrDefault(id) as Thrift;

    public Thrift[] List(int id) => [.. (fields.GetValueOrDefault(id) as List<object> ?? []).Cast<Thrift>()];

    private static object Value(ByteReader bytes, Kind kind, int depth) => kind switch
    {
        Kind.True or Kind.False or Kind.Byte => (long)bytes.Next(),
        Kind.Short or Kind.Int or Kind.Long => bytes.ZigZag(),
        Kind.Double => bytes.Take(sizeof(double)),
        Kind.Binary => bytes.Take(bytes.Varint()),
        Kind.List or Kind.Set when depth < MaxDepth => Items(bytes, depth),
        Kind.Struct when depth < MaxDepth => Read(bytes, depth),
        _ => throw new InvalidDataException($"There is a value of type {kind} at depth {depth}."),
    };

    private static List<object> Items(ByteReader bytes, int depth)
    {
        int header = bytes.Next();
        List<object> items = [];
        for (long count = header >> 4 == 0xF ? bytes.Varint() : header >> 4; count > 0; count--)
        {
            items.Add(Value(bytes, (Kind)(header & 0xF), depth + 1));
        }

        return items;
    }
}
