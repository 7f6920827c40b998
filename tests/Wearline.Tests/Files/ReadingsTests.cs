using Wearline.Degradation;
using Wearline.Files;

namespace Wearline.Tests.Files;

public class ReadingsTests
{
    private const string Clean = "A 0:0 10:0.5; B 0:0 10:0.7";

    [Theory]
    [InlineData("USURE (mm);Heures;Équipement / 0,5;10;A / 0,7;10;B / 0;0;B / 0;0;A")]
    [InlineData("id,SerialNo,OperatingHours,WearDepth,limit / 1,A,0,0,5 / 2,A,10,0.5,5 / 3,B,0,0,5 / 4,B,10,0.7,5")]
    [InlineData("site name,pump,t,y,unit / N,A,0,0,mm / N,A,10,0.5,mm / N,B,0,0,mm / N,B,10,0.7,mm")]
    [InlineData("gizmo,hours,celsius,x,inspector / A,0,20,0,Al / A,10,21,0.5,Bo / B,0,25,0,Bo / B,10,22,0.7,Al")]
    [InlineData("unit,hours,mm,failed / A,0,0,0 / A,10,0.5,0 / B,0,0,0 / B,10,0.7,1")]
    [InlineData("hours,remaining life (years),remaining thickness,unit / 0,9,0,A / 10,8,0.5,A / 0,9,0,B / 10,7,0.7,B")]
    [InlineData("unit,0 h,10 h,20 h / A,0,0.5, / B,0,0.7,")]
    public void Read_NoOptions_RecognisesTheColumns(string text) => Assert.Equal(Clean, Sample.Show(Sample.Read(text)));

    [Theory]
    [InlineData("hours,A,B,Mean / 0,0,0,0 / 10,0.5,0.7,0.6")]
    [InlineData("Gizmo,10,0 / A,0.5,0 / B,0.7,0")]
    [InlineData("name,site,wear_0,wear_10 / A,x,0,0.5 / B,x,0,0.7")]
    [InlineData("Unit,Wear, / ,0,10 / A,0,0.5 / B,0,0.7")]
    public void Read_Wide_WorksOutWhichWay(string text) =>
        Assert.Equal(Clean, Sample.Show(Sample.Read(text, new ReadingsFileOptions { Layout = Layout.Wide })));

    [Theory]
    [InlineData("unit,hours,cycles,wear / A,0,0,0 / A,1,9,1", "'hours' and 'cycles'. Name one with `Time`")]
    [InlineData("unit,hours,left,right / A,0,0,0 / A,1,9,1", "'left' and 'right'. Name one with `Value`")]
    [InlineData("unit,hours,wear,thickness / A,0,0,9 / A,1,1,8", "'wear' and 'thickness'. Name one with `Value`")]
    [InlineData("unit,year,month,wear / A,2019,3,0 / A,2020,1,1", "'month' and 'year'. Name one with `Time`")]
    [InlineData("hours,wear / 0,0 / 1,0.5 / 0,0 / 1,0.7", "`Unit` none")]
    [InlineData("hours,wear / 1,0.1 / 5,0.9 / 2,0.5 / 4,0.4", "`Unit` none")]
    [InlineData("hours,north,south / 0,0,0 / 1,0.5,0.7", "`Layout` unit-columns")]
    [InlineData("unit,hours,celsius,wear / A,0,80, / A,1,80,", "`Value`")]
    [InlineData("asset,hours,value,unit / A,0,1,mm / A,1,0.05,in", "Convert them to one unit")]
    [InlineData("unit,hours,wear / A,0,0 / A,1,<LOD / A,2,1", "as in <0.5")]
    [InlineData("unit,hours,wear / A,-1,0 / A,1,1", "line 2: hours is -1")]
    public void Read_InDoubt_ListsTheCandidatesAndTheOption(string text, string expected) =>
        Assert.Contains(expected, Sample.Refusal(text));

