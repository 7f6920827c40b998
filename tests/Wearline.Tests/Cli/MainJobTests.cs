using Wearline.Accuracy;

namespace Wearline.Tests.Cli;

public sealed class MainJobTests : IDisposable
{
    private const string Gamma = "gamma-process(shape_rate=2, scale=0.5)";
    private static readonly string Example = Path.Combine(Folders.Root, "examples", "simulated-pumps.csv");

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Analyze_ThenTheOtherCommandsOnItsSavedModel_Agree()
    {
        string model = tool.PathOf("model.json");
        string[] costs = ["--threshold", "10", "--preventive-cost", "1", "--failure-cost", "5"];
        Node all = Tool.Json(["analyze", Example, .. costs, "--out", model]);
        Assert.Equal(500.0, all["horizon"]);
        Assert.Equal([0.1, 0.5, 0.9], all["life"]["quantiles"].Items.Select(quantile => (double)quantile["p"]));

        Near.Relative(all["life"]["mean"]["upper"], Tool.Json("life", model, "--threshold", "10")["mean"]["upper"], 1e-7);
        Near.Relative(all["policies"].Items[0]["interval"]["se"], Tool.Json(["policy", "age", model, .. costs])["interval"]["se"], 1e-6);
        Node fleet = Tool.Json("predict", Example, "--model", model, "--threshold", "10", "--horizon", "500");
        Near.Relative(all["units"].Items.Sum(unit => unit["failure_probability"]), fleet["expected_failures"], 1e-7);
    }

    [Fact]
    public void Predict_WithOut_WritesRowsInTheFilesOrder()
    {
        string file = tool.Write("fleet.csv", "unit,time,level\nz,0,0\nz,4,6\na,0,0\na,3,11\n");
        Node result =
            Tool.Json("predict", file, "--model", Gamma, "--threshold", "10", "--horizon", "3", "--out", tool.PathOf("units.csv"));
        string[] lines = File.ReadAllLines(tool.PathOf("units.csv"));
        Assert.False(result.Has("units"));
        Assert.Equal("unit,time,level,failure_probability,remaining_p05,remaining_p50,remaining_p95,status", lines[0]);
        Assert.StartsWith("z,4,6,0.1912360620", lines[1]);
        Assert.Equal("a,3,11,1,0,0,0,failed", lines[2]);
    }

    [Fact]
    public void Predict_PlannedStress_ChangesOnlyTheFuture()
    {
        const string Model = "gamma-process(shape_rate=2, scale=0.5, stress=[power(name=load, reference=1)], load_effect=1)";
        string file = tool.Write("fleet.csv", "unit,load,time,level\na,1,0,0\na,1,4,6\n");
        string[] command = ["predict", file, "--model", Model, "--threshold", "10", "--horizon", "1"];
        double Median(params string[] more) => Tool.Json([.. command, .. more])["units"].Items[0]["remaining_p50"];
        Near.Relative(Median() / 2, Median("--use", "load=2"), 1e-9);
        Assert.Contains("'speed'", Tool.Refused(2, [.. command, "--use", "speed=2"]));
    }

    [Fact]
    public void Simulate_OneSeed_GivesOneFileThatFitReads()
    {
        string[] command = ["simulate", Gamma, "--units", "200", "--times", "1:5:1", "--seed", "4"];
        Assert.Equal(Tool.Text(command), Tool.Text(command));
        Outcome fit = Tool.Pipe(Tool.Text(command), "fit", "-", "--model", "gamma-process", "--json");
        Near.Relative(2, new Node(System.Text.Json.JsonElement.Parse(fit.Output))["parameters"]["shape_rate"]["value"], 0.15);
    }

    [Fact]
    public void Report_LargeFleet_StaysSmall()
    {
        Tool.Text("simulate", Gamma, "--units", "20000", "--times", "2,4,6", "--out", tool.PathOf("fleet.csv"));
        Tool.Text("analyze", tool.PathOf("fleet.csv"), "--threshold", "10", "--single-model", "--report", tool.PathOf("r.html"));
        Assert.InRange(new FileInfo(tool.PathOf("r.html")).Length, 20_000, 500_000);
    }

    [Theory]
    [InlineData("1,5", "life", Gamma, "--threshold", "1,5")]
    [InlineData("NaN", "life", Gamma, "--threshold", "NaN")]
    [InlineData("--threshold", "life", Gamma)]
    [InlineData("already past", "life", Gamma, "--threshold", "-1")]
    [InlineData("--treshold", "life", Gamma, "--treshold", "1")]
    [InlineData("'scal'", "life", "weibull(shape=2, scale=1, scal=3)")]
    [InlineData("shape must be a number above 0; got -2", "life", "weibull(shape=-2, scale=1)")]
    [InlineData("character 10", "life", "weibull(2, 1)")]
    [InlineData("no model 'webull'", "life", "webull(shape=2, scale=1)")]
    [InlineData("no file", "fit", "absent.csv", "--model", "gamma-process")]
    [InlineData("--failure-cost", "policy", "age", "weibull(shape=2, scale=1)", "--preventive-cost", "1")]
    [InlineData("above the one before", "simulate", Gamma, "--units", "2", "--times", "2,1")]
    public void AnyCommand_WrongUse_Exits2AndSaysWhy(string expected, params string[] command) =>
        Assert.Contains(expected, Tool.Refused(2, command));

    [Fact]
    public void AnyCommand_OneOutputCannotBeWritten_LeavesEveryFileAsItWas()
    {
        string model = tool.Write("model.json", "kept");
        Tool.Refused(2, "fit", Example, "--model", "gamma-process", "--out", model, "--report", tool.PathOf("absent/r.html"));
        Assert.Equal("kept", File.ReadAllText(model));
        Assert.Single(Directory.GetFiles(tool.Folder));

        string input = tool.Write("in.csv", File.ReadAllText(Example));
        Assert.Contains("overwritten", Tool.Refused(2, "fit", input, "--model", "gamma-process", "--out", input));
    }

    [Fact]
    public void Fit_OneStep_Exits3() =>
        Assert.Contains(
            "two steps", Tool.Refused(3, "fit", tool.Write("a.csv", "unit,time,level\na,0,0\na,1,1\n"), "--model", "gamma-process"));
}
