using Wearline.Accuracy;
using Wearline.Populations;

namespace Wearline.Tests.Populations;

public sealed class PopulationCommandTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("move-to-front", "--weights", "5,3,1,1,0.2")]
    [InlineData("move-to-root", "--weights", "1,4,2,8,1,3")]
    [InlineData("move-to-front", "--law", "gamma(shape=0.5);poisson(mean=2);power(exponent=2);pareto(alpha=0.3)")]
    [InlineData("move-to-root", "--law", "gamma(shape=0.5);gamma(shape=3);stable(index=0.6);constant()")]
    public void Search_Simulator_AgreesWithTheExactMean(string rule, string option, string weights)
    {
        Node result = Tool.Json("populations", "search", "--rule", rule, option, weights, "--runs", "2000");
        Assert.InRange((result["simulated"]["value"] - result["cost"]["mean"]) / result["simulated"]["se"], -4, 4);
    }

    [Fact]
    public void Growth_SeasonalRecapturesWithDates_GiveBackTheCurve()
    {
        var (curve, random, zero) = (new GrowthCurve(45, 0.6, 0.8, 0.3), new Random(3), new DateOnly(2000, 1, 1));
        string Row(int animal)
        {
            (int from, int gap, double length) = (random.Next(365), random.Next(40, 300), random.Next(10, 35));
            double after = length + curve.Increment(length, from / 365.25, (from + gap) / 365.25) + (0.02 * (random.NextDouble() - 0.5));
            return $"{animal},{zero.AddDays(from):O},{zero.AddDays(from + gap):O},{length},{after}\n";
        }

        string file = tool.Write(
            "tags.csv", "tag,released,recaptured,released_mm,recaptured_mm\n" + string.Concat(Enumerable.Range(1, 60).Select(Row)));
        Node fit = Tool.Json("populations", "growth", file, "--method", "appeldoorn")["fits"].Items[0];
        Near.Relative(45, fit["asymptote"]["value"], 0.005);
        Near.Relative(0.8, fit["winter_point"], 0.005);
    }

    [Fact]
    public void Growth_TroutWithoutDates_RefusesASeason() =>
        Assert.Contains("dates", Tool.Refused(3, "populations", "growth", Tool.Data("trout-growth.csv"), "--method", "appeldoorn"));

    [Fact]
    public void Cholera_OwnCounts_GiveBackTheExposureAndNameTheRest()
    {
        string File(Func<int, string> cases) => tool.Write("coast.csv", "month,forcing,cases\n"
            + string.Concat(Enumerable.Range(-2, 27).Select(m => $"{m},{1 + (0.8 * Math.Sin(m * Math.PI / 6))},{cases(m)}\n")));
        static string Model(double exposure) => $"cholera(population=4e6, exposure={exposure}, half_saturation=1, lag=1.5, immune=5)";
        Node[] months = Tool.Json("populations", "cholera", File(_ => ""), "--model", Model(0.002), "--simulate", "24")["months"].Items;
        Node fit = Tool.Json(
            "populations", "cholera", File(m => m < 1 ? "" : $"{Math.Round(months[m]["cases"])}"),
            "--model", Model(0.001), "--free", "exposure,immune");
        Near.Relative(0.002, fit["parameters"]["exposure"]["value"], 1e-3);
        Assert.Equal(["immune"], fit["unidentified"].Items.Select(name => name.Text));
    }

    [Fact]
    public void RankTests_SeparatedGroups_GiveTheSmallestExactPValue()
    {
        string file = tool.Write("two.csv", "group,lower,upper\nA,1,1.5\nA,2,2.5\nA,3,3.5\nB,4,4.5\nB,5,5.5\nB,6,6.5\n");
        Near.Relative(0.1, Tool.Json("populations", "sites", file, "--value", "lower")["test"]["p_value"]["value"], 1e-12);
        Near.Relative(0.1, Tool.Json("populations", "wilcoxon", file)["test"]["exact_p_value"], 1e-12);
        Near.Relative(2 / 720.0, Tool.Json("populations", "spearman", file)["test"]["exact_p_value"], 1e-12);
        Assert.Equal(4.0, Tool.Json("populations", "roc", file, "--value", "lower", "--positive", "B")["roc"]["best"]["cutoff"]);
    }

    [Fact]
    public void Intervals_ConfidenceGivenInPercent_IsRefused()
    {
        Assert.Throws<InputException>(() => Roc.Of([2, 4, 5], [1, 3], confidence: 95));
        Assert.Throws<InputException>(() => Dirichlet.EstimateTheta([[0.2, 0.3, 0.5]], confidence: 95));
        Assert.Throws<InputException>(() => Spectrum.FromCounts([1, 1, 2, 5]).GoodTuring(confidence: 95));
    }

    [Fact]
    public void Search_Simulated_HasTheLevelThatWasAskedFor()
    {
        Node mean = Tool.Json("populations", "search", "--weights", "5,3,1", "--runs", "500", "--confidence", "0.5")["simulated"];
        Near.Relative(0.675, (mean["upper"] - mean["value"]) / mean["se"], 1e-3);
    }

    [Fact]
    public void Spearman_TinyUnits_GiveTheSameRho() =>
        Near.Relative(0.8, Spearman.Of([1e-20, 2e-20, 3e-20, 4e-20], [1, 3, 2, 4]).Rho, 1e-12);

    [Fact]
    public void Dirichlet_EmptyCell_IsRefusedByItsPlace() =>
        Assert.Contains("line 3", Tool.Refused(2, "populations", "dirichlet", tool.Write("shares.csv", "a,b,c\n0.2,0.3,0.5\n0.4,,0.1\n")));
}