    [Theory]
    [InlineData("0,1,2 / 1,1.5,2.5 / 2,2.5,3", "`Layout` unit-rows")]
    [InlineData("unit,0,6 months,12 months,2 years / A,0,1,2,3 / B,0,1,2,4", "Write all times in one way")]
    [InlineData("unit,wear 0,wear 5,heat 0,heat 5 / A,0,1,2,3 / B,0,1,2,4", "give `Value`")]
    public void Read_WideInDoubt_Asks(string text, string expected) =>
        Assert.Contains(expected, Sample.Refusal(text, new ReadingsFileOptions { Layout = Layout.Wide }));

    [Fact]
    public void Read_NamesThatLookTheSame_AreOneUnit() =>
        Assert.Equal("Été 1 0:0 1:1 2:2", Sample.Show(Sample.Read("unit,age,wear / Été 1,0,0 / Été\u00A01,1,1 / E\u0301te\u0301 1,2,2")));

    [Theory]
    [InlineData("hours,wear / 0,0 / 2,0.9 / 5,1.5")]
    [InlineData("hours,wear / 2,0.9 / 0,0 / 5,1.5")]
    [InlineData("0 0 / 2 0.9 / 5 1.5")]
    public void Read_OneUnitBeyondDoubt_NeedsNoUnitColumn(string text) => Assert.Equal("1 0:0 2:0.9 5:1.5", Sample.Show(Sample.Read(text)));

    [Fact]
    public void Read_LimitsAndMissingCodes_AreKeptApartFromNumbers() => Assert.Equal(
        "A 0:0 1:<0.5 3:0.8",
        Sample.Show(
            Sample.Read("unit;age;wear / A;0;0 / A;1;< 0,5 / A;2;-999 / A;3;0,8", new ReadingsFileOptions { MissingValue = -999 })));

    [Fact]
    public void Read_SeveralUnitColumns_NameAUnitTogether() => Assert.Equal(
        "A / 1 0:0 5:1; A / 2 0:0",
        Sample.Show(Sample.Read("line,point,age,wear / A,1,0,0 / A,2,0,0 / A,1,5,1", new ReadingsFileOptions { Unit = "line,point" })));

    [Theory]
    [InlineData("unit,date,wear / A,2020-01-11,1 / A,2020-03-01,2", null, "A 0:1 50:2")]
    [InlineData("unit,installed,date,wear / A,2020-01-01,2020-01-08,1 / A,,2020-01-22,2", TimeUnit.Weeks, "A 1:1 3:2")]
    [InlineData("unit,built,year,wear / A,1990,2001,1 / A,1990,2004,2", null, "A 11:1 14:2")]
    [InlineData("unit,built,2003,2002,2001 / A,2002,2,1,9 / B,,3,,1", null, "A 0:1 1:2; B 0:1 2:3")]
    [InlineData("unit,date,time,wear / A,2020-01-01,08:00,1 / A,2020-01-01,20:00,2", TimeUnit.Hours, "A 0:1 12:2")]
    [InlineData("unit,hours,wear / A,0,1 / A,48,2", TimeUnit.Days, "A 0:1 2:2")]
    public void Read_Dates_CountFromInstallationElseTheFirstReading(string text, TimeUnit? unit, string expected) =>
        Assert.Equal(expected, Sample.Show(Sample.Read(text, new ReadingsFileOptions { TimeUnit = unit })));

    [Fact]
    public void Read_ReadingBeforeInstallation_IsLeftOutAloud()
    {
        const string Text = "unit,installed,date,wear / A,2020-01-05,2020-01-01,1 / A,2020-01-05,2020-01-08,2";
        Assert.Contains("line 2", Sample.Said(Sample.Read(Text), "likely-typo"));
        Assert.Equal("A 0:1 7:2", Sample.Show(Sample.Read(Text, new ReadingsFileOptions { Installed = "none" })));
    }

