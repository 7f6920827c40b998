using Wearline.Accuracy;
using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Tests.Lifetimes;

public class LifetimeFitTests
{
    [Theory]
    [InlineData("weibull(shape=2.5, scale=10)")]
    [InlineData("gamma(shape=3, scale=3)")]
    [InlineData("lognormal(mu=2, sigma=0.5)")]
    [InlineData("exponential(mean=10)")]
    [InlineData("log-logistic(shape=4, scale=9)")]
    [InlineData("gompertz(shape=0.05, scale=3)")]
    public void Fit_EveryKindOfRecordWithACovariate_RecoversTheLaw(string expression)
    {
        Lifetime law = Fit.Parse<Lifetime>(expression);
        var random = new RandomStream(4);
        List<(LifeRecord Record, double Load)> rows = [];
        while (rows.Count < 800)
        {
            (double load, double entry, double end) = (random.NextNormal(), random.Next(2) * 4, 6 + (10 * random.NextDouble()));
            double life = law.Sample(random) * Math.Exp(-0.3 * load);
            LifeRecord record = life > end ? LifeRecord.Running(end)
                : rows.Count % 3 == 0 ? LifeRecord.Failed(life)
                : rows.Count % 3 == 1 ? new LifeRecord(0, end)
                : new LifeRecord(3 * Math.Floor(life / 3), Math.Min(end, 3 * Math.Ceiling(life / 3)));
            rows.AddRange(life > entry ? [(record with { Entry = entry }, load)] : []);
        }

        var spec = ((Models.IDescribed)law).Spec;
        Fit<Lifetime> fit = LifetimeModels.Fit(
            spec.Name,
            LifeRecords.From(
                rows.Select(row => row.Record), new Dictionary<string, double[]> { ["load"] = [.. rows.Select(row => row.Load)] }),
            new LifetimeOptions { Covariates = [new StressFactor("load") { Reference = 0 }] });
        Assert.All(fit.Parameters, one =>
            Assert.InRange((one.Value.Value - (spec[one.Key] as double? ?? 0.3)) / one.Value.StandardError.Value, -4, 4));
    }

    [Theory]
    [InlineData("log-logistic(shape=4, scale=9)")]
    [InlineData("gompertz(shape=0.05, scale=3)")]
    public void Law_DensityQuantileAndMean_AgreeWithItsCdf(string expression)
    {
        Lifetime law = Fit.Parse<Lifetime>(expression);
        Near.Relative(law.Cdf(8), Quadrature.Integrate(law.Density, 0, 8), 1e-10);
        Near.Relative(1e-30, law.Survival(law.SurvivalQuantile(1e-30)), 1e-10);
        Near.Relative(law.Mean, Quadrature.Integrate(t => t * law.Density(t), 0, 1e5, [10, 100, 1000]), 1e-9);
        Near.Relative(
            law.Variance, Quadrature.Integrate(t => Math.Pow(t - law.Mean, 2) * law.Density(t), 0, 1e6, [10, 100, 1e3, 1e4]), 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e9)]
    public void Fit_SurvivorsAsRowsOrAsACount_GivesTheKnownLawInAnyUnit(double unit)
    {
        LifeRecord[] failures = [.. Enumerable.Range(1, 5).Select(age => LifeRecord.Failed(age * unit))];
        LifeRecord survivor = LifeRecord.Running(6 * unit);
        foreach (IEnumerable<LifeRecord> survivors in new[] { Enumerable.Repeat(survivor, 100), [survivor with { Count = 100 }] })
        {
            var law = (Weibull)LifetimeModels.Fit("weibull", LifeRecords.From(failures.Concat(survivors))).Model;
            Near.Relative(1.215545, law.Shape, 1e-6);
            Near.Relative(71.8322 * unit, law.Scale, 1e-6);
        }
    }

    [Fact]
    public void Fit_FixedShape_HasTheClosedFormScale()
    {
        Fit<Lifetime> fit = LifetimeModels.Fit(
            "weibull",
            LifeRecords.From([LifeRecord.Failed(3), LifeRecord.Running(4) with { Entry = 1 }]),
            new LifetimeOptions { Fixed = new Dictionary<string, double> { ["shape"] = 2 } });
        Near.Relative(Math.Sqrt(9 + 16 - 1), fit.Parameters["scale"].Value, 1e-6);
        Assert.Single(fit.Parameters);
    }

