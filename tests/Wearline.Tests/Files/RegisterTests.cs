using Wearline.Degradation;
using Wearline.Files;
using Wearline.Prognosis;

namespace Wearline.Tests.Files;

/// <summary>What a register says of its units, as it is read.</summary>
public sealed class RegisterTests : IDisposable
{
    private const string Walls = "cml,years,thickness,nominal,tmin / A,2,7.8,8,5 / A,4,7.6,8.0,5 / B,2,5.8,6,3.5 / B,4,5.5,6,3.5";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void PlainLimit_HoldsUnlessANumberIsGiven()
    {
        Readings readings = Sample.Read(Walls);
        Fleet own = Fleet.Prepare(readings, null);
        Assert.Equal([5, 3.5], own.Readings.Units.Select(unit => unit.Threshold));
        Assert.Equal("A 0:8 2:7.8 4:7.6; B 0:6 2:5.8 4:5.5", Sample.Show(own.Readings));

        // The mean start is 7, and the median allowance 2.75.
        Assert.Equal(4.25, own.Threshold.Level);

        Fleet common = Fleet.Prepare(readings, 4.0);
        Assert.All(common.Readings.Units, unit => Assert.Null(unit.Threshold));
        Assert.Contains("'tmin'", Sample.Said(common.Readings, "threshold-doubt"));
    }

    [Fact]
    public void PlainNominal_GivesWayToAStartLevel() =>
        Assert.Equal("A 0:9 2:7.8 4:7.6; B 0:9 2:5.8 4:5.5", Sample.Show(Sample.Read(Walls).WithStartLevel(9)));

    [Fact]
    public void Nominal_FarFromTheReadings_IsNamedAndNotUsed()
    {
        Readings readings = Sample.Read("cml,years,thickness,nominal / A,2,7.8,150 / A,4,7.6,150");
        Assert.Null(readings.Units[0].Start);
        Assert.Contains("'nominal'", Sample.Said(readings, "column-unused"));
    }

    [Fact]
    public void Register_GivesItsColumnsByName()
    {
        string register =
            tool.Write("r.csv", "tag,circuit,least,fitted,status\nB,C2,3,2020-01-01,removed\nA,C1,4,2019-01-01,running\nZ,C1,1,,\n");
        Readings readings = Sample.Read(
            "cml,date,thickness / A,2020-01-01,8 / A,2021-01-01,7 / B,2020-01-11,6 / C,2020-01-01,5",
            new() { Register = register, ThresholdColumn = "least", Groups = ["circuit"] });
        Assert.Equal("A 365:8 731:7; B 10:6; C 0:5", Sample.Show(readings));
        Assert.Equal([4, 3, null], readings.Units.Select(unit => unit.Threshold));
        Assert.Equal(["C1", "C2", null], readings.Table.Attributes["circuit"].Value);
        Assert.Equal(["A", "C"], readings.InService().Units.Select(unit => unit.Name));
        Assert.Contains("It lacks C. No readings were found for its line 4", Sample.Said(readings, "register"));
    }

    [Theory]
    [InlineData("cml,tmin\nA,1\nA,2\n", "line 3, column 'cml': 'A' is also at line 2")]
    [InlineData("cml,tmin\nX,1\nY,2\n", "names none of the units")]
    [InlineData("cml,other\nA,1\nB,2\n", "has no column 'tmin'")]
    public void Register_ThatCannotBeJoined_IsRefused(string text, string message) => Assert.Contains(
        message,
        Sample.Refusal("cml,years,wear / A,0,0 / A,1,1", new() { Register = tool.Write("r.csv", text), ThresholdColumn = "tmin" }));

    [Fact]
    public void Groups_TellApartUnitsOfOneName()
    {
        const string Text = "circuit,cml,years,wear / C1,1,0,0 / C1,1,1,1 / C2,1,0,0 / C2,1,1,2";
        Assert.Equal("C1 / 1 0:0 1:1; C2 / 1 0:0 1:2", Sample.Show(Sample.Read(Text, new() { Groups = ["circuit"] })));
        Assert.Equal("C1 / 1 0:0 1:1; C2 / 1 0:0 1:2", Sample.Show(Sample.Read(Text, new() { Groups = ["circuit", "cml"] })));
    }

    [Fact]
    public void Column_ThatAnAnalysisTakesUp_IsNoLongerCalledUnused()
    {
        Readings readings = Sample.Read("unit,years,wear,supplier,colour / A,0,0,X,red / A,1,1,X,red");
        Assert.Equal("Not used: column 'colour'.", Sample.Said(UnusedColumns.Without(readings, "supplier"), "column-unused"));
    }

    [Fact]
    public void DatedRegister_WithStatuses_IsNotTakenForFailureRecords()
    {
        string[] lines = File.ReadAllLines(Registers.Path("own-limits"));
        string text = string.Join('\n', lines.Select((line, i) => $"{line},{(i == 0 ? "status" : i == 8 ? "failed" : "running")}"));
        Assert.Equal(2, Tool.Json("analyze", tool.Write("a.csv", text), "--single-model", "--trend", "linear")["already_failed"].Whole);
    }

