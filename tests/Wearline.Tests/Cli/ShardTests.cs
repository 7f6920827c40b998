using System.Text.Json.Nodes;

namespace Wearline.Tests.Cli;

public sealed class ShardTests : IDisposable
{
    private const string Model = "gamma-process(shape_rate=2, scale=0.5)";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData(2, 1)]
    [InlineData(300, 0)]
    [InlineData(30_000, 1)]
    public void Merge_ShardsOfAForecast_GiveTheUnshardedAnswerExactly(int units, int first) => AssertMerges(Predict(Fleet(units)), first);

    [Fact]
    public void Merge_ShardsOfAPlan_GiveTheUnshardedAnswerExactly() => AssertMerges(
        [
            "plan", Fleet(20), "--model", Model, "--threshold", "10", "--preventive-cost", "1.1", "--failure-cost", "5.3", "--period", "3",
            "--runs", "200", "--budget", "4", "--lead-time", "2", "--windows", "1,4,7",
        ],
        first: 1);

    [Fact]
    public void Merge_ShardsOfAPlanFromAges_KeepOddNames() => AssertMerges(
        [
            "plan", tool.Write("ages.csv", "unit,age\n\"a, b\",10\n=1+1,50\n6\" pipe,70\nNo 4,0\n"),
            "--model", "weibull(shape=3, scale=80)",
            "--preventive-cost", "1", "--downtime-cost", "0.3", "--period", "10", "--runs", "200",
        ],
        first: 0);

    [Fact]
    public void Merge_AnIncompleteOrMixedSet_IsRefusedByName()
    {
        string[] command = Predict(Fleet(50));
        string[] parts = Shards(command, 1);
        string Refusal(params string[] files) => Tool.Refused(2, ["merge", .. files, "--out", tool.PathOf("all.csv")]);
        Assert.Contains("missing: 2", Refusal(parts[0], parts[2]));
        Assert.Contains("Shard 1 of 3 is given twice", Refusal([.. parts, parts[0]]));

        Tool.Text([.. command[..^1], "5", "--shard", "2/3", "--out", tool.PathOf("other.csv")]);
        Assert.Contains("different inputs", Refusal(parts[0], tool.PathOf("other.csv"), parts[2]));
        File.AppendAllText(command[1], "51,0,0\n");
        Tool.Text([.. command, "--shard", "2/3", "--out", tool.PathOf("other.csv")]);
        Assert.Contains("different inputs", Refusal(parts[0], tool.PathOf("other.csv"), parts[2]));

        File.WriteAllLines(parts[1], File.ReadAllLines(parts[1])[..^1]);
        Assert.Contains("cut short", Refusal(parts));
        Assert.False(File.Exists(tool.PathOf("all.csv")));
    }

    private static string[] Predict(string fleet) => ["predict", fleet, "--model", Model, "--threshold", "10", "--horizon", "4"];

    private string Fleet(int units)
    {
        Tool.Text("simulate", Model, "--units", $"{units}", "--times", "2,4,6,7", "--out", tool.PathOf("fleet.csv"));
        return tool.PathOf("fleet.csv");
    }

    private string[] Shards(string[] command, int first) => [.. Enumerable.Range(first, 3).Select(i =>
    {
        Tool.Text([.. command, "--shard", $"{i}/3", "--out", tool.PathOf($"part-{i}.csv")]);
        return tool.PathOf($"part-{i}.csv");
    })];

    private void AssertMerges(string[] command, int first)
    {
        string whole = Tool.Text([.. command, "--out", tool.PathOf("whole.csv"), "--json"]);
        Shards(command, first);
        string merged = Tool.Text(["merge", .. Directory.GetFiles(tool.Folder, "part*"), "--out", tool.PathOf("merged.csv"), "--json"]);
        Assert.Equal(JsonNode.Parse(whole).ToJsonString(), JsonNode.Parse(merged).ToJsonString());
        Assert.True(File.ReadAllText(tool.PathOf("whole.csv")) == File.ReadAllText(tool.PathOf("merged.csv")));
    }
}
