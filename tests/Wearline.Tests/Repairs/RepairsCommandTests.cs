using Wearline.Accuracy;
using Wearline.Files;
using Wearline.Repairs;

namespace Wearline.Tests.Repairs;

public class RepairsCommandTests
{
    [Theory]
    [InlineData("gap\n10\n5\n0\n15\n", null, "40")]
    [InlineData("failure,gap_days,event\n2,5,1\n1,10,1\n3,0,1\n5,10,0\n4,15,1\n", null, null)]
    [InlineData("age,event\n40,0\n15,1\n10,1\n15,1\n30,1\n", null, null)]
    [InlineData("date\n2024-01-11\n2024-01-16\n2024-01-16\n2024-01-31\n", "2024-01-01", "2024-02-10")]
    [InlineData("date\n2024-01-01\n2024-01-11\n2024-01-16\n2024-01-16\n2024-01-31\n", null, "2024-02-10")]
    [InlineData("installed,date\n2024-01-01,2024-01-11\n,2024-01-16\n,2024-01-16\n,2024-01-31\n", null, "2024-02-10")]
    public void Load_GapsAgesOrDates_GiveOneHistory(string text, string? start, string? end)
    {
        using var tool = new Tool();
        RepairRecords records = RepairsFile.Load(tool.Write("log.csv", text), new() { Start = start, End = end });
        Assert.Equal([10, 15, 15, 30], Assert.Single(records.Systems).Ages);
        Assert.Equal(40, records.Systems[0].End);
        Assert.Contains(records.Notes, note => note.Code == "same-time");
    }

    [Theory]
    [InlineData("hours\n10\n5\n20\n", 2, "line 3")]
    [InlineData("gap\n10\n-5\n20\n", 2, "line 3")]
    [InlineData("age,event\n10,1\n15,0\n20,1\n", 2, "line 3")]
    [InlineData("unit,age,event\nA,10,0\nB,15,0\n", 3, "no failure")]
    public void Analyze_UnfitLog_SaysWhereAndWhy(string text, int code, string expected)
    {
        using var tool = new Tool();
        Assert.Contains(expected, Tool.Refused(code, "repairs", "analyze", tool.Write("log.csv", text)));
    }

    [Fact]
    public void Geometric_Boeing7909_FindsNoSignificantTrend()
    {
        string text = Tool.Text("repairs", "geometric", Tool.Data("boeing-720-aircon.csv"), "--system", "7909");
        Assert.StartsWith("There is no significant trend: a = 1.036", text);
    }

    // Meeker and Escobar (1998), chapter 16.
    [Fact]
    public void Fit_Halfbeak_GivesThePublishedPowerLaw()
    {
        Node parameters = Tool.Json("repairs", "fit", Tool.Data("uss-halfbeak.csv"))["parameters"];
        Near.Relative(2.76, parameters["shape"]["value"], 2e-3);
        Near.Relative(5.45, parameters["scale"]["value"], 2e-3);
    }

    [Fact]
    public void Analyze_ValveSeats_CountsZeroGapsAndEnginesThatNeverFailed()
    {
        Node result = Tool.Json("repairs", "analyze", Tool.Data("valve-seats.csv"));
        Assert.Equal((41, 48), (result["unit_count"].Whole, result["failure_count"].Whole));
        Near.Relative(1.543, result["mean_cumulative"].Items[^1]["failures"]["value"], 1e-3);
        Assert.Contains("zero-gaps", Tool.NoteCodes(result));
    }

    [Fact]
    public void Analyze_SavedModel_ServesCountPolicyAndLife()
    {
        using var tool = new Tool();
        string[] costs = ["--replacement-cost", "8", "--repair-cost", "1"];
        string log = Path.Combine(Folders.Root, "examples", "simulated-compressor-repairs.csv");
        Node result = Tool.Json(["repairs", "analyze", log, "--out", tool.PathOf("m.json"), "--report", tool.PathOf("r.html"), .. costs]);
        Node policy = Tool.Json(["repairs", "policy", tool.PathOf("m.json"), .. costs]);
        Assert.Equal("worsening", result["trend"].Text);
        Near.Relative(result["policies"].Items[0]["cost_rate"]["upper"], policy["cost_rate"]["upper"], 1e-4);
        Assert.True(Tool.Json("repairs", "count", tool.PathOf("m.json"), "--at", "2000")["at"].Items[0]["failures"]["value"] > 0.5);
        Assert.True(Tool.Json("life", tool.PathOf("m.json"))["mean"]["se"] > 0);
        Assert.Contains("<svg", File.ReadAllText(tool.PathOf("r.html")));
    }
}
