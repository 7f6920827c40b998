using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

/// <summary>Random thresholds for the processes whose law at each fixed threshold is itself costly.</summary>
public class ThresholdLawTests
{
    private const string Perturbed = "perturbed-gamma-process(shape_rate=1.25, scale=0.8, volatility=0.6)";
    private const string Shocks = "perturbed-poisson-process(jump_rate=1.5, jump_mean=0.6, volatility=0.6, drift=0.2)";
    private const string Curved = "curved-wiener-process(drift=0.3, volatility=0.6, exponent=2)";
    private const string Concave = "curved-wiener-process(drift=2, volatility=0.6, exponent=0.7)";
    private const string Broken = "curved-wiener-process(drift=1, volatility=0.6, knots=[1, 2.5], slope_2=0.1, slope_3=2)";
    private const string Recovering = "variance-gamma-process(shape_rate=2, scale=1, recovery_shape_rate=1, recovery_scale=0.5)";
    private const string Initiation = "initiation-process(drift=1.2, volatility=0.6, onset=weibull(shape=2, scale=3))";
    private const string Modulated =
        "modulated-gamma-process(states=[a, b], shape_rate_a=0, shape_rate_b=5, rate_a_b=1, rate_b_a=1, scale=0.5)";

    private const string Narrow = "gamma(shape=400, scale=0.01)";
    private const string Wide = "exponential(mean=4)";

    [Theory]
    [InlineData(Perturbed, 0.6)]
    [InlineData(Shocks, 0.6)]
    [InlineData(Curved, 0.6)]
    [InlineData(Concave, 0.6)]
    [InlineData(Broken, 0.6)]
    [InlineData(Recovering, 0)]
    [InlineData(Modulated, 0)]
    [InlineData(Initiation, 0.6)]
    [InlineData("initiation-process(drift=-0.02, volatility=0.6, onset=weibull(shape=2, scale=1))", 0.6)]
    public void TimeToReach_PathsWithDrawnThresholds_FollowTheLaw(string model, double volatility)
    {
        const int Steps = 400;
        const double Step = 0.0125;
        WearProcess process = Fleets.Process(model);
        int units = 3000 * Fleets.Effort;
        UnitOutlook unit = process.NewUnit();
        double[] times = Grid.Linear(Step, Steps * Step, Steps);
        double[] path = new double[Steps];
        var random = new RandomStream(4);

        // The highest level by two times. Between two points of the grid, it is that of a Brownian bridge.
        double[] Peaks()
        {
            unit.SamplePath(times, path, asRead: false, random);
            (double[] peaks, double peak, double before) = (new double[2], 0, 0);
            for (int i = 0; i < Steps; before = path[i++])
            {
                double room = path[i] == before ? 0 : 2 * volatility * volatility * Step * random.NextExponential();
                peak = Math.Max(peak, (before + path[i] + Math.Sqrt(Math.Pow(path[i] - before, 2) + room)) / 2);
                peaks[2 * i / Steps] = peak;
            }

            return peaks;
        }

        double[][] all = [.. Enumerable.Range(0, units).Select(_ => Peaks())];
        foreach (Lifetime law in (Lifetime[])[Law(Narrow), Law(Wide)])
        {
            Lifetime life = process.TimeToReach(law);
            for (int half = 0; half < 2; half++)
            {
                int failed = all.Count(peaks => peaks[half] >= law.Sample(random));
                TestContext.Current.TestOutputHelper.WriteLine($"{model}: {life.Cdf(2.5 * (half + 1))} against {(double)failed / units}");
                Near.Frequency(life.Cdf(2.5 * (half + 1)), failed, units);
            }
        }
    }

    // With next to no jumps, or a straight mean, the life is that of a Wiener process, which goes by plain quadrature.
    [Theory]
    [InlineData(Narrow, "")]
    [InlineData(Wide, "")]
    [InlineData("gamma(shape=1e7, scale=4e-7)", "")]
    [InlineData("gamma(shape=0.4, scale=10)", "")]
    [InlineData("log-logistic(shape=2.5, scale=4)", "")]
    [InlineData("erlang-mixture(weights=[0.3, 0.7], orders=[100, 900], rate=100)", "")]
    [InlineData("lognormal(mu=1.5, sigma=0.6)", ", start=2, level_power=0")]
    [InlineData("weibull(shape=0.8, scale=2)", ", start=6, direction=down")]
    [InlineData(Wide, ", start=-2")]
    public void TimeToReach_WienerInDisguise_IsTheWienerLaw(string threshold, string levels)
    {
        Lifetime Life(string model) => Fleets.Process($"{model}, drift=1, volatility=0.5{levels})").TimeToReach(Law(threshold));
        Lifetime exact = Life("wiener-process(exponent=1");
        string[] disguises =
        [
            "perturbed-gamma-process(shape_rate=1e-12, scale=1", "curved-wiener-process(exponent=1.000000001",
            "curved-wiener-process(knots=[1, 3], slope_2=1, slope_3=1",
        ];
        foreach (Lifetime life in disguises.Select(Life))
        {
            Assert.All([0.15, 0.5, 0.9, 0.999], p => Assert.Equal(p, life.Cdf(exact.Quantile(p)), 1e-6));
            Near.Relative(exact.Density(exact.Quantile(0.6)), life.Density(exact.Quantile(0.6)), 1e-4);
            Near.Relative(exact.Mean, life.Mean, 1e-5);
        }
    }

