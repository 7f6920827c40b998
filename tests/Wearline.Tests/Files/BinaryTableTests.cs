using System.Buffers.Binary;
using Parquet.Serialization;
using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

public class BinaryTableTests
{
    private static readonly object[][] Rows = [["unit", "hours", "wear"], ["A", 0, 1.125], ["A", 10, "1,5"], ["A", 20, 2.125]];

    internal static byte[] Xls => File.ReadAllBytes(Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Files", "tables", "wheels.xls"));

    internal static byte[] Parquet(IEnumerable<Record> records)
    {
        using var bytes = new MemoryStream();
        ParquetSerializer.SerializeAsync(records, bytes).GetAwaiter().GetResult();
        return bytes.ToArray();
    }

    [Fact]
    public void Xlsx_NumbersBesideText_AreEachReadInTheirOwnWay() =>
        Assert.Equal("A 0:1.125 10:1.5 20:2.125", Sample.Show(Sample.Read(Sample.Workbook([("s", Rows)]))));

    [Fact]
    public void Xlsx_SeveralSheets_ReadsTheFirstTableAndSaysSo()
    {
        byte[] book =
            Sample.Workbook([("Cover", [["Report"]]), ("2023", Rows), ("2024", [Rows[0], ["B", 0, 0], ["B", 1, 1], ["B", 2, "x"]])], 3);
        Assert.Contains("sheet '2023' only, and not '2024'", Sample.Said(Sample.Read(book), "sheet"));
        string Refusal(string sheet) =>
            Assert.Throws<InputException>(() => Sample.Read(book, new ReadingsFileOptions { Sheet = sheet })).Message;
        Assert.Contains("sheet '2024', cell C6: 'x' is not a number", Refusal("2024"));
        Assert.Contains("Its sheets are 'Cover', '2023' and '2024'", Refusal("data"));
    }

    [Fact]
    public void Xlsx_DatesHalfConvertedByASpreadsheet_AreRefused()
    {
        object[][] rows = [["date", "wear"], [new DateTime(2020, 3, 1), 0], ["25/01/2020", 1], [new DateTime(2020, 7, 2), 2]];
        Assert.Contains("swapped day and month", Assert.Throws<InputException>(() => Sample.Read(Sample.Workbook([("s", rows)]))).Message);
    }

    [Fact]
    public void Xlsx_PastALimit_IsRefusedBeforeItIsRead()
    {
        byte[] book = Sample.Workbook([("s", Rows)]);
        int directory = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteInt32LittleEndian(book.AsSpan(directory + 24), 2_000_000_000);
        Assert.Contains("unpacked size", Assert.Throws<InputException>(() => Sample.Read(book)).Message);

        byte[] stray = Sample.Workbook([("s", [[.. new object[16_000], 1]])], 1_000_000);
        Assert.Contains("200,000,000 cells", Assert.Throws<InputException>(() => Sample.Read(stray)).Message);
    }

    [Fact]
    public void Xls_DatesPercentagesAndMergedNames_AreReadAsShown()
    {
        Readings readings = Sample.Read(Xls);
        Assert.Equal("Été 0:0 30:4.7 60:7.1; Hiver 0:1 10:3.5", Sample.Show(readings));
        Assert.Equal(new DateOnly(2020, 3, 2), readings.DateAt("Été", 60));
    }

    [Fact]
    public void Parquet_TypedColumns_AreReadExactly()
    {
        Record At(int day, double? wear) => new() { Unit = "é", Date = new DateTime(2020, 1, day), Wear = wear, Celsius = 80.1f };
        Readings readings = Sample.Read(Parquet([At(1, 1.125), At(2, null), At(5, 1.0 / 3)]));
        Assert.Equal("é 0:1.125 4:0.3333333333333333", Sample.Show(readings));
        Assert.Equal(80.1, readings.Units[0].Condition("Celsius")[0]);
        Assert.Contains("row 2", Sample.Said(readings, "rows-left-out"));
    }

    internal sealed class Record
    {
        public string Unit { get; set; }

        public DateTime Date { get; set; }

        public double? Wear { get; set; }

        public float Celsius { get; set; }
    }
}
