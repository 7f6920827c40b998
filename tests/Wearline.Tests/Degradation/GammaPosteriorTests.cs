using Wearline.Accuracy;
using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class GammaPosteriorTests
{
    private static readonly Readings Few = new GammaProcess(0.8, 0.5).Simulate(4, [2, 4, 6, 8, 10], seed: 3).WithDetectionLimit(3);
    private static readonly GammaPrior Stated = GammaPrior.FromRanges((0.25, 0.6), (0.25, 0.6), 10);

    [Fact]
    public void Estimate_AnyQuantity_HasTheCredibleIntervalOfTheQuadrature()
    {
        GammaPosterior posterior = GammaPosterior.Of(Few);
        Estimate rate = posterior.Fit.Estimate(process => process.ShapeRate * process.Scale);
        Near.Relative(posterior.Quadrature.WearRateQuantile(0.025), rate.Lower.Value, 0.01);
        Near.Relative(posterior.Quadrature.WearRateQuantile(0.975), rate.Upper.Value, 0.01);
        Near.Relative(posterior.Quadrature.ShapeRateQuantile(0.025), posterior.Fit.Parameters["shape_rate"].Lower.Value, 0.005);
        Assert.All(posterior.CheckBySampling(), check => Assert.True(check.Passed));
    }

    [Fact]
    public void Of_NoData_GivesBackTheStatedRanges()
    {
        Fit<GammaProcess> prior = GammaPosterior.Of(Readings.From([new Reading("a", 0, 0)]), Stated).Fit.WithConfidence(0.9);
        (Estimate rate, Estimate scatter) =
            (prior.Estimate(p => p.ShapeRate * p.Scale), prior.Estimate(p => 1 / Math.Sqrt(10 * p.ShapeRate)));
        Assert.All([rate.Lower, scatter.Lower], low => Near.Relative(0.25, low.Value, 0.003));
        Assert.All([rate.Upper, scatter.Upper], high => Near.Relative(0.6, high.Value, 0.003));
    }

    [Fact]
    public void Of_NothingDetected_NeedsAStatedPrior()
    {
        Readings unseen = Few.WithDetectionLimit(100);
        Assert.Contains("prior", Assert.Throws<NotEstimableException>(() => GammaPosterior.Of(unseen)).Message);
        Assert.All(GammaPosterior.Of(unseen, Stated).CheckBySampling(4000), check => Assert.True(check.Passed));
    }

    [Fact]
    public void Of_TwoStepsOnly_IsProperAndPredicts()
    {
        GammaPosterior posterior = GammaPosterior.Of(Readings.From([new("a", 0, 0), new("a", 1, 0.4), new("a", 2, 1.5)]));
        Assert.InRange(posterior.Fit.Predictive(process => process.TimeToReach(8)).Quantile(0.5), 5, 20);
    }

    [Fact]
    public void Of_OtherUnits_GivesTheSamePrediction()
    {
        double B10(double time, double level) => GammaPosterior.Of(Readings.From(Few.Units.SelectMany(unit =>
            Enumerable.Range(0, unit.Count).Select(i => unit[i] with { Time = unit[i].Time * time, Value = unit[i].Value * level }))))
            .Fit.Predictive(process => process.TimeToReach(8 * level)).Quantile(0.1);
        Near.Relative(3.6e6 * B10(1, 1), B10(3.6e6, 1e-6), 1e-7);
    }

    [Fact]
    public void Of_PriorFarFromTheData_SaysSo() => Assert.Contains(
        GammaPosterior.Of(new GammaProcess(0.8, 5).Simulate(8, [2, 4, 6], seed: 1), Stated).Fit.Notes, note =>
            note.Code == "prior-conflict");

    [Fact]
    public void Summary_ChainsThatDisagreeOrStick_AreShownUp()
    {
        double[] Chain(int index, double offset)
        {
            (var random, double x) = (new RandomStream(1, index), 0);
            return [.. Enumerable.Range(0, 10_000).Select(_ => offset + (x = (0.8 * x) + random.NextNormal()))];
        }

        Near.Relative(40_000 * 0.2 / 1.8, ChainSummary.Of(Enumerable.Range(0, 4).Select(i => Chain(i, 0))).EffectiveSize, 0.15);
        Assert.True(ChainSummary.Of([Chain(0, 0), Chain(1, 3)]).RHat > 1.2);
    }

    [Fact]
    public void Dates_AsymmetricLoss_IsTheLeastOfAnyDate()
    {
        var life = new Weibull(3, 10);
        double Loss(double date) => Quadrature.Integrate(t => life.Density(t) * (t < date ? 9 * (date - t) : t - date), 0, 60, [date]);
        var dates = ReplacementDates.Of(life, lateCost: 9, earlyCost: 1);
        Near.Relative(LineSearch.Refine(Loss, 1, 20).Point, dates.Asymmetric, 1e-5);
        Near.Relative(Loss(dates.Asymmetric), dates.AsymmetricLoss, 1e-9);
    }

    [Fact]
    public void Fit_Bayes_SavesAPosteriorThatEveryCommandTakes()
    {
        using var tool = new Tool();
        (string data, string model) = (tool.PathOf("wear.csv"), tool.PathOf("posterior.json"));
        ReadingsFile.Save(Few, data);
        Node fit = Tool.Json("fit", data, "--model", "gamma-process", "--bayes", "--draws", "4000", "--out", model);
        Assert.All(fit["diagnostics"].Items, check => Assert.True(check["passed"].IsTrue));

        Lifetime predictive = GammaPosterior.Of(Few).Fit.Predictive(process => process.TimeToReach(8));
        Near.Relative(predictive.Cdf(8), Tool.Json("life", model, "--threshold", "8", "--at", "8")["at"].Items[0]["cdf"]["value"], 1e-9);
        Near.Relative(
            predictive.Quantile(0.1),
            Tool.Json("policy", "date", model, "--threshold", "8", "--late-cost", "9", "--early-cost", "1")["date_asymmetric"], 1e-9);
        string[] costs = ["--threshold", "8", "--preventive-cost", "1", "--failure-cost", "5"];
        Node interval = Tool.Json(["policy", "age", model, .. costs])["interval"];
        Assert.True(interval["lower"] < interval["value"] && interval["value"] < interval["upper"]);
        Assert.Equal(4, Tool.Json("predict", data, "--model", model, "--threshold", "8", "--horizon", "5")["units"].Items.Length);
        Assert.Equal(4, Tool.Json(["plan", data, "--model", model, .. costs, "--period", "2", "--runs", "200"])["units"].Items.Length);
    }

    [Theory]
    [InlineData("--bayes --random-effect", "linear trend")]
    [InlineData("--bayes --prior-rate 1,2", "--prior-scatter")]
    [InlineData("--prior-rate 1,2", "--bayes")]
    public void Fit_BayesWronglyAsked_NamesTheRemedy(string options, string remedy)
    {
        using var tool = new Tool();
        string data = tool.Write("wear.csv", "unit,time,level\na,0,0\na,1,1\na,2,3\n");
        Assert.Contains(remedy, Tool.Refused(2, ["fit", data, "--model", "gamma-process", .. options.Split(' ')]));
    }
}
