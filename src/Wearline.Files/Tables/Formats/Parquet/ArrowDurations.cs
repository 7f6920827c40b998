using System.Buffers.Binary;
using System.Text;

namespace Wearline.Files;

/// <summary>
/// Parquet has no type for a length of time. Arrow, pandas and Polars write plain integers, and keep their meaning in a schema of
/// their own: a FlatBuffers message in base 64.
/// </summary>
internal sealed class ArrowDurations
{
    private const int DurationType = 18;

    private readonly byte[] bytes;

    private ArrowDurations(byte[] bytes) => this.bytes = bytes;

    /// <summary>The steps in one second, for each column of durations.</summary>
    public static Dictionary<string, double> In(string? schema) =>
        schema is null ? [] : new ArrowDurations(Convert.FromBase64String(schema)).Read();

    private Dictionary<string, double> Read()
    {
        Dictionary<string, double> found = [];
        int message = Follow(Int32At(0) == -1 ? 8 : 4);
        int fields = Follow(Slot(Follow(Slot(message, 2)), 1));
        for (int i = 0; i < Int32At(fields); i++)
        {
            int field = Follow(fields + 4 + (4 * i));
            if (Slot(field, 2) is var type and > 0 && bytes[type] == DurationType)
            {
                int name = Follow(Slot(field, 0));
                int unit = Slot(Follow(Slot(field, 3)), 0);
                found[Encoding.UTF8.GetString(bytes, name + 4, Int32At(name))] = Math.Pow(1000, unit > 0 ? UInt16At(unit) : 1);
            }
        }

        return found;
    }

    private int Int32At(int place) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(place));

    private int UInt16At(int place) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(place));

    private int Follow(int place) => place + Int32At(place);

    // Where a table keeps one of its fields; 0 if it has its default value.
    private int Slot(int table, int index)
    {
        int offsets = table - Int32At(table);
        int entry = 4 + (2 * index);
        return entry < UInt16At(offsets) && UInt16At(offsets + entry) is var offset and > 0 ? table + offset : 0;
    }
}
