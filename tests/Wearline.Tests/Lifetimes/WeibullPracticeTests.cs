using Wearline.Accuracy;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;

namespace Wearline.Tests.Lifetimes;

/// <summary>The worked examples against which engineers check a Weibull tool.</summary>
public class WeibullPracticeTests
{
    private static readonly LifeRecords Five = Failed(10, 20, 30, 40, 50);

    [Fact]
    public void LikelihoodBounds_FiveFailures_AreThePublishedOnesAlsoFromASavedModel()
    {
        using var tool = new Tool();
        ModelFile.Save(LifetimeModels.Fit("weibull", Five), tool.PathOf("m.json"));
        foreach (Fit<Lifetime> each in new[] { LifetimeModels.Fit("weibull", Five), ModelFile.Load<Lifetime>(tool.PathOf("m.json")) })
        {
            Fit<Lifetime> fit = each.WithConfidence(0.9);
            AssertEnds(1.14204, 3.95207, fit.Parameters["shape"]);
            AssertEnds(22.4721, 49.9738, fit.Parameters["scale"]);
            AssertEnds(3.83292, 22.3464, fit.Estimate(life => life.Quantile(0.1)));
        }
    }

    [Fact]
    public void LikelihoodBounds_ThreeParameters_AreWhereTheProfileFallsByHalfAChiSquare()
    {
        var records = LifeRecords.From(
            Five.Records.Concat(Failed(8, 11, 19, 26).Records),
            new Dictionary<string, double[]> { ["load"] = [0, 0, 0, 0, 0, 1, 1, 1, 1] });
        var options = new LifetimeOptions { Covariates = [new("load")] };
        Fit<Lifetime> fit = LifetimeModels.Fit("weibull", records, options);
        foreach (double end in new[] { fit.Parameters["shape"].Lower.Value, fit.Parameters["shape"].Upper.Value })
        {
            LifetimeOptions held = options with { Fixed = new Dictionary<string, double> { ["shape"] = end } };
            Near.Relative(3.841459 / 2, (fit.LogLikelihood - LifetimeModels.Fit("weibull", records, held).LogLikelihood).Value, 2e-3);
        }
    }

    [Fact]
    public void Fit_FewFailures_GivesBoundsThatTheRecordsAllow()
    {
        Node one = Records.Weibull("one-failure", "--fix", "shape=2");
        Assert.Equal("likelihood", one["intervals"].Text);
        Near.Relative(1222, one["parameters"]["scale"]["lower"], 5e-4);
        Near.Relative(10_736, one["parameters"]["scale"]["upper"], 1e-4);
        Near.Relative(17.8, Records.Weibull("heavy-censoring")["parameters"]["scale"]["lower"], 3e-3);
        Assert.Equal("wald", Records.Weibull("heavy-censoring", "--intervals", "wald")["intervals"].Text);
    }

    [Fact]
    public void OneSided_At95_IsTheEndOfTheIntervalAt90() => Near.Relative(
        Records.Weibull("cnsr", "--confidence", "0.9")["parameters"]["scale"]["lower"],
        Records.Weibull("cnsr", "--one-sided")["parameters"]["scale"]["lower"],
        1e-9);

    [Fact]
    public void Weibayes_NoFailure_GivesALowerBoundOnly()
    {
        using var tool = new Tool();
        Node fit = Records.Weibull("no-failures", "--fix", "shape=2", "--out", tool.PathOf("m.json"), "--report", tool.PathOf("r.html"));
        Near.Relative(2208, fit["parameters"]["scale"]["lower"], 3e-4);
        Estimate saved = ModelFile.Load<Lifetime>(tool.PathOf("m.json")).Parameters["scale"];
        Near.Relative(2208, saved.Lower.Value, 3e-4);
        Assert.Equal(double.PositiveInfinity, saved.Upper);
        Assert.Contains("no-failures", Tool.NoteCodes(Tool.Json("analyze", Records.PathOf("no-failures"), "--fix", "shape=2")));
    }

    [Theory]
    [InlineData(RankRegression.OnY, PlottingRanks.Median, 1.430179, 76.3170)]
    [InlineData(RankRegression.OnX, PlottingRanks.Median, 1.442875, 76.0821)]
    [InlineData(RankRegression.OnX, PlottingRanks.Benard, 1.439663, 76.1096)]
    public void RankRegression_SixFailures_GivesThePublishedLine(RankRegression regression, PlottingRanks ranks, double shape, double scale)
    {
        var options = new LifetimeOptions { Regression = regression, Ranks = ranks };
        var line = (Weibull)LifetimeModels.Fit("weibull", Failed(16, 34, 53, 75, 93, 120), options).Model;
        Near.Relative(shape, line.Shape, 1e-6);
        Near.Relative(scale, line.Scale, 1e-6);
    }

