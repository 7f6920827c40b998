using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

/// <summary>Tables as other programs save them. The files in formats are made up.</summary>
public class FormatTests
{
    internal static string Fixture(string name) => Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Files", "formats", name);

    [Theory]
    [InlineData("col-no-width.xlsx")]
    [InlineData("duration-days.xlsx")]
    [InlineData("pad-percent.xlsx")]
    [InlineData("hidden-rows.xlsx")]
    [InlineData("plain.ods")]
    [InlineData("ml.csv")]
    [InlineData("u16nb-ru.csv")]
    public void Load_OneTableSavedManyWays_GivesTheSameReadings(string name)
    {
        Readings readings = ReadingsFile.Load(Fixture(name));
        Assert.StartsWith("A 0:0 100:1.1 200:2 300:3.1; B 0:0", Sample.Show(readings));
        Assert.Equal(12, readings.Units.Sum(unit => unit.Count));
    }

    [Theory]
    [InlineData("long-preamble.csv", "Read 10 readings")]
    [InlineData("hashq.csv", "Read 12 readings of 3 units")]
    [InlineData("d1904-true.xlsx", "2024-10-15")]
    [InlineData("no-cache.xlsx", "no value for the formulas in C2, C3")]
    [InlineData("hidden-rows.xlsx", "Hidden or filtered rows")]
    [InlineData("arrow-index2.parquet", "levels from 'VB'")]
    [InlineData("arrow-duration.parquet", "0 to 900")]
    [InlineData("arrow-bool-v2.parquet", "20 failures among 30 units")]
    [InlineData("duck-v2-us.parquet", "Read 60 readings")]
    [InlineData("duck-nested.parquet", "raw bytes were not read")]
    public void Check_AwkwardFile_SaysWhatItHolds(string name, string expected) =>
        Assert.Contains(expected, Tool.Text("check", Fixture(name)));

    [Fact]
    public void Check_ErrorCell_IsRefusedAtItsPlace() =>
        Assert.Contains("cell C3: '#REF!'", Tool.Refused(2, "check", Fixture("error-upper.xlsx")));

    [Theory]
    [InlineData("arrow-gzip.parquet")]
    [InlineData("arrow-brotli-delta.parquet")]
    [InlineData("arrow-lz4.parquet")]
    [InlineData("arrow-zstd-lengths.parquet")]
    public void Parquet_EachEncodingAndCodecOfArrow_GivesTheValuesThatWereWritten(string name)
    {
        Table table = TableFile.Read(InputFile.Open(Fixture(name)), new TableOptions());
        static string Row(int i) => FormattableString.Invariant($"Pump-{i / 7:000} {(i % 11 == 5 ? null : (i * i) - 50)} {i / 8.0} ")
            + FormattableString.Invariant($"{(i % 3 == 0 ? "TRUE" : "FALSE")} {new DateOnly(2024, 1, 15).AddDays(i):O} {(i - 5) / 4.0}");
        Assert.Equal(
            Enumerable.Range(0, 300).Select(Row),
            table.Columns[0].Rows.Select(row => string.Join(' ', table.Columns.Select(column => column.Text(row)))));
    }

    [Fact]
    public void Parquet_DictionaryThatStandsForOverAGigabyte_GivesTheLimit() =>
        Assert.Contains("past the limit", Tool.Refused(2, "check", Fixture("past-1gb-dictionary.parquet")));

    [Fact]
    public void Parquet_TimeOfDay_IsNoNumber()
    {
        Table table = TableFile.Read(InputFile.Open(Fixture("duck-time.parquet")), new TableOptions());
        Assert.Contains(table.Columns, column => column.Rows.Any(row => column.Text(row) == "06:00:00"));
    }

    [Theory]
    [InlineData("# remark {0}")]
    [InlineData("Instrument setting {0} was left as it is")]
    public void Read_PreambleLongerThanTheTable_FindsTheTable(string line)
    {
        string preamble =
            string.Concat(Enumerable.Range(0, 150).Select(i => line.Replace("{0}", $"{i}", StringComparison.Ordinal) + " / "));
        Assert.Equal("A 0:0 1:2 2:3 3:5", Sample.Show(Sample.Read(preamble + "unit,hours,wear / A,0,0 / A,1,2 / A,2,3 / A,3,5")));
    }

    [Fact]
    public void Report_LabelCutAtAnEmoji_IsWritten()
    {
        using var tool = new Tool();
        Tool.Text("analyze", Fixture("emoji.csv"), "--threshold", "12", "--single-model", "--report", tool.PathOf("r.html"));
        Assert.Contains("<svg", File.ReadAllText(tool.PathOf("r.html")));
    }
}
