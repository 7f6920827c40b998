using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Wearline.Files;

/// <summary>A flat column of a Parquet file, and what its bytes mean. Field numbers are those of parquet.thrift.</summary>
/// <param name="element">Its SchemaElement.</param>
/// <param name="chunk">Its place among the chunks of a group of rows.</param>
/// <param name="durationsPerSecond">Null unless Arrow says that its integers are lengths of time.</param>
internal sealed class ParquetField(Thrift element, int chunk, double? durationsPerSecond)
{
    /// <summary>The Julian day of 1 January 1970.</summary>
    private const int EpochDay = 2_440_588;

    private readonly Storage storage = (Storage)element.Required(1);
    private readonly long? converted = element.Number(6);
    private readonly Thrift? logical = element.Inner(10);

    private enum Storage
    {
        Truth,
        Int32,
        Int64,
        Int96,
        Single,
        Double,
        Bytes,
        FixedBytes,
    }

    public string Name { get; } = element.Text(4);

    public int Chunk => chunk;

    public bool IsOptional => element.Number(3) == 1;

    public bool IsTruth => storage == Storage.Truth;

    /// <summary>The bytes of one value; null where each has its own length.</summary>
    public int? Width { get; } = (Storage)element.Required(1) switch
    {
        Storage.Int32 or Storage.Single => 4,
        Storage.Int64 or Storage.Double => 8,
        Storage.Int96 => 12,
        Storage.FixedBytes => Math.Max(1, element.Required(2)),
        _ => null,
    };

    /// <summary>Whether it is marked as a string, a category or JSON.</summary>
    public bool IsText => storage == Storage.Bytes && (converted is 0 or 4 or 19 || Is(1) || Is(4) || Is(12));

    /// <summary>Whether it holds bytes that have no stated meaning.</summary>
    public bool IsRaw => storage is Storage.Bytes or Storage.FixedBytes && !(IsText || IsDecimal || IsInterval || IsUuid || IsHalf);

    /// <summary>Whether it holds numbers that are no dates or times.</summary>
    public bool IsPlainNumber => storage is Storage.Int32 or Storage.Int64 or Storage.Double
        && !IsDate && !IsMoment && durationsPerSecond is null;

    private bool IsDecimal => converted == 5 || Is(5);

    private bool IsDate => converted == 6 || Is(6);

    private bool IsTimeOfDay => converted is 7 or 8 || Is(7);

    private bool IsMoment => converted is 9 or 10 || Is(8);

    private bool IsUnsigned => converted is >= 11 and <= 14 || logical?.Inner(10)?.Number(2) == 0;

    private bool IsInterval => converted == 21;

    private bool IsUuid => Is(14);

    private bool IsHalf => Is(15);

    /// <summary>The steps of a time or a timestamp in one second.</summary>
    private long PerSecond => (logical?.Inner(7) ?? logical?.Inner(8))?.Inner(2) switch
    {
        { } unit when unit.Inner(3) is not null => 1_000_000_000,
        { } unit when unit.Inner(2) is not null => 1_000_000,
        _ => converted is 8 or 10 ? 1_000_000 : 1000,
    };

    public void AddCell(CellGrid grid, ReadOnlySpan<byte> bytes, int line)
    {
        if (IsText || IsRaw)
        {
            grid.Add(bytes, line);
            return;
        }

        object value = ValueOf(bytes);
        if (value is TimeSpan duration)
        {
            grid.AddDuration(duration, Name, line);
        }
        else
        {
            grid.AddValue(value, line);
        }
    }

    private static int Int32At(ReadOnlySpan<byte> bytes, int start) => BinaryPrimitives.ReadInt32LittleEndian(bytes[start..]);

    // A date outside the calendar, such as a database's "infinity", is a cell that is refused only if its column is used.
    private static object Moment(Int128 ticks) => DateTime.UnixEpoch.Ticks + ticks is var all && all >= 0 && all <= DateTime.MaxValue.Ticks
        ? new DateTime((long)all)
        : "out of range";

    private bool Is(int logicalType) => logical?.Inner(logicalType) is not null;

    private object ValueOf(ReadOnlySpan<byte> bytes) => storage switch
    {
        Storage.Truth => bytes[0] == 1,
        Storage.Single => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        Storage.Double => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        Storage.Int32 => Whole(IsUnsigned ? (uint)Int32At(bytes, 0) : (long)Int32At(bytes, 0)),
        Storage.Int64 => Whole(BinaryPrimitives.ReadInt64LittleEndian(bytes)),
        Storage.Int96 =>
            Moment((((Int128)Int32At(bytes, 8) - EpochDay) * TimeSpan.TicksPerDay) + (BinaryPrimitives.ReadInt64LittleEndian(bytes) / 100)),
        _ when IsDecimal => Scaled(new BigInteger(bytes, isBigEndian: true)),
        _ when IsInterval => TimeSpan.FromDays((30.4375 * Int32At(bytes, 0)) + Int32At(bytes, 4) + (Int32At(bytes, 8) / 86_400_000.0)),
        _ when IsHalf => BinaryPrimitives.ReadHalfLittleEndian(bytes),
        _ => new Guid(bytes, bigEndian: true).ToString(),
    };

    private object Whole(long value) => this switch
    {
        { IsDecimal: true } => Scaled(value),
        { IsDate: true } => Moment((Int128)value * TimeSpan.TicksPerDay),
        { IsMoment: true } => Moment((Int128)value * TimeSpan.TicksPerSecond / PerSecond),
        { IsTimeOfDay: true } => new TimeOnly((long)((Int128)value * TimeSpan.TicksPerSecond / PerSecond) % TimeSpan.TicksPerDay),
        { IsUnsigned: true } => (ulong)value,
        _ when durationsPerSecond is double steps => TimeSpan.FromSeconds(value / steps),
        _ => value,
    };

    private double Scaled(BigInteger digits) => double.Parse(
        FormattableString.Invariant($"{digits}E{-(element.Number(7) ?? logical?.Inner(5)?.Number(1) ?? 0)}"), CultureInfo.InvariantCulture);
}