    [Theory]
    [InlineData("lower,upper\n1,10\n", 3, "shape")]
    [InlineData("time,event\n1,0\n2,0\n", 3, "has failed")]
    [InlineData("time,event,entry\n5,1,0\n3,1,4\n", 2, "line 3: the time, 3, is not after the entry age, 4. Both are ages")]
    [InlineData("time,event\n5,1\n3,2\n", 2, "line 3")]
    [InlineData("time,censor\n5,1\n3,0\n", 2, "--event")]
    [InlineData("time,gone\n5,1\n3,0\n", 2, "--event")]
    [InlineData("time,count\n5,1.5\n", 2, "whole number")]
    [InlineData("time,event\n0,1\n3,1\n", 2, "line 2")]
    public void Fit_RecordsThatCannotAnswer_NameTheCause(string text, int code, string cause)
    {
        using var tool = new Tool();
        Assert.Contains(cause, Tool.Refused(code, "fit", tool.Write("lives.csv", text), "--model", "weibull"));
    }

    [Theory]
    [InlineData("hours,status\n2,F\n3,F\n5,S\n")]
    [InlineData("hours,censored\n2,0\n3,0\n5,1\n")]
    [InlineData("id,age,failed\na,2,TRUE\nb,3,TRUE\nc,5,FALSE\n")]
    [InlineData("lower,upper\n2,2\n3,3\n5,inf\n")]
    public void Load_OtherSpellings_GiveTheSameRecords(string text)
    {
        using var tool = new Tool();
        Assert.Equal(
            [(2, 2), (3, 3), (5, double.PositiveInfinity)],
            LifetimesFile.Load(tool.Write("lives.csv", text)).Records.Select(r => (r.Lower, r.Upper)));
    }

    [Fact]
    public void Load_CensoringAsWords_MatchesTheTidyFile() => Assert.Equal(
        LifetimesFile.Load(Tool.Data("turbine-wheels.csv")).Records, LifetimesFile.Load(Tool.Data("as-found/TurbineWheel.csv")).Records);

    [Fact]
    public void Fit_CircuitBreakers_MatchesThePublishedGompertzLaw()
    {
        var law = (Gompertz)LifetimeModels.Fit("gompertz", LifetimesFile.Load(Tool.Data("circuit-breaker.csv"))).Model;
        Near.Relative(0.00390781, law.Shape, 1e-4);
        Near.Relative(0.07579546, 1 / law.Scale, 1e-4);
    }

    [Fact]
    public void Fit_TwoIdenticalCovariates_NamesThem()
    {
        using var tool = new Tool();
        string file = tool.Write("lives.csv", "time,a,b\n" + string.Concat(Enumerable.Range(1, 12).Select(i => $"{i},{i % 4},{i % 4}\n")));
        Assert.Contains("a_effect and b_effect", Tool.Refused(3, "fit", file, "--model", "weibull", "--covariates", "a,b"));
    }

    [Fact]
    public void Fit_CategoryAsCovariate_SavesAModelThatServesEachUnit()
    {
        using var tool = new Tool();
        string lives = tool.Write("lives.csv", "time,duty\n1,hard\n3,hard\n6,soft\n10,soft\n");
        Tool.Text("fit", lives, "--model", "exponential", "--covariates", "duty", "--out", tool.PathOf("model.json"));
        Near.Relative(8, Tool.Json("life", tool.PathOf("model.json"), "--use", "duty_soft=1")["mean"]["value"], 1e-6);
        Node[] units = Tool.Json("predict", lives, "--model", tool.PathOf("model.json"), "--horizon", "1")["units"].Items;
        Assert.True(units[0]["failure_probability"] > 2 * units[3]["failure_probability"]);
        string strange = tool.Write("fleet.csv", "time,duty\n1,Hard\n2,SOFT\n3,sfot\n");
        Assert.Contains("'sfot'", Tool.Refused(2, "predict", strange, "--model", tool.PathOf("model.json"), "--horizon", "1"));
        Assert.Contains("'speed'", Tool.Refused(2, "life", tool.PathOf("model.json"), "--use", "speed=1"));
    }

