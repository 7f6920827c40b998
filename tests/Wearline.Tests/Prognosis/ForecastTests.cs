using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;
using Wearline.Prognosis;

namespace Wearline.Tests.Prognosis;

public class ForecastTests
{
    [Theory]
    [InlineData("gamma-process", false, false)]
    [InlineData("gamma-process", true, true)]
    [InlineData("wiener-process", true, false)]
    public void Of_EachRow_IsThatUnitsPredictiveLaw(string model, bool randomEffect, bool gaugeError)
    {
        Readings readings =
            Fleets.Simulate($"gamma-process(shape_rate=5, scale=0.2, rate_cv=0.3, gauge_sd={(gaugeError ? 0.3 : 0)})", 10, 8);
        var options = new ProcessOptions { Trend = Trend.Power, RandomEffect = randomEffect, GaugeError = gaugeError };
        Fit<WearProcess> fit = WearModels.Fit(model, readings, options);
        foreach ((UnitReadings unit, UnitForecast row) in readings.Units.Zip(FleetForecast.Of(fit, readings, 10, 2).Units))
        {
            Lifetime life = fit.Predictive(process => process.RemainingLife(10, unit));
            Near.Relative(life.Cdf(2), row.FailureProbability, 1e-10);
            Near.Relative(life.Quantile(0.05), row.RemainingP05, 1e-9);
            Near.Relative(life.Quantile(0.5), row.RemainingP50, 1e-9);
            Near.Relative(life.Quantile(0.95), row.RemainingP95, 1e-9);
        }
    }

