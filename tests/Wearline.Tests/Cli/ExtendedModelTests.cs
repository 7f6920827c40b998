using Wearline.Accuracy;

namespace Wearline.Tests.Cli;

public class ExtendedModelTests
{
    private const string Gamma = "perturbed-gamma-process(shape_rate=2, scale=0.5, volatility=0.6)";

    private static string Example(string name) => Path.Combine(Folders.Root, "examples", name);

    [Theory]
    [InlineData(Gamma)]
    [InlineData("perturbed-poisson-process(jump_rate=1.5, jump_mean=0.6, volatility=0.8)")]
    [InlineData("curved-wiener-process(drift=0.5, volatility=0.8, exponent=1.4)")]
    [InlineData("initiation-process(drift=1, volatility=0.5, onset=exponential(mean=2))")]
    public void Commands_AnyOfTheModels_AgreeWithItsLife(string model)
    {
        using var tool = new Tool();
        string file = tool.Write("one.csv", "unit,time,level\nA,0,0\nA,2,1.5\n");
        Node row = Tool.Json("predict", file, "--model", model, "--threshold", "8", "--horizon", "5")["units"].Items[0];
        Node left = Tool.Json("life", model, "--threshold", "8", "--age", "2", "--level", "1.5", "--at", "5");
        Near.Relative(left["at"].Items[0]["cdf"]["value"], row["failure_probability"], 1e-5);
        Near.Relative(left["quantiles"].Items[1]["time"]["value"], row["remaining_p50"], 1e-5);
        Node policy = Tool.Json("policy", "age", model, "--threshold", "8", "--preventive-cost", "1", "--failure-cost", "5");
        Assert.InRange(policy["interval"]["value"], 1, (double)Tool.Json("life", model, "--threshold", "8")["mean"]["value"]);
    }

    [Fact]
    public void Perturbed_Commands_GiveTheReferenceFigures()
    {
        Node last = Tool.Json("perturbed", "passage", Gamma, "--threshold", "3", "--at", "3", "--discount-rate", "0.3");
        Near.Relative(0.40463, last["at"].Items[0]["cdf"]["value"], 1e-4);
        Near.Relative(0.371756, last["present_value"]["value"], 1e-5);
        Node crossing =
            Tool.Json("perturbed", "overshoot", Gamma, "--threshold", "3", "--sizes", "0.5", "--penalty", "1", "--discount-rate", "0.3");
        Near.Relative(0.03581, crossing["sizes"].Items[0]["overshoot_above"]["value"], 1e-3);
        Near.Relative(0.43165, crossing["penalty"]["value"], 1e-4);
        Near.Relative(3.62798, Tool.Json("perturbed", "scale", Gamma, "--threshold", "3", "--discount-rate", "0.3")["rho"]["value"], 1e-5);
        Node replace = Tool.Json("perturbed", "replace", Gamma, "--threshold", "5", "--preventive-cost", "1", "--failure-cost", "10");
        Near.Relative(0.26954, replace["rules"].Items[1]["cost_rate"]["value"], 1e-4);
        Assert.Contains("hindsight", Tool.NoteCodes(replace));
        Assert.Contains("perturbed-gamma-process", Tool.Text("perturbed", "test", Example("simulated-seals.csv")));
        Assert.Contains(
            "not for this gamma", Tool.Refused(2, "perturbed", "scale", "gamma-process(shape_rate=1, scale=1)", "--threshold", "3"));
    }

    [Theory]
    [InlineData("perturbed-gamma-process", "--gauge-error")]
    [InlineData("perturbed-gamma-process", "--trend power")]
    [InlineData("perturbed-gamma-process", "--method two-stage")]
    [InlineData("initiation-process", "--random-effect")]
    [InlineData("initiation-process", "--method moments")]
    [InlineData("curved-wiener-process", "--resolution 0.1")]
    [InlineData("inverse-gaussian-process", "--trend free")]
    [InlineData("wiener-process", "--gauge-error --trend free")]
    [InlineData("wiener-process", "--onset weibull")]
    [InlineData("wiener-process", "--extrapolate recent")]
    [InlineData("wiener-process", "--method two-stage")]
    public void Fit_OptionThatTheModelCannotTake_IsRefusedByName(string model, string options) => Assert.Contains(
        options.Split(' ')[0], Tool.Refused(2, ["fit", Example("simulated-seals.csv"), "--model", model, .. options.Split(' ')]));

    [Fact]
    public void FreeTrend_BeyondItsLastKnot_IsNullOrExitThree()
    {
        using var tool = new Tool();
        (string file, string model) = (Example("simulated-pumps.csv"), tool.PathOf("free.json"));
        Assert.False(Tool.Json("fit", file, "--model", "gamma-process", "--trend", "free", "--out", model).Has("aic"));
        Node life = Tool.Json("life", model, "--threshold", "8", "--at", "6500,7000");
        Assert.Equal([false, true], life["at"].Items.Select(point => !point["cdf"].Has("value")));
        Assert.False(life["mean"].Has("value"));
        Assert.Contains("outside-the-data", Tool.NoteCodes(life));
        Assert.Contains("outside the data", Tool.Refused(3, "predict", file, "--model", model, "--threshold", "12", "--horizon", "500"));
        Assert.Contains(
            "--extrapolate", Tool.Refused(3, "policy", "age", model, "--threshold", "8", "--preventive-cost", "1", "--failure-cost", "5"));
        string young = tool.Write("young.csv", "unit,hours,wear\nA,0,0\nA,3000,5\n");
        Node row = Tool.Json("predict", young, "--model", model, "--threshold", "8", "--horizon", "500")["units"].Items[0];
        Assert.Equal([false, true], new[] { "remaining_p05", "remaining_p95" }.Select(key => !row.Has(key)));
    }

    [Theory]
    [InlineData("0,0,0", "0,0,0", "exponential", "No unit has begun")]
    [InlineData("1,2.2,3", "0.7,2,3.4", "exponential", "no quiet period")]
    [InlineData("0,1,2.2", "1,2.3,3", "weibull", "too few inspections")]
    [InlineData("0,0,1", "0,1,2", "exponential", "not the wear after it")]
    public void Initiation_DataThatCannotTell_SaysWhat(string first, string second, string onset, string expected)
    {
        using var tool = new Tool();
        string Rows(string unit, string levels) =>
            string.Concat($"0,{levels}".Split(',').Select((level, time) => $"{unit},{time},{level}\n"));
        string file = tool.Write("quiet.csv", $"unit,time,level\n{Rows("A", first)}{Rows("B", second)}");
        Assert.Contains(expected, Tool.Refused(3, "fit", file, "--model", "initiation-process", "--onset", onset));
    }
}