    [Fact]
    public void PlottingPositions_AmongSuspensions_AreJohnsons()
    {
        double[] running = [340, 1130, 2470, 4210];
        var records = LifeRecords.From([.. Failed(150, 560, 800, 1720, 5230, 6890).Records, .. running.Select(LifeRecord.Running)]);
        double[] expected = [0.06730769, 0.1741453, 0.28098291, 0.40562678, 0.61336657, 0.82110636];
        Assert.Equal(expected, RankFit.Positions(records, PlottingRanks.Benard).Select(point => Math.Round(point.Probability, 8)));
    }

    [Fact]
    public void Modes_EachIsFittedWithTheOthersAsSuspensions()
    {
        Node[] modes = Records.Weibull("modes", "--mode", "failure_mode")["modes"].Items;
        Assert.Equal(["bearing", "seal"], modes.Select(mode => mode["name"].Text));
        Records.AssertWeibull(modes[0], 3.7348, 2860.3, 1e-4);
        Records.AssertWeibull(modes[1], 0.7786, 13610, 1e-4);
        Assert.Equal("competing-modes", Tool.Json("analyze", Records.PathOf("modes"), "--mode", "failure_mode")["best"]["model"].Text);
    }

    [Fact]
    public void Modes_DeviceG_MultiplyToThePublishedReliability()
    {
        LifeRecords records = LifetimesFile.Load(Tool.Data("lab/device-g.csv"), new LifetimesFileOptions { Mode = "mode" });
        Near.Relative(0.690929, ModeAnalysis.Of("weibull", records).Combined.Model.Survival(100), 1e-5);
    }

    [Fact]
    public void ThreeParameters_AlloyT7987_GivesTheInnerPeak()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit("weibull-3", LifetimesFile.Load(Tool.Data("lab/alloy-t7987.csv")));
        Near.Relative(92.9928, fit.Parameters["shift"].Value, 1e-5);
        Near.Relative(1.9516, fit.Parameters["shift"].StandardError.Value, 1e-2);
        Near.Relative(-363.9429, fit.LogLikelihood.Value, 1e-6);
    }

    [Fact]
    public void ThreeParameters_FallingHazard_SaysThatThereIsNoMaximum() => Assert.Contains(
        "no maximum",
        Assert.Throws<NotEstimableException>(() => LifetimeModels.Fit("weibull-3", Failed(101, 102, 105, 130, 300, 900, 5000))).Message);

    [Fact]
    public void Mixture_PublicSample_GivesThePublishedPeak()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit("weibull-mixture", LifetimesFile.Load(Tool.Data("lab/weibull-mixture.csv")));
        Near.Relative(0.388491, fit.Parameters["weight"].Value, 1e-4);
        Near.Relative(-375.991, fit.LogLikelihood.Value, 2e-6);
    }

    [Fact]
    public void Analyze_FourWeakUnitsInThirty_FindsThem()
    {
        Node analysis = Tool.Json("analyze", Records.PathOf("weak-few"));
        Assert.Contains("early-failures", Tool.NoteCodes(analysis));
        Records.AssertHolds(analysis["life"]["quantiles"].Items[0]["time"], 329);
        Assert.Contains("early-failures", Tool.NoteCodes(Records.Weibull("weak-few")));
    }

    [Fact]
    public void EarlyFailures_TrueWeibullSamples_RarelyAlarm()
    {
        var random = new Random(1);
        bool Alarms(int sample)
        {
            LifeRecords records = Failed([.. Enumerable.Range(0, 30).Select(_ => new Weibull(3, 100).Sample(random))]);
            return !EarlyFailures.Test(LifetimeModels.Fit("weibull", records).Model, records).Passed;
        }

        Assert.InRange(Enumerable.Range(0, 200).Count(Alarms), 0, 4);
    }

    private static LifeRecords Failed(params double[] ages) => LifeRecords.From(ages.Select(LifeRecord.Failed));

    private static void AssertEnds(double lower, double upper, Estimate estimate)
    {
        Near.Relative(lower, estimate.Lower.Value, 1e-4);
        Near.Relative(upper, estimate.Upper.Value, 1e-4);
    }
}
