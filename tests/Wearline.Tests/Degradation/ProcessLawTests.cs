using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

/// <summary>Each process's failure law against its simulator, and against identities that any law must keep.</summary>
public class ProcessLawTests
{
    public static TheoryData<string, double> Processes => new()
    {
        { "gamma-process(shape_rate=2, scale=0.5)", 6 },
        { "gamma-process(shape_rate=2, scale=0.5, exponent=0.6, rate_cv=0.4)", 6 },
        { "gamma-process(shape_rate=8, scale=0.5, growth_rate=0.05, paris_exponent=0.5)", 6 },
        { "gamma-process(shape_rate=1, scale=1, knots=[2, 5], slope_2=0, slope_3=3, start=20, direction=down)", 16 },
        { "gamma-process(shape_rate=3, scale=0.05, start=2, level_power=-0.5)", 5 },
        { "gamma-process(shape_rate=2, scale=0.5, stress=[power(name=v, reference=1, profile=[1, 2], changes=[3])], v_effect=1.5)", 8 },
        { "inverse-gaussian-process(drift=1, shape=4, growth_rate=0.2)", 5 },
        { "inverse-gaussian-process(drift=1, shape=2, rate_cv=0.6)", 5 },
        { "wiener-process(drift=1, volatility=0.3, exponent=1.3)", 8 },
        { "wiener-process(drift=1, volatility=0.3, drift_sd=0.5)", 8 },
    };

    [Theory]
    [MemberData(nameof(Processes))]
    public void TimeToReach_SimulatedPaths_CrossAsOften(string expression, double threshold)
    {
        WearProcess process = Fleets.Process(expression);
        Lifetime life = process.TimeToReach(threshold);
        foreach (double p in new[] { 0.05, 0.5, 0.8 })
        {
            Readings paths = process.Simulate(2000, Grid.Linear(0, life.Quantile(p), process is WienerProcess ? 500 : 4), seed: 5);
            Near.Frequency(
                p, paths.Units.Count(unit => unit.Values.ToArray().Any(level => process.Levels.HasReached(level, threshold))), 2000);
        }
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void TimeToReach_DensityHazardAndQuantile_AgreeWithTheCdf(string expression, double threshold)
    {
        Lifetime life = Fleets.Process(expression).TimeToReach(threshold);
        foreach (double p in new[] { 1e-6, 0.3, 0.9 })
        {
            double t = life.Quantile(p);
            Near.Relative(p, life.Cdf(t), 1e-8);
            Near.Relative(p, life.Integrals.Over(life.Density, 0, t), 1e-6);
            Near.Relative(life.Density(t) / (1 - p), life.Hazard(t), 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void TimeToReach_AnyTime_IsNeverNaN(string expression, double threshold)
    {
        Lifetime life = Fleets.Process(expression).TimeToReach(threshold);
        double[] times = [0, .. Grid.Logarithmic(1e-300, 1e300, 121), double.PositiveInfinity];
        double[] batch = new double[times.Length];
        life.Cdf(times, batch);
        foreach ((double t, double cdf) in times.Zip(batch))
        {
            Assert.Equal(life.Cdf(t), cdf, 1e-12);
            Assert.Equal(1, life.Cdf(t) + life.Survival(t), 1e-12);
            Assert.True(life.Density(t) >= 0 && life.Hazard(t) >= 0, $"At {t}: density {life.Density(t)}, hazard {life.Hazard(t)}.");
        }

        Assert.All(batch.Zip(batch.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-12));
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void ToString_ReadBack_IsTheSameModel(string expression, double threshold)
    {
        WearProcess process = Fleets.Process(expression);
        Assert.Equal(process.TimeToReach(threshold).Cdf(5), Fleets.Process(process.ToString()).TimeToReach(threshold).Cdf(5));
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=4, scale=0.25, rate_cv=0.3)")]
    [InlineData("inverse-gaussian-process(drift=1, shape=5, rate_cv=0.3)")]
    [InlineData("wiener-process(drift=1, volatility=0.4, drift_sd=0.3, gauge_sd=0.5)")]
    [InlineData("gamma-process(shape_rate=4, scale=0.25, rate_cv=0.3, gauge_sd=0.4)")]
    public void Residuals_OfTheTrueModel_AreStandardNormal(string expression)
    {
        WearProcess process = Fleets.Process(expression);
        double[] scores = [.. Fleets.Simulate(expression, 400, 10).Units.SelectMany(process.Residuals)];
        Near.Frequency(0.5, scores.Count(z => Math.Abs(z) < 0.6745), scores.Length);
        Near.Frequency(0.9, scores.Count(z => Math.Abs(z) < 1.6449), scores.Length);
    }

    [Fact]
    public void TimeToReach_NegativeDrift_IsDefective()
    {
        Lifetime life = new WienerProcess(-0.1, 1).TimeToReach(5);
        Near.Relative(Math.Exp(-1), life.FailureProbability, 1e-14);
        Assert.Equal(double.PositiveInfinity, life.Quantile(0.5));
        Assert.Equal(double.PositiveInfinity, life.Mean);
        Near.Relative(0.3, life.Cdf(life.Quantile(0.3)), 1e-12);
    }

    [Fact]
    public void RemainingLife_NoisyReadingPastTheThreshold_IsNotYetASureFailure()
    {
        Lifetime noisy = Fleets.Process("gamma-process(shape_rate=4, scale=0.25, gauge_sd=0.5)").RemainingLife(10, 9, 10.2);
        Assert.InRange(noisy.Cdf(0), 0.3, 0.8);
        Assert.Equal(1, new GammaProcess(4, 0.25).RemainingLife(10, 9, 10.2).Cdf(0));
    }
}