    [Fact]
    public void Status_OnARowWithoutAReading_DatesTheFailure()
    {
        Readings readings = Sample.Read(
            "unit,date,wear,status / A,2020-01-01,0,ok / A,2020-01-11,1,ok / A,2020-01-16,,failed / "
            + "B,2020-01-01,0, / B,2020-01-21,1,scrapped");
        Assert.Equal([15, null], readings.Units.Select(unit => unit.FailureAge));
        Assert.Equal([ServiceStatus.Failed, ServiceStatus.Removed], readings.Units.Select(unit => unit.Status));
    }

    [Fact]
    public void Status_WithAnUnknownWord_IsRefusedIfNamedAndElseWarnedOf()
    {
        const string Text = "unit,years,wear,status / A,0,0,running / A,1,1,failed / B,0,0,running / B,1,1,lost";
        Assert.Contains("line 5, column 'status': 'lost'", Sample.Refusal(Text, new() { Status = "status" }));
        Assert.Contains("'lost'", Sample.Said(Sample.Read(Text), "status-unclear"));
    }

    [Fact]
    public void AsOf_LeavesOutWhatCameLater()
    {
        Readings readings = Sample.Read(
            "unit,date,wear,replaced,status / A,2020-01-01,0,,failed / A,2020-01-11,5,,failed / A,2020-01-21,0,yes,failed",
            new() { AsOf = new DateOnly(2020, 1, 15) });
        Assert.Equal("A 0:0 10:5", Sample.Show(readings));
        Assert.Equal((14, ServiceStatus.Running), (readings.Units[0].Now, readings.Units[0].Status));
        Assert.Contains("needs dated readings", Sample.Refusal(Walls, new() { AsOf = new DateOnly(2020, 1, 15) }));
    }

    [Theory]
    [InlineData("11/32", 0.34375)]
    [InlineData("1 1/2", 1.5)]
    [InlineData("1-3/8\"", 1.375)]
    [InlineData("7.62mm (U)", 7.62)]
    public void Level_AsInspectorsWriteIt_IsRead(string cell, double value) =>
        Assert.Equal(value, Sample.Read($"unit;miles;tread\nA;0;{cell}\nA;10;{cell}").Units[0].Values[0]);

    [Fact]
    public void RenewalThickness_IsALimit()
    {
        Readings readings =
            Sample.Read("CML,Renewal Thickness,1-Jun-2008,1-Jun-2002,1-Jun-2000 / 01A,5.08,7.62mm (U),8.38mm (R),8.43mm (U)");
        Assert.Equal(5.08, Fleet.Prepare(readings, null).Threshold.Level);
        Assert.Equal([8.43, 8.38, 7.62], readings.Units[0].Values.ToArray());
    }

    [Fact]
    public void Counter_ThatRanOver_IsUnwrapped()
    {
        Readings readings = ReadingsFile.Load(Registers.Path("counter-wrap"));
        Assert.Equal(65_536 + 10_077, readings.Units[0].Times[^1]);
        Assert.Equal(0, new Survey(readings).Reversals.Count);
        Assert.Contains("falls while 'date' rises", Sample.Said(readings, "counter"));
    }

    [Fact]
    public void Counter_ThatWasReset_IsNamed() => Assert.Contains(
        "line 5. Readings were sorted",
        Sample.Said(
            Sample.Read("unit,date,hours,wear / A,2020-01-01,0,0 / A,2021-01-01,3000,1 / A,2022-01-01,6000,2 / A,2023-01-01,5900,3"),
            "counter"));

    [Fact]
    public void Counter_ThatBeganBeforeThePart_CountsFromTheFirstReading()
    {
        Assert.Equal(40_000, ReadingsFile.Load(Registers.Path("tyres-first-set")).Units[0].Times[^1]);
        Assert.Equal(100_000, ReadingsFile.Load(Registers.Path("tyres-first-set"), new() { Installed = "none" }).Units[0].Times[^1]);
        Assert.Equal("A 0:1 5:2", Sample.Show(Sample.Read("unit,hours,wear / A,70,1 / A,75,2", new() { Installed = "first" })));
    }

    [Fact]
    public void NoisyReadings_ShowNoMaintenance()
    {
        var process =
            WearModels.Create(Wearline.Models.ExpressionParser.Parse("gamma-process(shape_rate=2, scale=0.1, gauge_sd=0.4)"));
        for (int seed = 1; seed <= 20; seed++)
        {
            Readings readings = process.Simulate(30, [1, 2, 3, 4, 5, 6, 7, 8], seed);
            Assert.Empty(Restorations.In(readings, WrongReadings.Of(readings)).Found);
        }
    }

    [Fact]
    public void AsFoundFiles_AreReadOrGetAHintThatWorks()
    {
        string folder = Path.Combine(Path.GetDirectoryName(Tool.Data("gaas-laser.csv")), "as-found");
        Assert.Equal("Byte Error Rate", ReadingsFile.Load(Path.Combine(folder, "DiskBer.csv")).Source.ValueLabel);
        Assert.Contains("'VISIT_DATE'", Tool.Refused(2, "check", Path.Combine(folder, "ltpp_flexible_AK.csv")));
        Assert.Equal(3, ReadingsFile.Load(Path.Combine(folder, "three_way_chains.csv"), new() { Value = "depth" }).Units[0].Count);
    }
}
