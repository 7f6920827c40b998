using System.Text.Json.Nodes;

namespace Wearline.Tests.Guards;

/// <summary>
/// The chosen model, its B10 and its backtest scores on public sets. The record holds figures, and no data.
/// A backtest fits many times, so benchmarks/league.py scores the forecasts on all the sets.
/// </summary>
public sealed class PublicSetTests
{
    private static readonly Dictionary<string, PublicSet> Sets = new()
    {
        ["gaas-laser"] = new("10"),
        ["cylinder-liner-wear"] = new("4"),
        ["connector-stress-relaxation"] = new("30"),
        ["metal-wear"] = new("50", StartsUnread: true),
        ["coating-weathering"] = new("-0.4"),
        ["carbon-film-resistors"] = new("5"),
        ["virkler-crack"] = new("49.8", IsSlow: true),
        ["alloy-a-crack"] = new("1.6"),
        ["device-b-power"] = new("-0.5", IsSlow: true),
        ["led-a-output"] = new("0.7", IsSlow: true),
        ["nasa-battery-capacity"] = new("1.4", IsSlow: true),
    };

    public static TheoryData<string> Names => [.. Sets.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Analyze_WithNoOptions_AnswersAsRecorded(string set)
    {
        Assert.SkipWhen(Sets[set].IsSlow && Environment.GetEnvironmentVariable("WEARLINE_SLOW") != "1", "Slow: set WEARLINE_SLOW=1.");
        JsonNode analysis = Run("analyze", set, []);
        Verify("analyze", set, new JsonObject
        {
            ["best"] = analysis["best"]["description"].DeepClone(),
            ["parameters"] = analysis["best"]["parameters"].DeepClone(),
            ["b10"] = analysis["life"]["quantiles"][0]["time"].DeepClone(),
            ["notes"] = string.Join(' ', analysis["notes"].AsArray().Select(note => note["code"])),
        });
    }

    [Theory]
    [InlineData("gaas-laser")]
    [InlineData("metal-wear")]
    public void Backtest_ScoresAsRecorded(string set)
    {
        JsonNode backtest = Run("backtest", set, Sets[set].StartsUnread ? ["--start-level", "0"] : []);
        Verify("backtest", set, new JsonObject
        {
            ["model"] = backtest["model"].DeepClone(),
            ["path_method"] = backtest["path_method"].DeepClone(),
        });
    }

    private static JsonNode Run(string command, string set, string[] more) =>
        JsonNode.Parse(Tool.Text([command, Tool.Data($"{set}.csv"), "--threshold", Sets[set].Threshold, .. more, "--json"]));

    private static void Verify(string command, string set, JsonObject figures)
    {
        var recording = new Recording($"{command}/{set}");
        recording.Add(command, figures);
        recording.Verify();
    }

    private sealed record PublicSet(string Threshold, bool StartsUnread = false, bool IsSlow = false);
}
