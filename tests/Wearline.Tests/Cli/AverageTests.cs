using Wearline.Accuracy;

namespace Wearline.Tests.Cli;

/// <summary>What an analysis saves and says, on made-up readings whose right answers are known.</summary>
public sealed class AverageTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Analyze_TwoSuppliers_GivesEachItsLife()
    {
        Node analysis = Analyze("supplier", "10");
        Assert.Equal(["A", "B"], analysis["groups"].Items.Select(group => group["name"].Text));
        AssertHolds(12.6, analysis["groups"].Items[0]["life"]["quantiles"].Items[0]["time"]);
        AssertHolds(6.1, analysis["groups"].Items[1]["life"]["quantiles"].Items[0]["time"]);
        Assert.True(analysis["groups"].Items[1]["life"]["quantiles"].Items[0]["time"]["upper"] < 7.5);
    }

    [Fact]
    public void Analyze_NoThinning_SaysSoAndBoundsTheRate()
    {
        string text = Tool.Text("analyze", Fixture("no-thinning"), "--threshold", "5").ReplaceLineEndings(" ");
        Assert.Contains("no measurable loss", text);
        Assert.Contains("0.0037 a year", text);
        Assert.DoesNotContain("replace", text);
    }

    [Fact]
    public void Analyze_DroppedReadings_NamesThemAndGivesThemNoWeight()
    {
        Node analysis = Analyze("zero-capacity", "0.88");
        string note = analysis["notes"].Items.Single(one => one["code"].Text == "wrong-readings")["message"].Text;
        Assert.Contains("line 48 (0) and line 156 (0)", note);
        Assert.Equal("caution", analysis["verdict"].Text);
        Assert.Equal(0, analysis["already_failed"].Whole);
        Near.Relative(202, analysis["units"].Items[5]["remaining_p50"], 0.1);
    }

    [Fact]
    public void Analyze_BiasedSurveys_NamesThem() =>
        Assert.Contains("survey-bias", Tool.NoteCodes(Analyze("crew-bias", "4.5", "--start-level", "8.2")));

    [Fact]
    public void Analyze_WholePercents_TellsTheUnitsApart()
    {
        double[] truth = [4364, 3796, 4366, 3405, 6058, 4810];
        foreach ((Node unit, double left) in Analyze("whole-percent", "100")["units"].Items.Zip(truth))
        {
            Near.Relative(left, unit["remaining_p50"], 0.15);
        }
    }

    [Fact]
    public void Analyze_RunningIn_HoldsTheTrueB10() => AssertHolds(14.3, Analyze("running-in", "10")["life"]["quantiles"].Items[0]["time"]);

    [Fact]
    public void Analyze_Pipeline_ExpectsAHandfulOfFailures() => Assert.InRange(
        Tool.Json("analyze", Tool.Data("paths/pipeline-ili.csv"), "--threshold", "80", "--horizon", "8")["expected_failures"], 0.01, 10.0);

    [Fact]
    public void SavedAverage_GivesWhatTheAnalysisGave_InEveryCommand()
    {
        (string readings, string model) = (Fixture("late-first-look"), tool.PathOf("model.json"));
        Node analysis = Tool.Json("analyze", readings, "--threshold", "10", "--horizon", "1", "--out", model);
        Near.Relative(1, analysis["average"].Items.Sum(member => member["weight"]), 1e-12);
        AssertHolds(10.35, analysis["life"]["quantiles"].Items[1]["time"]);
        Near.Relative(analysis["life"]["mean"]["value"], Tool.Json("life", model, "--threshold", "10")["mean"]["value"], 1e-9);
        Node predicted = Tool.Json("predict", readings, "--model", model, "--threshold", "10", "--horizon", "1");
        Near.Relative(analysis["expected_failures"], predicted["expected_failures"], 1e-9);
        Node policy = Tool.Json("policy", "age", model, "--threshold", "10", "--preventive-cost", "1", "--failure-cost", "5");
        Assert.InRange(policy["interval"]["value"], 3.0, analysis["life"]["quantiles"].Items[1]["time"]["value"]);
        Assert.Equal(6, Tool.Json("simulate", model, "--units", "2", "--times", "1,2", "--out", tool.PathOf("made.csv"))["reading_count"]
            .Whole);
    }

    [Fact]
    public void Analyze_WithoutAThreshold_GivesAModelAndNoLives()
    {
        string json = Tool.Text("analyze", Fixture("two-surveys"), "--json");
        Assert.Contains("\"average\"", json);
        Assert.DoesNotContain("\"life\"", json);
        Assert.Contains("--threshold", Tool.Refused(2, "analyze", Fixture("two-surveys"), "--horizon", "3"));
    }

    [Fact]
    public void Forecast_UnderAWienerProcess_GivesNormalQuantilesInTheOrderAskedFor()
    {
        string readings = tool.Write("in.csv", "unit,hours,wear\nA,0,0\nA,4,5\nB,0,0\nB,2,1");
        string at = tool.Write("at.csv", "unit,time\nB,6\nA,13\nB,3");
        Tool.Text(
            "forecast", readings, "--model", "wiener-process(drift=1, volatility=0.5)", "--at", at, "--quantiles", "0.025,0.5",
            "--out", tool.PathOf("out.csv"));
        string[][] rows = [.. File.ReadAllLines(tool.PathOf("out.csv")).Select(line => line.Split(','))];
        Assert.Equal(["unit", "time", "level_p02.5", "level_p50"], rows[0]);
        Assert.Equal(["B", "A", "B"], rows[1..].Select(row => row[0]));
        foreach ((string[] row, (double mean, double sd)) in rows[1..].Zip([(5, 1), (14, 1.5), (2, 0.5)]))
        {
            Assert.InRange((double.Parse(row[2], null) - mean) / sd, -2.13, -1.79);
            Assert.InRange((double.Parse(row[3], null) - mean) / sd, -0.08, 0.08);
        }
    }

    [Fact]
    public void Forecast_AtADateAndAsRead_AddsTheGaugesError()
    {
        string readings = tool.Write("in.csv", "unit,date,wear\nA,2024-01-01,0\nA,2024-01-11,10");
        double Width(params string[] more)
        {
            const string Model = "wiener-process(drift=1, volatility=0.01, gauge_sd=1)";
            Node row = Tool.Json(["forecast", readings, "--model", Model, "--at", "2024-01-31", .. more])["rows"].Items.Single();
            Assert.Equal(30.0, row["time"]);
            return row["level_p95"] - row["level_p05"];
        }

        Assert.InRange(Width(), 0.1, 0.3);
        Near.Relative(2 * 1.645, Width("--as-read"), 0.06);
    }

    [Theory]
    [InlineData("2030-01-01", "needs ages")]
    [InlineData("soon", "there is no file 'soon'")]
    [InlineData("at.csv", "no readings of a unit 'C'")]
    public void Forecast_AtWhatCannotBe_IsRefused(string at, string expected)
    {
        string readings = tool.Write("in.csv", "unit,hours,wear\nA,0,0\nA,4,5");
        at = at == "at.csv" ? tool.Write(at, "unit,time\nC,6") : at;
        Assert.Contains(expected, Tool.Refused(2, "forecast", readings, "--model", "wiener-process(drift=1, volatility=1)", "--at", at));
    }

    // Straight wear up to age 8 and thrice as fast after it: units left out are forecast by a model that has seen that, and the past is
    // not.
    [Fact]
    public void Backtest_AheadInTime_DoesNotSeeTheFuture()
    {
        IEnumerable<string> rows = Fleets.Simulate("gamma-process(shape_rate=50, scale=0.02, knots=[8], slope_2=3)", 12, 10).Rows()
            .Select(row => $"{row.Unit},{row.Time},{row.Value}");
        string file = tool.Write("knee.csv", string.Join('\n', rows.Prepend("unit,years,wear")));
        Node backtest = Tool.Json("backtest", file, "--folds", "2");
        Assert.True(backtest["model"]["level"]["coverage90"] > 0.8);
        Assert.True(backtest["ahead"]["level"]["coverage90"] < 0.7);
    }

    private static string Fixture(string name) => Path.Combine(Folders.Root, "tests", "Wearline.Tests", "Cli", "readings", $"{name}.csv");

    private static Node Analyze(string name, string threshold, params string[] more) =>
        Tool.Json(["analyze", Fixture(name), "--threshold", threshold, .. more]);

    private static void AssertHolds(double truth, Node estimate) => Assert.InRange(truth, estimate["lower"], estimate["upper"]);
}