    [Fact]
    public void Predictive_FewReadings_HoldsItsLevelWhereThePlugInDoesNot()
    {
        const string Truth = "gamma-process(shape_rate=4, scale=0.25)";
        Lifetime life = Fleets.Process(Truth).TimeToReach(20);
        double Held(Lifetime forecast) => life.Cdf(forecast.Quantile(0.95)) - life.Cdf(forecast.Quantile(0.05));
        (double Predictive, double PlugIn)[] held = Chunks.Map(200, seed =>
        {
            Fit<GammaProcess> fit = GammaProcess.Fit(Fleets.Simulate(Truth, 3, 5, seed));
            return (Held(fit.Predictive(process => process.TimeToReach(20))), Held(fit.Model.TimeToReach(20)));
        });
        Assert.InRange(held.Average(one => one.Predictive), 0.85, 0.95);
        Assert.InRange(held.Average(one => one.PlugIn), 0, 0.75);
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=3, scale=0.3", "", "gamma-process")]
    [InlineData("gamma-process(shape_rate=6, scale=0.15, rate_cv=0.25", "", "rate_cv")]
    [InlineData("gamma-process(shape_rate=4, scale=0.25", ", gauge_sd=0.6", "gauge_sd")]
    [InlineData("gamma-process(shape_rate=2, scale=0.5", ", resolution=2", "resolution")]
    [InlineData("wiener-process(drift=1, volatility=0.4, drift_sd=0.2", ", gauge_sd=0.5", "gauge_sd")]
    public void Analysis_NoModelOptions_GivesIntervalsThatHoldTheTrueLives(string wear, string gauge, string chosen)
    {
        var random = new RandomStream(11);
        WearProcess seen = Fleets.Process($"{wear}{gauge})");
        (double sd, double step) = (((ClockProcess)seen).Gauge.Sd, ((ClockProcess)seen).Gauge.Resolution);
        double Read(double level) => step > 0 ? step * Math.Round(level / step) : level + (sd * random.NextNormal());
        Readings truth = Fleets.Process($"{wear})").Simulate(400, Grid.Linear(0, 64, 2049), seed: 3);
        Readings readings = Readings.From(truth.Units.SelectMany(
            unit => Enumerable.Range(0, 7).Select(t => new Reading(unit.Name, t, t == 0 ? 0 : Read(unit.Values[32 * t])))));

        Analysis analysis = Analysis.Of(readings, 16);
        double Left(UnitReadings unit) => (Crossing.Of(unit, seen.Levels, 16)?.Time ?? 64) - 6;
        int held = truth.Units.Zip(analysis.Forecast.Units).Count(
            p => p.Second.RemainingP05 <= Left(p.First) && Left(p.First) <= p.Second.RemainingP95);

        // The average doubts the model too, which costs some width where one process is exactly right.
        Assert.InRange(held / 400.0, 0.85, 0.97);
        Assert.Contains(chosen, analysis.Best.Model.ToString());
    }

    [Fact]
    public void Analysis_SpellsOfFastWear_JoinsStepsAndStaysCalibrated()
    {
        var random = new RandomStream(12);
        IEnumerable<Reading> Unit(int name)
        {
            (double level, double spell) = (0, random.NextNormal());
            for (int t = 0; t <= 64; t++, spell = (0.7 * spell) + (0.714 * random.NextNormal()), level += 1 + (0.3 * spell))
            {
                yield return new Reading($"{name}", t, level);
            }
        }

        Readings readings = Readings.From(Enumerable.Range(0, 60).SelectMany(Unit));
        Analysis analysis = Analysis.Of(readings, 100, new() { Process = new() { Trend = Trend.Linear } });
        Assert.Contains(analysis.Best.Notes, note => note.Code == "steps-joined");
        ProcessOptions chosen = analysis.Candidates[0].Options;
        Assert.InRange(Backtest.Of(readings, null, chosen, analysis.Candidates[0].Model).Model.Level.Coverage90, 0.83, 0.95);
        Assert.InRange(Backtest.Of(readings, null, model: "wiener-process").Model.Level.Coverage90, 0, 0.7);
    }

    [Fact]
    public void Backtest_TheTrueModel_CoversAndBeatsThePathMethod()
    {
        Backtest test = Backtest.Of(Fleets.Simulate("gamma-process(shape_rate=2, scale=0.5)", 200, 12), 6, model: "gamma-process");
        Assert.InRange(test.Model.Level.Coverage50, 0.44, 0.56);
        Assert.InRange(test.Model.Level.Coverage90, 0.86, 0.94);
        Assert.True(test.Model.Level.Crps < test.PathMethod.Level.Crps);
        Assert.True(test.Model.RemainingLife.Crps < test.PathMethod.RemainingLife.Crps);
    }

    [Fact]
    public void Score_NormalForecast_IsTheKnownCrps()
    {
        var law = new SampledLaw(Enumerable.Range(0, 10_000).Select(i => Gaussian.Quantile((i + 0.5) / 10_000)));
        Near.Relative((2 * Gaussian.Cdf(1)) - 1 + (2 * Math.Exp(Gaussian.LogDensity(1))) - (1 / Math.Sqrt(Math.PI)), law.Score(1), 2e-3);
    }

    [Fact]
    public void PathMethod_StraightPaths_FitsTheirCrossingTimes()
    {
        double[] lives = [8, 10, 12.5, 20];
        Readings readings =
            Readings.From(lives.SelectMany(life => Enumerable.Range(0, 4).Select(t => new Reading($"{life}", t, 5 * t / life))));
        Lognormal law = PathMethod.Fit(readings, 5).Model;
        Near.Relative(lives.Average(Math.Log), law.Mu, 1e-6);
        Near.Relative(Math.Sqrt(lives.Average(life => Math.Pow(Math.Log(life) - law.Mu, 2))), law.Sigma, 1e-5);
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=6, scale=0.2, rate_cv=0.3)", "units-differ")]
    [InlineData("wiener-process(drift=1, volatility=0.1, gauge_sd=0.3)", "steps-correlated")]
    [InlineData("gamma-process(shape_rate=6, scale=0.2, exponent=1.5)", "trend-bends")]
    public void Fit_TheWrongModel_SaysWhatIsWrong(string truth, string code) =>
        Assert.Contains(WienerProcess.Fit(Fleets.Simulate(truth, 30, 10)).Notes, note => note.Code == code);

    [Fact]
    public void Fit_TheRightModel_SeldomRaisesADoubt()
    {
        int doubted = Chunks.Map(200, seed => GammaProcess.Fit(Fleets.Simulate("gamma-process(shape_rate=2, scale=1)", 15, 10, seed))
            .Notes.Count).Count(n => n > 0);
        Assert.InRange(doubted, 0, 20);
    }
}
