using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Maintenance;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class ModulatedLawTests
{
    private const string Wear = "shape_rate_a=1, shape_rate_b=3, scale=0.5";
    private const string Two = $"states=[a, b], {Wear}, rate_a_b=0.5, rate_b_a=1";
    private const string Three = $"states=[a, b, c], {Wear}, shape_rate_c=2, rate_a_b=0.4, rate_b_c=1, rate_c_a=0.7, rate_b_a=0.2";
    private const string Weibulls = $"states=[a, b], {Wear}, sojourn_a=weibull(shape=2, scale=3), sojourn_b=weibull(shape=1.5, scale=1)";
    private const string Erlangs = $"states=[a, b], {Wear}, sojourn_a=gamma(shape=3, scale=1), sojourn_b=phase-type(mean=1, cv=2)";
    private const string Resting = "states=[a, b], shape_rate_a=2, shape_rate_b=0, rate_a_b=0.1, scale=0.5";

    [Theory]
    [InlineData(Two, typeof(ModulatedPassage))]
    [InlineData($"{Three}, initial=[0.2, 0.3, 0.5], start=10, direction=down", typeof(ModulatedPassage))]
    [InlineData($"{Erlangs}, present=[1, 0], elapsed=3", typeof(ModulatedPassage))]
    [InlineData($"{Two}, exponent=1.5", typeof(TwoStatePassage))]
    [InlineData($"states=[a, b], {Wear}, rate_a_b=0.5, exponent=0.7, clock=calendar", typeof(TwoStatePassage))]
    [InlineData($"{Three}, exponent=1.5", typeof(ExposurePassage))]
    [InlineData($"{Two}, exponent=1.5, clock=calendar", typeof(SimulatedLifetime))]
    [InlineData($"{Weibulls}, present=[1, 0], elapsed=2", typeof(SimulatedLifetime))]
    public void TimeToReach_EveryMethod_AgreesWithTheSimulator(string form, Type method)
    {
        ModulatedGammaProcess process = Process(form);
        Lifetime life = process.TimeToReach(5);
        Assert.IsType(method, life);
        double[] times = [life.Quantile(0.1), life.Quantile(0.8)];
        IReadOnlyList<UnitReadings> units = process.Simulate(8000, times, 4).Units;
        Near.Frequency(0.1, units.Count(unit => process.Levels.HasReached(unit.Values[1], 5)), units.Count);
        Near.Frequency(0.8, units.Count(unit => process.Levels.HasReached(unit.Values[2], 5)), units.Count);
        Near.Relative(0.7, GaussRule.Legendre(20).Integrate(life.Density, times[0], times[1]), life is SimulatedLifetime ? 1e-3 : 1e-8);
    }

    [Fact]
    public void Contour_RandomTwoStateModels_EqualsPedlersIntegral()
    {
        var random = new RandomStream(11);
        for (int trial = 0; trial < 60; trial++)
        {
            double Any(double spread) => Math.Exp(spread * random.NextNormal());
            (double x, double pace) = (10 * Any(2.5), Any(3));
            ModulatedGammaProcess process = Process(
                $"states=[a, b], shape_rate_a={(trial % 9 == 0 ? 0 : Any(1)):R}, shape_rate_b={Any(1):R}, rate_a_b={pace * Any(1) / x:R}, "
                + $"rate_b_a={(trial % 4 == 0 ? 0 : pace * Any(1) / x):R}, scale=1");
            AssertSame(
                new TwoStatePassage(process.Pacing, process.Environment.Markov, 0, default, x),
                process.TimeToReach(x),
                $"{process} at {x}");
        }
    }

    [Theory]
    [InlineData("states=[a, b, c], shape_rate_a=0, shape_rate_b=2, shape_rate_c=1, rate_a_b=0.3, rate_b_c=0.1, rate_c_a=1, scale=0.5", 9)]
    [InlineData(Three, 0.05)]
    [InlineData(Three, 12)]
    [InlineData(Erlangs, 5)]
    public void Contour_MoreStates_EqualsSericolasRecurrence(string form, double threshold)
    {
        ModulatedGammaProcess process = Process(form);
        var other = new ExposurePassage(process.ChainOf(process.Presence, 0).Rewards, process.Pacing, 0, threshold / 0.5);
        AssertSame(other, process.TimeToReach(threshold), form);
    }

    [Fact]
    public void Quantile_MillionsOfSwitches_IsThatAtTheMeanRate() => Near.Relative(
        new GammaProcess(2, 0.5).TimeToReach(5).Quantile(0.1),
        Process($"states=[a, b, c], {Wear}, shape_rate_c=2, rate_a_b=1e5, rate_b_c=1e5, rate_c_a=1e5").TimeToReach(5).Quantile(0.1),
        1e-5);

    [Fact]
    public void FailureProbability_WearStopsForGood_IsTheTransformOfThePlainLife()
    {
        Lifetime plain = new GammaProcess(2, 0.5).TimeToReach(5);
        Lifetime life = Process(Resting).TimeToReach(5);
        Near.Relative(Quadrature.Integrate(t => plain.Density(t) * Math.Exp(-0.1 * t), 0, 40), life.FailureProbability, 1e-9);
        Assert.Equal([double.PositiveInfinity, double.PositiveInfinity], [life.Mean, life.Quantile(0.9)]);
    }

    [Fact]
    public void Density_WearStopsForGoodAndTheThresholdIsFar_IsTheSlopeOfTheCdf()
    {
        Lifetime life =
            Process("states=[a, b, c], shape_rate_a=0.15, shape_rate_b=3.5, shape_rate_c=0, rate_a_b=2e-4, rate_b_c=2e-4, scale=1")
            .TimeToReach(980);
        Near.Relative((life.Cdf(6001) - life.Cdf(5999)) / 2, life.Density(6000), 1e-4);
    }

    [Fact]
    public void RemainingLife_StateUnknown_MixesTheStatesByAge()
    {
        ModulatedGammaProcess process = Process(Two);
        double stressed = (1 - Math.Exp(-1.5 * 0.8)) / 3;
        double Risk(WearProcess one) => one.RemainingLife(5, 0.8, 3).Cdf(2);
        Near.Relative(double.Lerp(Risk(process.In("a")), Risk(process.In("b")), stressed), Risk(process), 1e-10);
    }

    [Fact]
    public void ExponentialThreshold_Survival_IsTheLaplaceTransform() =>
        Near.Relative(Process(Three).MomentGenerating(-0.2, 5), Process(Three).TimeToReach(new Exponential(5)).Survival(5), 1e-8);

    [Fact]
    public void SimulatedLaw_WhereAnExactOneExists_IsWithinItsStandardError()
    {
        ModulatedGammaProcess process = Process(Two);
        Fit<Lifetime> simulated = Fit.Known(new LifeSimulation(process, process.Presence, default, _ => 5).Run()).WithConfidence(0.999);
        Lifetime exact = process.TimeToReach(5);
        Func<Lifetime, double>[] figures = [life => life.Mean, life => life.Quantile(0.01), life => life.Cdf(6)];
        foreach (Func<Lifetime, double> figure in figures)
        {
            Estimate estimate = simulated.Estimate(figure);
            Assert.True(
                estimate.Holds(figure(exact)) && estimate.StandardError < 0.01 * estimate.Value, $"{estimate} against {figure(exact)}");
        }
    }

    [Fact]
    public void Recovery_FirstPassage_AgreesWithAFineGridAndItsMoments()
    {
        ModulatedGammaProcess process = Process($"{Two}, recovery_rate_a=1.5, recovery_rate_b=0.2, recovery_scale=0.4, paths=8192");
        double risk = process.TimeToReach(2).Cdf(4);
        IReadOnlyList<UnitReadings> units = process.Simulate(3000, Grid.Linear(0, 4, 201), 6).Units;
        Near.Frequency(risk, units.Count(unit => unit.Values.ToArray().Max() >= 2), units.Count);
        Assert.True(units.Count(unit => unit.Values[^1] >= 2) < (risk - 0.04) * units.Count);
        (double mean, double variance) = process.WearMoments(4);
        Assert.InRange((units.Average(unit => unit.Values[^1]) - mean) / Math.Sqrt(variance / units.Count), -4, 4);
        Near.Relative(variance, units.Average(unit => Math.Pow(unit.Values[^1] - mean, 2)), 0.12);
    }

    [Theory]
    [InlineData(Two)]
    [InlineData($"states=[a, b], {Wear}, rate_a_b=0.2")]
    [InlineData(Weibulls)]
    public void Policies_OnTheModulatedProcess_LieBetweenThoseOfItsRegimes(string form)
    {
        Lifetime[] lives = [new GammaProcess(3, 0.5).TimeToReach(5), Process(form).TimeToReach(5), new GammaProcess(1, 0.5).TimeToReach(5)];
        foreach (IntervalPolicy policy in (IntervalPolicy[])[new AgeReplacement(1, 5), new BlockReplacement(1, 2),
            new AnnouncedBlockReplacement(1, 5)])
        {
            Optimum[] best = [.. lives.Select(life => Assert.IsType<Optimum>(policy.Optimize(life)))];
            Assert.InRange(best[1].Interval, best[0].Interval, best[2].Interval);
            Assert.InRange(best[1].CostRate, best[2].CostRate, best[0].CostRate);
        }
    }

    [Fact]
    public void LifeBounds_CurvedTrend_HoldAtEveryAge()
    {
        ModulatedGammaProcess process = Process($"{Two}, exponent=1.5");
        (Lifetime shortest, Lifetime longest) = process.LifeBounds(5);
        Assert.All(Grid.Linear(0.2, 8, 12), age => Assert.InRange(process.TimeToReach(5).Cdf(age), longest.Cdf(age), shortest.Cdf(age)));
        Near.Relative(longest.Quantile(0.5), 3 * shortest.Quantile(0.5), 1e-12);
    }

    private static ModulatedGammaProcess Process(string form) => Fit.Parse<ModulatedGammaProcess>($"modulated-gamma-process({form})");

    private static void AssertSame(Lifetime expected, Lifetime actual, string what)
    {
        foreach (double time in (double[])[actual.Quantile(1e-12), actual.Quantile(0.03), actual.Quantile(0.6), actual.SurvivalQuantile(
            1e-12)])
        {
            double[] Figures(Lifetime life) => [life.LogCdf(time), life.LogSurvival(time), life.LogDensity(time)];
            double[] gaps = [.. Figures(expected).Zip(Figures(actual), (a, b) => Math.Abs(a - b))];
            Assert.True(gaps.All(gap => gap < 1e-8), $"{what}, time {time}: {string.Join(' ', gaps)}");
        }
    }
}
