using System.Globalization;
using System.Text;
using Wearline.Files;

namespace Wearline.Tests.Files;

public class CellTests
{
    [Theory]
    [InlineData("1,500 / 0,25", 1.5, 0.25)]
    [InlineData("1,500 / 2,250.5", 1500.0, 2250.5)]
    [InlineData("1.500 / 2.250,5", 1500.0, 2250.5)]
    [InlineData("1,500 / 1,234,567", 1500.0, 1234567.0)]
    [InlineData("750 / 1,000 / 1,250", 750.0, 1000.0, 1250.0)]
    [InlineData("750 / 1.000", 750.0, 1000.0)]
    [InlineData("74.030 / 74.002", 74.03, 74.002)]
    [InlineData("0,5 / 0.75", 0.5, 0.75)]
    [InlineData("1\u202F234,5 / 1'000 / −2,5E-3", 1234.5, 1000.0, -0.0025)]
    [InlineData("0 / 4.7% / 12 %", 0.0, 4.7, 12.0)]
    [InlineData("0.5 mm / 2mm", 0.5, 2.0)]
    [InlineData("00.47 / +.5 / １２", 0.47, 0.5, 12.0)]
    [InlineData("1 / NA / n/a / - / #N/A / None / NaN", 1.0, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN)]
    public void Numbers_AnySpelling_AreDecidedFromTheColumn(string cells, params double[] expected) =>
        Assert.Equal(expected, Of(cells).Numbers());

    [Theory]
    [InlineData("1,500 / 2,250", "`Decimal` comma for the first")]
    [InlineData("0,5 / 0.75 / 1,500", "could be 1.5 or 1500")]
    [InlineData("0.5 mm / 0.02 in", "same unit")]
    [InlineData("5% / 0.06", "same unit")]
    [InlineData("1 / 2 / 1,23,4", "'1,23,4' is not a number")]
    [InlineData("1 / 2 / 1e999", "'1e999' is not a number")]
    [InlineData("1 / 2 / inf", "'inf' is not a number")]
    [InlineData("1 / 2 / <3", "'<3' is not a number")]
    [InlineData("1 / 2 / #DIV/0!", "formula")]
    public void Numbers_InDoubt_AreRefused(string cells, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Of(cells).Numbers()).Message);

    [Fact]
    public void Numbers_DoubtfulMark_IsSettledByAnotherColumnOrTheOption()
    {
        Table table = Sample.Table("hours,wear / \"1,500\",0.5 / \"2,250\",0.7");
        Assert.Equal([1500, 2250], table.Columns[0].Numbers());
        Assert.Equal("thousands-mark", Assert.Single(table.Notes).Code);
        Table unproved = Sample.Table("unit;hours / A;1.500 / A;2.250");
        Assert.Equal([1.5, 2.25], unproved.Columns[1].Numbers());
        Assert.Contains("`Decimal` comma", Assert.Single(unproved.Notes).Message);
        Assert.Equal([1.5, 2.25], Sample.Table("hours;wear / 1,500;0,5 / 2,250;0,7").Columns[0].Numbers());
        Assert.Equal([1.5, 2.25], Of("1,500 / 2,250", new TableOptions { DecimalMark = DecimalMark.Comma }).Numbers());
        Assert.Equal([1500, 2250], Of("1,500 / 2,250", new TableOptions { DecimalMark = DecimalMark.Point }).Numbers());
    }

    [Fact]
    public void TryParse_PlainDigits_EqualsTheRuntimesParser()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = ((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-3, 12))).ToString(
                $"F{random.Next(18)}", CultureInfo.InvariantCulture);
            Assert.True(NumberCell.TryParse(Encoding.UTF8.GetBytes(text), out NumberCell number));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number.Value);
        }
    }

    [Theory]
    [InlineData("2024-02-03 / 2024/2/3 / 3 Feb 2024 / February 3rd, 2024 / 3 février 2024 / 03-FEB-24 / Sat, 3 Feb 2024", "2024-02-03")]
    [InlineData("03/02/2024 / 3.2.24 / 25/02/2024", "2024-02-03")]
    [InlineData("2/3/2024 / 2/25/2024", "2024-02-03")]
    [InlineData("August 2024 / août 2024 / 2024-08 / 08/2024 / Aug-24 / 1er août 2024", "2024-08-01")]
    [InlineData("2024-02-03T18:00:00 / 2024-02-03 6:00 PM / 2024-02-03T20:00:00.000+02:00 / 2024-02-03 18:00Z", "2024-02-03 18:00")]
    [InlineData("45325.75 / 45325.75", "2024-02-03 18:00")]
    [InlineData("20240203 / 20240203", "2024-02-03")]
    [InlineData("1706983200 / 1706983200", "2024-02-03 18:00")]
    public void Dates_AnySpelling_GiveTheDay(string cells, string expected)
    {
        double day = (DateTime.Parse(expected, CultureInfo.InvariantCulture) - DateTime.MinValue).TotalDays;
        double[] days = Of(cells).Dates();
        Assert.All(cells.Contains("25/", StringComparison.Ordinal) ? days[..^1] : days, read => Assert.Equal(day, read, 1e-8));
    }

    [Theory]
    [InlineData("01/02/2024 / 01/03/2024", "`DateOrder` day-first for 1 February 2024 or `DateOrder` month-first for 2 January 2024")]
    [InlineData("24-01-15 / 24-02-15", "`DateOrder` year-first")]
    [InlineData("13/02/2024 / 02/13/2024", "Write all dates in one way")]
    [InlineData("2024-02-28 / 2024-02-29 / 2024-02-30", "line 4, column 'x': '2024-02-30' is not a date")]
    public void Dates_InDoubt_AreRefused(string cells, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Of(cells).Dates()).Message);

    [Fact]
    public void Dates_DoubtfulOrder_IsSettledByAnotherColumnOrTheOption()
    {
        Assert.Equal(new DateOnly(2024, 2, 1).DayNumber, Sample.Table("a,b / 01/02/2024,25/01/2020").Columns[0].Dates()[0]);
        Assert.Equal(
            new DateOnly(2024, 1, 2).DayNumber, Of("01/02/2024", new TableOptions { DateOrder = DateOrder.MonthFirst }).Dates()[0]);
    }

    private static Column Of(string cells, TableOptions options = null) =>
        Sample.Table($"x / {cells}", (options ?? new TableOptions()) with { Separator = '\t' }).Columns[0];
}
