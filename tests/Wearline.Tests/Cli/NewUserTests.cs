using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Prognosis;

namespace Wearline.Tests.Cli;

/// <summary>The mistakes of a first day, each of which must be pointed out and not answered with confidence.</summary>
public sealed class NewUserTests : IDisposable
{
    private static readonly string[] Costs = ["--preventive-cost", "1", "--failure-cost", "5"];

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("engine,days,event\nA,10,1\nA,35,1\nA,50,0\nB,22,1\nB,48,0\nC,8,1\nC,30,1\nC,41,1\nC,52,0", true)]
    [InlineData("days,event\n3,1\n8,1\n8,1\n15,1\n22,1\n24,1\n31,1\n40,0", true)]
    [InlineData("lot,days,event\nA,10,1\nA,35,0\nA,50,0\nB,22,1\nB,48,1\nC,8,1\nC,30,1\nC,41,1\nC,52,0", false)]
    public void Analyze_LogOfRepairs_PointsToTheRepairsCommand(string rows, bool isLog) =>
        Assert.Equal(isLog, Tool.Text("analyze", tool.Write("log.csv", rows)).Contains("log of repairs"));

    [Fact]
    public void Check_FailureRecords_DoesNotReadTheCountsAsWear() =>
        Assert.Contains(
            "3 failures among 15 units", Tool.Text("check", tool.Write("lives.csv", "hours,event,count\n50,1,1\n70,0,12\n90,1,2")));

    [Theory]
    [InlineData(0.05, false)]
    [InlineData(0.03, true)]
    [InlineData(0.1, true)]
    public void LifeChecks_ModelThatTheFailuresContradict_IsUnusable(double scale, bool isUnusable)
    {
        Readings readings = Fleets.Simulate("gamma-process(shape_rate=10, scale=0.05)", 40, 12);
        var checks = new LifeChecks(Fit.Known<WearProcess>(new GammaProcess(10, scale)), Fleet.Prepare(readings, 6));
        Assert.Equal(isUnusable, checks.Unusable() is { Passed: false });
    }

    [Fact]
    public void LifeChecks_LifeWithoutScatterThatTheFailuresContradict_IsUnusable()
    {
        // The model has every unit fail at 14, after the last reading, and a few did before it.
        Readings readings = Fleets.Simulate("gamma-process(shape_rate=10, scale=0.05)", 40, 12);
        var checks = new LifeChecks(Fit.Known<WearProcess>(new WienerProcess(0.5, 1e-5)), Fleet.Prepare(readings, 7));
        Assert.Contains("at one age", checks.Unusable().Message);
    }

    [Fact]
    public void Analyze_LasersWithTheirTypingError_GivesNoAdviceAndSavesTheWarning()
    {
        string[] file = [Tool.Data("as-found/GaAs_Laser.xlsx"), "--sheet", "Sheet2", "--trend", "power"];
        Assert.StartsWith("Verdict: do not plan", Tool.Text(["analyze", .. file, "--threshold", "10", "--out", tool.PathOf("model.json")]));
        Assert.Contains("\"unusable\"", File.ReadAllText(tool.PathOf("model.json")));
    }

    [Fact]
    public void SavedLaw_FewEarlyFailures_KeepsItsWarningsAndIsNeverCertain()
    {
        string rows =
            "hours,event,count\n230,1,1\n340,1,1\n420,1,1\n990,1,1\n1010,1,1\n1500,1,1\n300,0,700\n700,0,700\n1100,0,250\n1600,0,30";
        Assert.Contains(
            "the best interval is", Tool.Text(["analyze", tool.Write("lives.csv", rows), .. Costs, "--out", tool.PathOf("law.json")]));
        Assert.Contains("The records end at the age of 1600", Tool.Text("life", tool.PathOf("law.json")));
    }

    [Fact]
    public void Estimate_ProbabilityThatRoundsToOne_ReachesTheEdgeOfTheRegion()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit("weibull", LifeRecords.From([.. new[] { 9.0, 10, 11 }.Select(LifeRecord.Failed)]));
        Estimate failed = fit.Estimate(life => life.Cdf(15), Domain.Probability);
        Assert.Equal(1, failed.Value);
        Assert.InRange(failed.Lower.Value, 0.5, 1 - 1e-6);
    }

    [Fact]
    public void Life_SavedModelUsedBeyondItsStresses_SaysSo()
    {
        IEnumerable<string> rows = Fleets.Simulate("gamma-process(shape_rate=3, scale=0.3)", 10, 5).Rows()
            .Select(row => $"{row.Unit},{row.Time},{row.Value},{(row.Unit is "1" or "2" or "3" ? 60 : 80)}");
        string file = tool.Write("hot.csv", string.Join('\n', rows.Prepend("unit,time,level,celsius")));
        Tool.Text("fit", file, "--model", "gamma-process", "--stress", "celsius", "--out", tool.PathOf("hot.json"));
        string Life(int celsius) => Tool.Text("life", tool.PathOf("hot.json"), "--threshold", "5", "--use", $"celsius={celsius}", "--json");
        Assert.Contains("between 60 and 80", Life(20));
        Assert.DoesNotContain("stress-extrapolation", Life(70));
    }

    [Fact]
    public void Analyze_StepStressTest_CountsFailuresUnderEachUnitsWholeHistory()
    {
        Readings readings = Fleets.Simulate(
            "gamma-process(shape_rate=3, scale=0.1, stress=[log-linear(name=load, reference=1, profile=[1, 2, 3], changes=[3, 6])], "
            + "load_effect=1)",
            40, 9);
        Fit<WearProcess> fit = WearModels.Fit("gamma-process", readings, new() { Stresses = [new StressFactor("load")] });
        Assert.True(new LifeChecks(fit, Fleet.Prepare(readings, 8)).Failures().Passed);

        Readings hotter = Readings.From([new("A", 0, 0), new("A", 1, 1)], new Dictionary<string, double[]> { ["load"] = [5, 5] });
        Assert.Contains(FleetForecast.Of(fit, hotter, 8, 1).Notes, note => note.Code == "stress-extrapolation");
        Assert.Empty(FleetForecast.Of(fit, readings, 8, 1).Notes);
    }

    [Fact]
    public void Check_ReadingsWithAStatus_AreReadings() => Assert.Contains(
        "4 readings of 2 units",
        Tool.Text("check", tool.Write("pumps.csv", "pump,hours,wear,status\nA,0,0,ok\nA,50,1.5,failed\nB,0,0,ok\nB,50,0.7,ok")));

    [Fact]
    public void Advise_SimulatedInspection_HoldsWhatOtherSeedsChoose()
    {
        Readings readings = Fleets.Simulate("gamma-process(shape_rate=3, scale=0.3, rate_cv=0.2)", 400, 5);
        Fit<GammaProcess> fit = GammaProcess.Fit(readings, new ProcessOptions { RandomEffect = true });
        ConditionBasedReplacement Policy(long seed) => new(0.05, 1, 5) { Seed = seed, Runs = 4000 };
        Estimate level = Policy(1).Advise(fit, 10).PreventiveThreshold.Value;
        int held =
            Enumerable.Range(2, 5).Count(seed => level.Holds(((Optimum)Policy(seed).Optimize(fit.Model, 10)).PreventiveThreshold.Value));
        Assert.InRange(held, 4, 5);
    }

    [Theory]
    [InlineData("'wearline fit'", "analyze", "x.csv", "--model", "weibull")]
    [InlineData("--replacement-cost", "repairs", "analyze", "x.csv", "--preventive-cost", "1")]
    public void AnyCommand_OptionOfAnother_NamesTheRightOne(string expected, params string[] command) =>
        Assert.Contains(expected, Tool.Refused(2, command));

    [Fact]
    public void StatesFit_Dates_GivesRatesPerYear()
    {
        // Two of four units move within 1461 days, which are four years.
        string rows = string.Join('\n', "ABCD".Select((unit, i) => $"{unit},2001-03-0{i + 1},1\n{unit},2005-03-0{i + 1},{1 + (i % 2)}"));
        string file = tool.Write("grades.csv", $"unit,date,state\n{rows}");
        Near.Relative(Math.Log(2) / 4, Tool.Json("states", "fit", file, "--transitions", "1-2")["parameters"]["rate_1_2"]["value"], 1e-6);
    }

    [Fact]
    public void Table_InfinityInTheFirstRow_IsNotTakenForAHeader() =>
        Assert.Contains("line 2", Tool.Refused(2, "populations", "sites", tool.Write("sites.csv", "site,rate\nA,inf\nB,1\nA,2\nB,3\nA,4")));

    [Fact]
    public void Spearman_ColumnOfRemarks_IsPassedOver() =>
        Near.Relative(
            0.8,
            Tool.Json("populations", "spearman", tool.Write("xy.csv", "x,y,remark\n1,1,ok\n2,3,\n3,2,late\n4,4,ok"))["test"]["rho"],
            1e-12);
}