    [Theory]
    [InlineData("A,0,0, / A,10,4, / A,20,9,yes / A,30,3, / A,40,7,", "A (life 1) 0:0 10:4 20:9; A 10:3 20:7")]
    [InlineData("A,0,0,0 / A,10,8,0 / A,20,0,1 / A,30,3,0", "A (life 1) 0:0 10:8; A 0:0 10:3")]
    [InlineData("A,30,3, / A,20,0,x / A,20,9, / A,0,0, / A,10,4,", "A (life 1) 0:0 10:4 20:9; A 0:0 10:3")]
    [InlineData("A,0,0, / A,10,4, / A,15,,oui / A,20,1, / A,30,5,", "A (life 1) 0:0 10:4; A 5:1 15:5")]
    [InlineData("A,0,0, / A,10,4, / A,20,9,yes / A,5,1, / A,10,3,", "A (life 1) 0:0 10:4 20:9; A 5:1 10:3")]
    [InlineData("A,0,9, / A,10,6, / A,20,3,yes / A,30,8, / A,40,5,", "A (life 1) 0:9 10:6 20:3; A 10:8 20:5")]
    [InlineData("A,0,0,new / A,10,4, / A,20,9,yes", "A (life 1) 0:0 10:4 20:9")]
    public void Read_Replacements_SplitAUnitIntoLives(string rows, string expected) =>
        Assert.Equal(expected, Sample.Show(Sample.Read($"unit,hours,wear,replaced / {rows}")));

    [Theory]
    [InlineData("unit,installed,date,wear / A,2020-01-01,2020-01-03,1 / A,2020-01-01,2020-01-09,4 / A,2020-01-10,2020-01-12,1 / "
        + "A,2020-01-10,2020-01-15,2")]
    [InlineData("unit,installed,date,wear,action / A,2020-01-01,2020-01-03,1,seen / A,,2020-01-09,4, / A,,2020-01-10,,Replaced / "
        + "A,,2020-01-12,1, / A,,2020-01-15,2,")]
    public void Read_DatedReplacements_StartTheAgeAgain(string text) =>
        Assert.Equal("A (life 1) 2:1 8:4; A 2:1 5:2", Sample.Show(Sample.Read(text)));

    [Theory]
    [InlineData("0,0.3,61,1.1,1.5,1.9,2.4", "line 4, column 'wear' (unit A): 61 stands between 0.3 and 1.1; was 0.61 meant?")]
    [InlineData("0,0.3,0.6,1.1,1.5,1.9,24", "line 8, column 'wear' (unit A): 24 stands beside 1.9; was 2.4 meant?")]
    [InlineData("12,11.8,11.5,1.13,11.1,10.8,10.6", "line 5, column 'wear'")]
    [InlineData("120,11.8,11.5,11.3,11.1,10.8,10.6", "line 2, column 'wear'")]
    public void Read_SlippedDecimalMark_IsNamedAndKept(string levels, string expected)
    {
        Readings readings = Sample.Read(Path(levels));
        Assert.Contains(expected, Assert.Single(readings.Notes, note => note.Code == "likely-typo").Message);
        Assert.Equal(levels, string.Join(',', readings.Units[0].Values.ToArray().Select(Words.Exact)));
    }

    [Fact]
    public void Read_OtherSlips_AreNamed()
    {
        Assert.Contains(
            "line 4, column 'hours'",
            Sample.Said(Sample.Read("unit,hours,wear / A,0,0 / A,10,1 / A,200,2 / A,30,3 / A,40,4"), "likely-typo"));
        Assert.Contains("'p1' (line 3)", Sample.Said(Sample.Read("unit,hours,wear / P-1,0,0 / p1,1,1 / P-1,2,2"), "likely-typo"));
        Assert.Contains("line 12", Sample.Said(Sample.Read(Path("0,1,2,3,4,5,6,7,8,9,0,1,2")), "likely-replacement"));
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=0.5, scale=1)")]
    [InlineData("gamma-process(shape_rate=2, scale=1, exponent=3)")]
    [InlineData("wiener-process(drift=0.3, volatility=1)")]
    public void Read_SimulatedWear_RaisesNoFalseAlarm(string model)
    {
        string text = Tool.Text("simulate", model, "--units", "100", "--times", "1:12:1");
        Assert.Equal("columns", Assert.Single(Sample.Read(text).Notes).Code);
    }

    private static string Path(string levels) =>
        "unit,hours,wear" + string.Concat(levels.Split(',').Select((level, i) => $" / A,{i},{level}"));
}
