using Wearline.Degradation;
using Wearline.Files;
using Wearline.Prognosis;

namespace Wearline.Tests.Files;

public sealed class UnitTableTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("pilot_pressure", StressLink.Power)]
    [InlineData("composite_load", StressLink.Power)]
    [InlineData("site_temperature", StressLink.LogLinear)]
    [InlineData("design_pressure", StressLink.Power)]
    [InlineData("strain_rate", StressLink.Power)]
    [InlineData("attempts", StressLink.Power)]
    [InlineData("OvenTempC", StressLink.Arrhenius)]
    [InlineData("T (K)", StressLink.ArrheniusKelvin)]
    [InlineData("min_allowed_mm", null)]
    [InlineData("tmin", null)]
    [InlineData("pressure limit", null)]
    [InlineData("Lot no", null)]
    [InlineData("load_class", null)]
    public void NumericColumn_IsTriedAsAStressOrNamed(string header, StressLink? link)
    {
        string rows = string.Concat(Enumerable.Range(0, 4).Select(i => $"u{i},0,0,{20 + (i / 2)}\nu{i},5,{1 + i},{20 + (i / 2)}\n"));
        Readings readings = ReadingsFile.Load(tool.Write("a.csv", $"unit,hours,wear,{header}\n{rows}"));
        Assert.Equal(link, StressFinder.Find(readings, []).SingleOrDefault()?.Link);
        Assert.Equal(link is null, readings.Notes.Any(note => note.Code is "column-unused" or "columns" && note.Message.Contains(header)));
    }

    [Fact]
    public void Table_FollowsItsUnitsThroughLivesSubsetsAndCuts()
    {
        string file = tool.Write("a.csv", """
            line,point,date,wear,replaced,material
            L1,1,2020-01-01,,,brass
            L1,2,2020-01-01,0,,steel
            L1,2,2020-01-11,5,,
            L1,2,2020-01-21,0,yes,bronze
            L1,2,2020-01-31,1,,
            L2,1,2021-01-01,0,,iron
            L2,1,2021-01-03,1,,
            L2,1,2021-01-05,2,,
            """);
        Readings all = ReadingsFile.Load(file, new() { Unit = "line,point" });
        Assert.Contains(all.Notes, note => note.Code == "column-unused" && note.Message.Contains("'material'"));
        Assert.Equal(["line"], all.Table.Groups);
        Assert.Equal([ServiceStatus.Removed, ServiceStatus.Running, ServiceStatus.Running], all.Units.Select(unit => unit.Status));

        Readings some = all.InService().Thinned(2).In(TimeUnit.Hours).WithStartLevel(0);
        string Text(UnitReadings unit, string column) => some.Table.Attributes[column].Value[unit.Row];
        Assert.Equal(
            [("L1 / 2", "L1", "bronze", new DateOnly(2020, 1, 22)), ("L2 / 1", "L2", "iron", new DateOnly(2021, 1, 2))],
            some.Units.Select(unit => unit.First(1))
                .Select(unit => (unit.Name, Text(unit, "line"), Text(unit, "material"), unit.DateAt(24).Value)));
    }

    [Fact]
    public void Attributes_LargeFile_AreThoseOfItsRows()
    {
        const int Units = 70_000;
        string rows = string.Concat(Enumerable.Range(0, Units).Select(i => $"u{i},0,0,s{i % 7}\nu{i},10,1.25,s{i % 7}\n"));
        LargeFile file = LargeFile.Open(tool.Write("large.csv", $"unit,hours,wear,supplier\n{rows}"), new());
        Readings last = file.Map(block => block).ToArray()[^1];
        Assert.Contains(last.Notes, note => note.Code == "column-unused");
        Assert.All(last.Units, unit =>
            Assert.Equal($"s{int.Parse(unit.Name[1..], null) % 7}", last.Table.Attributes["supplier"].Value[unit.Row]));
    }
}
