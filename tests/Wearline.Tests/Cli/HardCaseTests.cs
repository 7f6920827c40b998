using System.Globalization;
using Wearline.Accuracy;

namespace Wearline.Tests.Cli;

/// <summary>Ordinary inputs on which comparable tools crash or mislead. The values are from SciPy or mpmath.</summary>
public sealed class HardCaseTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData(3600, 1)]
    [InlineData(1 / 8766.0, 1)]
    [InlineData(1, 1e-6)]
    public void Units_LasersRescaled_GiveTheSameAnalysis(double time, double level)
    {
        Node plain = Tool.Json("analyze", Tool.Data("gaas-laser.csv"), "--threshold", "10");
        Node scaled = Tool.Json("analyze", Lasers((_, t, x) => $"{t * time:R},{x * level:R}"), "--threshold", $"{10 * level:R}");
        Assert.Equal(plain["best"]["description"].Text, scaled["best"]["description"].Text);
        Near.Relative(B10(plain["life"])["lower"] * time, B10(scaled["life"])["lower"], 1e-6);
        Near.Relative(plain["units"].Items[1]["failure_probability"], scaled["units"].Items[1]["failure_probability"], 1e-6);
    }

    [Theory]
    [InlineData("weibull(shape=3.5, scale=700800)", 364129.2)]
    [InlineData("weibull(shape=2.5, scale=0.5)", 0.246523)]
    [InlineData("weibull(shape=3.5, scale=80)", 41.567261)]
    public void Units_AgePolicyAtAnyScale_IsRight(string law, double expected) =>
        Near.Relative(
            expected, Tool.Json("policy", "age", law, "--preventive-cost", "1", "--failure-cost", "5")["interval"]["value"], 2e-6);

    [Fact]
    public void Tails_Lasers_StayFiniteAndAccurate()
    {
        Node[] gamma = Life(Tool.Data("gaas-laser.csv"), "gamma-process", "10", "9000,12000")["at"].Items;
        Near.Relative(4.5e-19, gamma[0]["survival"]["value"], 0.02);
        Assert.InRange(gamma[1]["hazard"]["value"], 0.01, 0.1);
        Node[] wiener = Life(Tool.Data("gaas-laser.csv"), "wiener-process", "30", "1,14000,1e9")["at"].Items;
        Assert.Equal([0, 0, 1], wiener.Select(point => Math.Round(point["cdf"]["value"])));
    }

    [Fact]
    public void Tails_StandardLaws_AreAccurate()
    {
        Near.Relative(6.0730484e-61, B10(Tool.Json("life", "gamma(shape=0.1, scale=1)", "--quantiles", "1e-6"))["value"], 1e-7);
        foreach ((string age, double mean) in new[] { ("0", 8.862269), ("8", 4.334541), ("300", 0.1665742) })
        {
            Near.Relative(mean, Tool.Json("life", "weibull(shape=2, scale=10)", "--age", age)["mean"]["value"], 3e-7);
        }
    }

    [Fact]
    public void Misfit_Lasers_AreSaidToDiffer()
    {
        Node plain = Life(Tool.Data("gaas-laser.csv"), "gamma-process", "10", "4000");
        Near.Relative(4399.136, B10(plain)["value"], 1e-6);
        Near.Relative(0.0107, plain["at"].Items[0]["cdf"]["value"], 0.005);
        Assert.Contains("units-differ", Tool.NoteCodes(plain));

        Node mixed = Life(Tool.Data("gaas-laser.csv"), "gamma-process", "10", "4000", "--random-effect");
        Near.Relative(0.1338, mixed["at"].Items[0]["cdf"]["value"], 5e-4);
        Near.Relative(3851.1, B10(mixed)["value"], 2e-5);
    }

    [Theory]
    [InlineData("gamma-process")]
    [InlineData("inverse-gaussian-process")]
    [InlineData("wiener-process")]
    public void Ties_OneRepeatOrACoarseGauge_MoveB10ByUnderFivePerCent(string model)
    {
        double clean = B10(Life(Tool.Data("gaas-laser.csv"), model, "10", "1"))["value"];
        Node tied = Life(Lasers((unit, t, x) => $"{t},{(unit == "101" && t == 500 ? 0.4741 : x)}"), model, "10", "1");
        Node coarse = Life(Lasers((_, t, x) => $"{t},{Math.Round(2 * x) / 2}"), model, "10", "1");
        Assert.All([tied, coarse], life => Near.Relative(clean, B10(life)["value"], 0.05));
        Assert.All([tied, coarse], life => Assert.Contains("rounded-readings", Tool.NoteCodes(life)));
    }

    [Fact]
    public void Ties_Analysis_RanksByHeldOutScoreAndKeepsB10()
    {
        foreach (Func<string, double, double, string> change in new Func<string, double, double, string>[]
        {
            (unit, t, x) => $"{t},{(unit == "101" && t == 500 ? 0.4741 : x)}",
            (_, t, x) => $"{t},{Math.Round(2 * x) / 2}",
        })
        {
            Node analysis = Tool.Json("analyze", Lasers(change), "--threshold", "10");
            Near.Relative(3860, B10(analysis["life"])["value"], 0.05);
            Assert.Contains("rounded-readings", Tool.NoteCodes(analysis));
            Assert.All(analysis["candidates"].Items, one => Assert.True(one.Has("reason") || one.Has("held_out_score")));
        }
    }

    [Fact]
    public void Dips_OneFall_IsNamedByFitAndAllowedForByAnalyze()
    {
        string file = Lasers((unit, t, x) => $"{t},{(unit == "101" && t == 500 ? 0.4641 : x)}");
        string refusal = Tool.Refused(2, "fit", file, "--model", "gamma-process");
        Assert.Contains("line 4", refusal);
        Assert.Contains("--gauge-error", refusal);

        Node analysis = Tool.Json("analyze", file, "--threshold", "10");
        Near.Relative(3860, B10(analysis["life"])["value"], 0.05);
        Assert.Contains(analysis["candidates"].Items, one => one["model"].Text == "gamma-process" && one.Has("reason"));
        double[] ranked = [.. analysis["candidates"].Items.Where(one => one.Has("aic")).Select(one => (double)one["aic"])];
        Assert.Equal(ranked.Order(), ranked);
    }

    [Fact]
    public void Limit_EarlyReadingsHidden_AreCensoredAndCounted()
    {
        int hidden = 0;
        string file = Lasers((_, t, x) => t > 0 && x < 1 && ++hidden > 0 ? $"{t},<1" : $"{t},{x}");
        Node fit = Tool.Json("fit", file, "--model", "gamma-process");
        Assert.Contains(
            fit["notes"].Items, note => note["code"].Text == "below-limit" && note["message"].Text.StartsWith($"{hidden} ", default));
        Node cut = Tool.Json("fit", Tool.Data("gaas-laser.csv"), "--model", "gamma-process", "--detection-limit", "1");
        Near.Relative(cut["loglik"], fit["loglik"], 1e-12);
        Near.Relative(3860, B10(Tool.Json("analyze", file, "--threshold", "10")["life"])["value"], 0.03);
    }

    [Theory]
    [InlineData("weibull(shape=1, scale=80)", "5", 0.0625)]
    [InlineData("weibull(shape=0.8, scale=80)", "5", 0.0551631)]
    [InlineData("weibull(shape=2, scale=80)", "1", 0.01410474)]
    public void NoAnswer_NoAgeingOrEqualCosts_RunsToFailure(string law, string failureCost, double costRate)
    {
        Node policy = Tool.Json("policy", "age", law, "--preventive-cost", "1", "--failure-cost", failureCost);
        Assert.Equal("run-to-failure", policy["outcome"].Text);
        Assert.True(policy.Has("reason") && !policy.Has("interval"));
        Near.Relative(costRate, policy["cost_rate"]["value"], 1e-6);
    }

    private static Node B10(Node life) => life["quantiles"].Items[0]["time"];

    private Node Life(string file, string model, string threshold, string times, params string[] options)
    {
        Tool.Text(["fit", file, "--model", model, "--out", tool.PathOf("model.json"), .. options]);
        return Tool.Json("life", tool.PathOf("model.json"), "--threshold", threshold, "--at", times);
    }

    private string Lasers(Func<string, double, double, string> cells)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        IEnumerable<string> rows = File.ReadLines(Tool.Data("gaas-laser.csv")).Skip(1).Select(line => line.Split(','))
            .Select(row => $"{row[0]},{cells(row[0], Number(row[1]), Number(row[2]))}");
        return tool.Write("lasers.csv", string.Join('\n', rows.Prepend("unit,time,increase")));
    }
}
