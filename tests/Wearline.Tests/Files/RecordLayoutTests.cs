using Wearline.Accuracy;
using Wearline.Files;
using Wearline.Lifetimes;

namespace Wearline.Tests.Files;

/// <summary>Failure records as other tools lay them out.</summary>
public class RecordLayoutTests
{
    [Theory]
    [InlineData("two-columns", 2.18256, 1621.03)]
    [InlineData("cnsr", 2.18256, 1621.03)]
    [InlineData("cens", 2.18256, 1621.03)]
    [InlineData("start-end", 0.422753, 930.012)]
    [InlineData("modes", 1.8205, 2586.2)]
    public void Fit_AnotherToolsLayout_GivesItsEstimates(string name, double shape, double scale)
    {
        Records.AssertWeibull(Records.Weibull(name), shape, scale, 3e-5);
        Assert.Contains("taken as failure records", Tool.Text("check", Records.PathOf(name)));
    }

    [Theory]
    [InlineData("Number in State,State F or S,State End Time,Subset ID / 1,F,10,A / 1,F,20,B / 2,S,30,A")]
    [InlineData("Number in State,F or S,Time,Subset ID / 1,F,10,A / 1,F,20,B / 2,S,30,")]
    [InlineData("Number in State,Last Inspected,State F or S,State End Time / 1,10,F,10 / 1,20,F,20 / 2,25,S,30")]
    [InlineData("Start,End,Frequency / 10,10,1 / 20,20,1 / 30,*,2")]
    [InlineData("hours,failures,suspensions / 10,1,0 / 20,1,0 / 30,0,2")]
    [InlineData("Failures,Suspensions / 10,30 / 20,30")]
    [InlineData("hours,right_censored / 10,0 / 20,0 / 30,1 / 30,1")]
    [InlineData("failure_time,censored / 10,0 / 20,0 / 30,1 / 30,1")]
    [InlineData("hours,result / 10,Failure / 20,Failure / 30,Runout / 30,Runout")]
    [InlineData("hours,cause / 10,seal / 20,shaft / 30,none / 30,suspended")]
    [InlineData("running_hours,failed / 10,1 / 20,1 / 30,0 / 30,0")]
    [InlineData("hours,failed,running_cost / 10,1,7 / 20,1,8 / 30,0,9 / 30,0,9")]
    [InlineData("right_censored,failures / 30,10 / 30, / ,20")]
    [InlineData("hours / 10 / 20 / 30+ / 30+")]
    [InlineData("id,installed,failed,removed / a,2020-01-01,2020-01-11, / b,2020-01-01,2020-01-21, / c,2020-01-01,,2020-01-31 / "
        + "d,2020-03-01,,2020-03-31")]
    [InlineData("id,installed,end,status / a,2020-01-01,2020-01-11,F / b,2020-01-01,2020-01-21,F / c,2020-01-01,2020-01-31,S / "
        + "d,2020-03-01,2020-03-31,S")]
    public void Read_OneFleetInManyLayouts_GivesTheSameLives(string text)
    {
        LifeRecords records = LifetimesFile.Read(Sample.Table(text), new LifetimesFileOptions());
        IEnumerable<string> lives =
            records.Records.SelectMany(one => Enumerable.Repeat($"{one.Lower}{(one.IsExact ? "" : "+")}", one.Count));
        Assert.Equal("10 20 30+ 30+", string.Join(' ', lives));
    }

    [Theory]
    [InlineData("hours,cens / 10,1 / 20,0", "can mean failed or running")]
    [InlineData("hours,status / 10,C / 20,S", "complete or censored")]
    [InlineData("start,stop,event / 0,10,1 / 5,20,0", "watched from the one age")]
    [InlineData("hours,remark / 10,leak / 20,crack / 30,still running", "which column holds whether each unit failed")]
    [InlineData("id,installed,failed / a,2020-01-01,2021-01-01 / b,2020-01-01,", "`AsOf`")]
    [InlineData("id,installed,removed / a,2020-01-01,2021-01-01 / b,2020-01-01,2022-01-01", "did the units")]
    [InlineData("shipped,quantity,2026-01,2026-02 / 2026-01,5,3,4 / 2026-02,5,,1", "more units have come back")]
    public void Read_UnclearRecords_Asks(string text, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => LifetimesFile.Read(Sample.Table(text), new LifetimesFileOptions())).Message);

    [Fact]
    public void Predict_RecordsWithModes_ForecastsOnlyTheUnitsWithoutOne() => Assert.Equal(
        10,
        Tool.Json("predict", Records.PathOf("modes"), "--model", "weibull(shape=2, scale=2500)", "--horizon", "9")["units"].Items.Length);

    [Fact]
    public void Read_WarrantyChartWithAMonthStillToCome_EndsBeforeIt()
    {
        Table chart = Sample.Table("shipped,quantity,2026-02,2026-03,2026-04 / 2026-01,50,1,2, / 2026-02,50,,1,");
        Assert.Equal(2, LifetimesFile.Read(chart, new LifetimesFileOptions()).Records.Max(record => record.Lower));
    }

    [Fact]
    public void Read_SerialDaysThatAreNamed_AreDates()
    {
        var options = new LifetimesFileOptions { Installed = "installed", Time = "failed", AsOf = new DateOnly(2024, 1, 31) };
        LifeRecords records = LifetimesFile.Read(Sample.Table("installed,failed / 45292,45302 / 45292,"), options);
        Assert.Equal([LifeRecord.Failed(10), LifeRecord.Running(30)], records.Records);
    }

    [Fact]
    public void Fit_Dates_CountRunningUnitsToTheDay()
    {
        Node fit = Records.Weibull("dated-lives", "--as-of", "2026-12-20");
        Records.AssertWeibull(fit, 3.058772, 2673.245);
        Assert.Equal(30, Tool.Json("analyze", Records.PathOf("dated-lives"), "--as-of", "2026-12-20")["units"].Items.Length);
    }

    [Fact]
    public void Fit_WarrantyChartWithReturnsInTheMonthOfShipment_HoldsTheTruth()
    {
        Node fit = Records.Weibull("warranty", "--layout", "warranty");
        Records.AssertHolds(fit["parameters"]["shape"], 1.5);
        Records.AssertHolds(fit["parameters"]["scale"], 100);
        Assert.Equal("2027-01", fit["returns"].Items[0]["period"].Text);
    }

    [Fact]
    public void Fit_NevadaChart_GivesThePublishedReturns()
    {
        using var tool = new Tool();
        string chart = tool.Write("n.csv", "shipped_month,shipped,july,august,september\njune,100,3,3,5\njuly,140,,2,4\naugust,150,,,4\n");
        Node fit = Tool.Json("fit", chart, "--model", "weibull");
        Records.AssertWeibull(fit, 2.492776, 6.695053);
        Near.Relative(28.59, fit["returns"].Items[0]["expected"]["value"], 2e-4);
    }
}
