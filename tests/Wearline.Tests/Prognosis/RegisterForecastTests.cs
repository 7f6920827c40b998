using Wearline.Degradation;
using Wearline.Files;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Prognosis;

namespace Wearline.Tests.Prognosis;

/// <summary>Lives and risks from registers, against the values of the generators that made them.</summary>
public sealed class RegisterForecastTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void OwnLimits_FailOneUnit()
    {
        Readings walls = ReadingsFile.Load(Registers.Path("own-limits"), new() { TimeUnit = TimeUnit.Years });
        FleetForecast forecast = FleetForecast.Of(GammaProcess.Fit(walls, new ProcessOptions { GaugeError = true }), walls, horizon: 1);
        Assert.Equal(1, forecast.AlreadyFailed);
        Assert.InRange(forecast.Units.Single(unit => unit.Unit == "L03-5").RemainingP95, 1, 4);
    }

    [Theory]
    [InlineData("late-first-look", 10, 10.35)]
    [InlineData("no-baseline", 4.5, 35.8)]
    public void LateFirstReadings_AreNotTheLevelOfANewUnit(string name, double threshold, double median)
    {
        Readings readings = ReadingsFile.Load(Registers.Path(name), new() { StartLevelColumn = "none", TimeUnit = TimeUnit.Years });
        bool isNoisy = name == "no-baseline";
        var fit = GammaProcess.Fit(readings, new ProcessOptions { GaugeError = isNoisy, RandomEffect = isNoisy });
        Assert.InRange(fit.Model.TimeToReach(threshold).Quantile(0.5), 0.92 * median, 1.08 * median);
    }

    [Fact]
    public void UnitWithOneReading_LearnsFromIt()
    {
        var fit = GammaProcess.Fit(ReadingsFile.Load(Registers.Path("supplier")), new ProcessOptions { RandomEffect = true });
        FleetForecast forecast = FleetForecast.Of(fit, ReadingsFile.Load(Registers.Path("one-reading")), 10, 3);
        Assert.Equal(forecast.Units[3].FailureProbability, forecast.Units[1].FailureProbability, 1e-9);
        Assert.Equal(0.62, forecast.Units[1].FailureProbability, 0.02);
        Assert.DoesNotContain(forecast.Notes, note => note.Code == "model-outdated");
    }

    [Fact]
    public void AsOf_CountsWhatFailedUnseen()
    {
        string model = tool.PathOf("model.json");
        Tool.Text("fit", Registers.Path("stale"), "--model", "gamma-process", "--time-unit", "years", "--out", model);
        string[] predict = ["predict", Registers.Path("stale"), "--model", model, "--threshold", "10", "--horizon", "1"];
        Assert.Contains("stale-readings", Tool.NoteCodes(Tool.Json(predict)));

        var hidden = Tool.Json([.. predict, "--as-of", "2026-12-20"]);
        Assert.DoesNotContain("stale-readings", Tool.NoteCodes(hidden));
        Assert.Equal(5.3, hidden["units"].Items.Sum(unit => (double)unit["failed_by_now"]), 1.0);
        Assert.Equal(10.0, hidden["expected_failures"], 1.2);
        Assert.All(hidden["units"].Items, unit => Assert.True(string.CompareOrdinal(unit["failure_date_p05"].Text, "2026-12-20") >= 0));

        // A unit that is known to be working has the risk of the survivors.
        var announced = Tool.Json([.. predict, "--as-of", "2026-12-20", "--failures", "announced"]);
        foreach (var (one, other) in hidden["units"].Items.Zip(announced["units"].Items))
        {
            double unseen = one["failed_by_now"];
            Assert.Equal(0, (double)other["failed_by_now"]);
            Assert.Equal((one["failure_probability"] - unseen) / (1 - unseen), other["failure_probability"], 1e-4);
        }
    }

    [Fact]
    public void SuddenFailures_CountInSavedLivesAndRisks()
    {
        Readings readings = ReadingsFile.Load(Registers.Path("sudden"));
        ModelFile.Save(GammaProcess.Fit(readings), tool.PathOf("model.json"));
        Fit<WearProcess> fit = ModelFile.Load<WearProcess>(tool.PathOf("model.json"));
        Estimate b10 = WeightedModels.Of(fit, 10.0).NewLife.Estimate(life => life.Quantile(0.1));
        Assert.InRange(1.26, b10.Lower.Value, b10.Upper.Value);
        Assert.InRange(b10.Upper.Value / b10.Lower.Value, 2, 3.5);

        // Wear takes no new unit within a year, so its risk is that of 16 failures in the whole fleet's service.
        double rate = 16 / readings.Units.Sum(unit => unit.Times[^1]);
        Readings fresh = Readings.From([new Reading("new", 0, 0)]);
        Assert.Equal(1 - Math.Exp(-rate), FleetForecast.Of(fit, fresh, 10, 1).Units[0].FailureProbability, 0.004);
        Assert.Equal(19, FleetForecast.Of(fit, readings, 10, 1).AlreadyFailed);
    }

    [Fact]
    public void SuddenFailures_AreNotPreventedByInspection()
    {
        var policy = new Wearline.Maintenance.ConditionBasedReplacement(0.05, 1, 5) { Runs = 20_000 };
        var wear = WearModels.Create(Wearline.Models.ExpressionParser.Parse("gamma-process(shape_rate=50, scale=0.02)"));

        // Every unit that lasts is replaced at 6 years, long before it wears out, so only sudden failures remain.
        var (cycle, _) = policy.Evaluate(wear, threshold: 10, interval: 3, level: 4.5, new Exponential(15));
        Assert.Equal(1 - Math.Exp(-6.0 / 15), cycle.FailureProbability, 0.015);
        Assert.Equal(15 * (1 - Math.Exp(-6.0 / 15)), cycle.Length, 0.06);
    }

    [Fact]
    public void FirstOfTwo_Exponentials_AddsTheRates()
    {
        Lifetime both = FirstOfTwo.Of(new Exponential(2), new Exponential(3));
        var sum = new Exponential(1.2);
        Assert.Equal(1.2, both.Mean, 1e-7);
        Assert.All([1e-12, 1, 400], time =>
        {
            Assert.Equal(sum.LogCdf(time), both.LogCdf(time), 1e-10);
            Assert.Equal(sum.LogDensity(time), both.LogDensity(time), 1e-10);
        });
    }

    [Theory]
    [InlineData("unmarked", "32 replacements", 8.1)]
    [InlineData("partial-repairs", "partial repairs", 8.1)]
    public void UnmarkedMaintenance_IsNamedAndCanBeUsed(string name, string said, double b10)
    {
        Assert.Contains(said, Files.Sample.Said(ReadingsFile.Load(Registers.Path(name)), "likely-replacement"));
        Readings spells = ReadingsFile.Load(Registers.Path(name), new() { Replaced = "inferred" });
        Assert.Equal(30, spells.InService().Units.Count);
        Assert.InRange(GammaProcess.Fit(spells).Model.TimeToReach(10).Quantile(0.1), 0.88 * b10, 1.05 * b10);
    }

    [Fact]
    public void UnitsTakenOutAtOneLevel_GetNoForecastAndRaiseNoAlarm()
    {
        Analysis analysis = Analysis.Of(ReadingsFile.Load(Registers.Path("removed")), 10, new AnalysisOptions { SingleModel = true });
        Assert.All(analysis.Forecast.Units, unit => Assert.Equal(12, unit.Time));
        Assert.True(analysis.Checks.Single(check => check.Code == "failure-count").Passed);
        Assert.Equal(6.6, analysis.Life.Model.Quantile(0.1), 0.5);

        FleetForecast later = FleetForecast.Of(analysis.Best, ReadingsFile.Load(Registers.Path("removed")), 10, 1);
        Assert.Equal(analysis.Forecast.Units.Select(unit => unit.Unit), later.Units.Select(unit => unit.Unit));
        Assert.Single(later.Notes, note => note.Code == "likely-removed");
    }

    [Theory]
    [InlineData("last-year", 10, "")]
    [InlineData("this-year", 10, "2 times as fast")]
    [InlineData("this-year-inches", 0.3937, "25 times smaller")]
    public void SavedModel_IsCheckedAgainstTheReadings(string name, double threshold, string said)
    {
        var fit = GammaProcess.Fit(ReadingsFile.Load(Registers.Path("last-year")));
        Note note = FleetForecast.Of(fit, ReadingsFile.Load(Registers.Path(name)), threshold, 1).Notes
            .SingleOrDefault(one => one.Code == "model-outdated");
        Assert.True(said == "" ? note is null : note.Message.Contains(said, StringComparison.Ordinal), note?.Message);
    }

    [Fact]
    public void SavedModel_ThatStillHolds_IsNotCalledOutdated()
    {
        var truth = WearModels.Create(Wearline.Models.ExpressionParser.Parse("gamma-process(shape_rate=1, scale=1, rate_cv=0.3)"));
        for (int seed = 1; seed <= 20; seed++)
        {
            var fit = WearModels.Fit("gamma-process", truth.Simulate(15, [1, 2, 3, 4], seed), new ProcessOptions { RandomEffect = true });
            Assert.Empty(OutdatedModel.Check(fit, truth.Simulate(40, [1, 2, 3, 4, 5], 100 + seed), 10.0));
        }
    }
}