    [Theory]
    [InlineData(Perturbed)]
    [InlineData(Curved)]
    [InlineData(Concave)]
    [InlineData(Broken)]
    [InlineData("curved-wiener-process(drift=3, volatility=0.6, growth_rate=0.2, paris_exponent=0.5)")]
    [InlineData(Recovering)]
    [InlineData(Modulated)]
    [InlineData(Initiation)]
    public void TimeToReach_NarrowLaw_IsTheMeanOfTheLivesAtFixedThresholds(string model)
    {
        WearProcess process = Fleets.Process(model);
        GaussRule rule = GaussRule.Hermite(5);
        Lifetime[] fixedLives = [.. rule.Nodes.Select(z => process.TimeToReach(Math.Exp(1.4 + (0.03 * z))))];
        double Mean(Func<Lifetime, double> figure) => fixedLives.Zip(rule.Weights, (one, weight) => weight * figure(one)).Sum();
        Lifetime life = process.TimeToReach(Law("lognormal(mu=1.4, sigma=0.03)"));
        Assert.All([0.001, 0.2, 0.7, 0.99], p => Assert.Equal(p, Mean(one => one.Cdf(life.Quantile(p))), 1e-6));
        Near.Relative(Mean(one => one.Mean), life.Mean, 1e-5);
    }

    [Theory]
    [InlineData("variance-gamma-process(shape_rate=2, scale=1, recovery_shape_rate=1e-10, recovery_scale=0.5)")]
    [InlineData("modulated-gamma-process(states=[a, b], shape_rate_a=2, shape_rate_b=2.00000001, rate_a_b=1, rate_b_a=1, scale=1)")]
    public void TimeToReach_GammaInDisguise_IsTheGammaLaw(string model)
    {
        Lifetime life = Fleets.Process(model).TimeToReach(Law(Wide));
        var exact = new Exponential(1 / (2 * Math.Log(1.25)));
        Assert.All([0.3, 0.5, 0.9], p => Assert.Equal(p, life.Cdf(exact.Quantile(p)), 1e-6));
        Near.Relative(exact.Mean, life.Mean, 1e-5);
    }

    [Theory]
    [InlineData("perturbed-gamma-process(shape_rate=1e-12, scale=1, drift=1, volatility=0.5)")]
    [InlineData("curved-wiener-process(drift=1, volatility=0.5, exponent=1.000000001)")]
    public void RemainingLife_AfterAFall_KnowsTheThresholdIsBeyondThePeak(string model)
    {
        UnitReadings unit = Readings.From([new("a", 0, 0), new("a", 1, 7), new("a", 2, 5)]).Units[0];
        Lifetime life = Fleets.Process(model).RemainingLife(new Exponential(3), unit);
        Lifetime exact = new WienerProcess(1, 0.5).RemainingLife(new Exponential(3), unit);
        Assert.All([1.5, 3, 12], time => Assert.Equal(exact.Cdf(time), life.Cdf(time), 1e-6));
        Near.Relative(2 + 3, life.Mean, 1e-5);
    }

    [Theory]
    [InlineData("perturbed-gamma-process(shape_rate=1e8, scale=1e-8, volatility=1e-4)", "too steady")]
    [InlineData("variance-gamma-process(shape_rate=2e5, scale=1e-5, recovery_shape_rate=1e5, recovery_scale=1e-5)", "too sharp")]
    public void Life_WearTooSteadyToInvert_IsRefusedWithARemedy(string model, string expected) =>
        Assert.Contains(expected, Tool.Refused(3, "life", model, "--threshold", Wide));

    private static Lifetime Law(string expression) => Fit.Parse<Lifetime>(expression);
}