    [Fact]
    public void Curve_LateEntry_CountsOnlyTheUnitsUnderObservation()
    {
        IReadOnlyList<SurvivalStep> steps = SurvivalCurve.Of(LifeRecords.From(
            [LifeRecord.Failed(2), LifeRecord.Running(2), LifeRecord.Failed(4), LifeRecord.Running(9) with { Entry = 2, Count = 3 }]));
        Assert.Equal([3, 4], steps.Select(step => step.AtRisk.Value));
        Near.Relative(2.0 / 3 * 3 / 4, steps[1].Survival.Value, 1e-14);
        Near.Relative(0.5 * Math.Sqrt((1.0 / 6) + (1.0 / 12)), steps[1].Survival.StandardError.Value, 1e-14);
    }

    // With one look at each unit, the estimate is the shares failed, pooled where they fall.
    [Fact]
    public void Curve_OneInspectionEach_IsTheIsotonicRegression()
    {
        LifeRecord[] Look(double age, int failed) => [new(0, age) { Count = failed }, LifeRecord.Running(age) with { Count = 10 - failed }];
        IReadOnlyList<SurvivalStep> steps =
            SurvivalCurve.Of(LifeRecords.From([.. Look(1, 1), .. Look(2, 5), .. Look(3, 3), .. Look(4, 8)]));
        Assert.Equal([(1.0, 0.9), (2, 0.6), (4, 0.2)], steps.Select(step => (step.Time, Math.Round(step.Survival.Value, 5))));
    }

    [Fact]
    public void Analyze_FailureRecords_NeedNoThresholdAndKeepTheKeys()
    {
        using var tool = new Tool();
        var random = new RandomStream(9);
        IEnumerable<double> lives = Enumerable.Range(0, 400).Select(_ => new Lognormal(2, 0.4).Sample(random));
        string file = tool.Write("lives.csv", "years,event\n" + string.Concat(lives.Select(life => life < 12 ? $"{life},1\n" : "12,0\n")));
        Node result = Tool.Json("analyze", file, "--preventive-cost", "1", "--failure-cost", "9", "--out", tool.PathOf("best.json"));
        Assert.Equal("lognormal", result["best"]["model"].Text);
        Assert.Equal(8, result["candidates"].Items.Length);
        Assert.All(result["checks"].Items, check => Assert.True(check["passed"].IsTrue));
        Assert.Equal(["age", "block"], result["policies"].Items.Select(policy => policy["policy"].Text));
        Assert.True(result["horizon"] > 0 && result["units"].Items.Length > 0);
        Node saved = Tool.Json("life", tool.PathOf("best.json"));
        Near.Relative(result["life"]["quantiles"].Items[0]["time"]["lower"], saved["quantiles"].Items[0]["time"]["lower"], 1e-7);
    }

    [Fact]
    public void Analyze_TwoKindsOfUnit_FindsTheMixture()
    {
        var random = new RandomStream(9);
        LifeRecords records =
            LifeRecords.From(Enumerable.Range(0, 200).Select(i => LifeRecord.Failed(new Weibull(6, i % 2 == 0 ? 3 : 10).Sample(random))));
        var analysis = LifetimeAnalysis.Of(records);
        Assert.Contains(analysis.Checks, check => check is { Code: "early-failures", Passed: false });
        Assert.InRange(analysis.Best.Parameters["weight"].Value, 0.45, 0.55);
    }

    [Fact]
    public void Analyze_ThreeKindsOfUnit_FailsTheCheckOnTheLaw()
    {
        var random = new RandomStream(9);
        LifeRecords records = LifeRecords.From(
            Enumerable.Range(0, 300).Select(i => LifeRecord.Failed(new Weibull(8, Math.Pow(3, i % 3)).Sample(random))));
        Assert.Contains(LifetimeAnalysis.Of(records).Checks, check => check is { Code: "law-misfit", Passed: false });
    }
}
