using System.Text;
using Wearline.Files;

namespace Wearline.Tests.Files;

public class TextTableTests
{
    private const string Clean = "A 0:0 250:0.5; B 0:0 250:0.75";

    [Theory]
    [InlineData("unit;t, h;y, mm / A;0;0 / A;250;0,5 / B;0;0 / B;250;0,75")]
    [InlineData("sep=: / unit:hours:wear / A:0:0 / A:250:0.5 / B:0:0 / B:250:0.75")]
    [InlineData("Site 4, north / Exported,2024-01-05 /  / unit,hours,wear / A,0,0 / A,250,0.5 / ,, / B,0,0 / B,250,0.75 / Mean,125,0.3 / "
        + "Signed by me")]
    [InlineData("# a comment, with, commas / # unit hours wear / A 0 0 / A 250 0.5 / # skipped / B 0 0 / B   250\t0.75")]
    [InlineData("unit time (h) wear (mm) / A 0 0 / A 250 0,5 / B 0 0 / B 250 0,75")]
    [InlineData("Asset name   Running hours   Wear depth / A   0   0 / A   250   0.5 / B   0   0 / B   250   0.75")]
    [InlineData("| unit | hours | wear | / |---|---|---| / | A | 0 | 0 | / | A | 250 | 0.5 | / | B | 0 | 0 | / | B | 250 | 0.75 |")]
    [InlineData("Asset,Result,Result / unit,time,wear / -,h,mm / A,0,0 / A,250,0.5 / unit,time,wear / B,0,0 / B,250,0.75")]
    [InlineData(",unit,,hours,wear, / ,A,,0,0, / ,A,,250,0.5, / ,B,,0,0, / ,B,,250,0.75,")]
    [InlineData("\"unit\" \"hours\" \"wear\" / \"1\" \"A\" 0 0 / \"2\" \"A\" 250 0.5 / \"3\" \"B\" 0 0 / \"4\" \"B\" 250 0.75")]
    [InlineData(",unit,hours,mm / 0,A,0,0 / 1,A,250,0.5 / 2,B,0,0 / 3,B,250,0.75")]
    [InlineData("unit,hours,wear,remark / A,0,0 / A,250,0.5,\"rust,\nand \"\"pits\"\"\" / B,0,0 / B,250,0.75,6\" crack")]
    [InlineData("A,0,0 / A,250,0.5 / B,0,0 / B,250,0.75")]
    [InlineData("unit,hours,wear / A,0,0 / ,250,0.5 / B,0,0 / ,250,0.75")]
    public void Read_AsPeopleKeepIt_GivesTheCleanReadings(string text) => Assert.Equal(Clean, Sample.Show(Sample.Read(text)));

    [Fact]
    public void Read_InchMarksAndHashes_StayInTheNames() => Assert.Equal(
        "6\" pipe 0:1; 8\" pipe 0:2; \"Big\" pump 0:3; #4 0:4",
        Sample.Show(Sample.Read("unit,hours,wear / 6\" pipe,0,1 / 8\" pipe,0,2 / \"Big\" pump,0,3 / #4,0,4")));

    [Theory]
    [InlineData("unit,hours,wear / A,0,0 / A,1,0,5 / A,2,1", "line 3: 4 cells where the header has 3")]
    [InlineData("unit,hours,wear, / A,0,0, / A,1,0,5 / A,2,1,", "line 3: 4 cells where the header has 3")]
    [InlineData("unit,hours,wear,celsius / A,0,0,80 / A,0.5,80 / A,2,1,80", "line 3: 3 cells where the header has 4")]
    [InlineData("unit,hours,wear / A,0,0 / \"A,1,0.5 / A,2,1", "line 3: a quote opens a cell and is never closed")]
    [InlineData(
        "unit,hours,wear,remark / A,0,0,rust / A,1,1,\" / A,2,2,\" / A,3,3,", "line 3: a quote opens a cell that runs on to line 4")]
    [InlineData("unit,hours,wear,note / A,0,0,\"x\ny\" /  / A,1,0.5, / A,2,1.o, / A,3,2,", "line 6, column 'wear': '1.o' is not a number")]
    [InlineData("unit,hours,wear / A,0,0 / A,,0.5 / A,2,1", "line 3, column 'hours': the cell is empty")]
    [InlineData("unit,hours,wear / A,0,0 / A,1,0.5 / ,2,1", "line 4, column 'unit': the cell is empty")]
    [InlineData("unit,hours,wear", "holds no rows")]
    [InlineData("#", "holds no rows")]
    [InlineData("", "is empty")]
    [InlineData("[{\"unit\": 1}]", "is JSON")]
    public void Read_Malformed_NamesThePlaceAndCause(string text, string expected) => Assert.Contains(expected, Sample.Refusal(text));

    [Theory]
    [InlineData("hours / 12 / 1500.5 / 3", 12.0, 1500.5, 3.0)]
    [InlineData("time to failure / 12 / 1 500,5 / 3", 12.0, 1500.5, 3.0)]
    [InlineData("hours / 0,5 / 1,25 / 3", 0.5, 1.25, 3.0)]
    [InlineData("12 / 15 / 3", 12.0, 15.0, 3.0)]
    public void Read_OneColumn_IsNotSplit(string text, params double[] expected) =>
        Assert.Equal(expected, Assert.Single(Sample.Table(text).Columns).Numbers());

    [Fact]
    public void Read_RowsOutsideTheTable_AreListedWithReasons() => Assert.Equal(
        ["line 1 above the table", "line 4 a comment", "line 7 a summary of other rows", "line 5 no value"],
        Sample.Read("Title / unit,hours,wear / 1,0,0 / #1,1,9 / 1,2,n/a / 1,3,1 / Total,5,1").Source.LeftOut.Select(
            one => $"{one.Place} {one.Reason}"));

    [Fact]
    public void Read_AnotherCodePage_IsNotedAndCanBeNamed()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("unit,hours,wear\nНасос,0,0\nНасос,1,2\n");
        Assert.Contains("`Encoding`", Sample.Said(Sample.Read(bytes), "encoding"));
        Assert.Equal("Насос", Sample.Read(bytes, new ReadingsFileOptions { Encoding = "windows-1251" }).Units[0].Name);
    }

    [Fact]
    public void Find_FrenchHeader_FitsAnEnglishRole()
    {
        Table table = Sample.Table("Équipement;Durée (h);État / A;1;bon / A;2;usé");
        Assert.Equal("Durée (h)", table.Require(new ColumnRole("--time", "", "time"), null).Header);
        Assert.Equal("État", table.Require(new ColumnRole("--state", "", "state"), null).Header);
        Assert.Equal("Durée (h)", table.Named("duree", "--time").Header);
    }

    [Fact]
    public void Read_PastALimit_IsRefused()
    {
        Assert.Contains("limit of 1,000,000 bytes", Sample.Refusal($"unit,hours,wear / {new string('x', 1_000_001)},0,0"));
        Assert.Contains("limit of 20,000 columns", Sample.Refusal(string.Join(',', Enumerable.Range(0, 20_001))));
        Assert.Equal(100_000, Sample.Read($"unit,hours,wear / {new string('x', 100_000)},0,0").Units[0].Name.Length);
        Assert.Contains("nested more than 16", Tool.Refused(2, "life", "weibull(shape=" + new string('[', 100_000)));
        Assert.Contains(
            "at most", Tool.Refused(2, "simulate", "gamma-process(shape_rate=1, scale=1)", "--units", "2e9", "--times", "1:99:1"));
    }
}
