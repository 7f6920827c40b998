using Wearline.Degradation;
using Wearline.Inference;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class CurvedAndInitiationLawTests
{
    private const string Ages = "ages=[1, 2.5, 4, 5], trend_1=0.5, trend_2=2, trend_3=2, trend_4=5.5";

    // A path's chance of having stayed below is the product over its steps of that of a Brownian bridge.
    [Theory]
    [InlineData("curved-wiener-process(drift=0.5, volatility=0.8, exponent=2)", 0.8, 4, 2.7)]
    [InlineData("curved-wiener-process(drift=2, volatility=0.6, exponent=0.4)", 0.6, 3, 4)]
    [InlineData("curved-wiener-process(drift=1, volatility=0.5, growth_rate=0.3, paris_exponent=0.5)", 0.5, 3, 3.2)]
    [InlineData($"curved-wiener-process(drift=1, volatility=0.8, {Ages})", 0.8, 3, 4.3)]
    [InlineData("initiation-process(drift=1, volatility=0.5, onset=weibull(shape=0.7, scale=2))", 0.5, 3, 5)]
    [InlineData("initiation-process(drift=-0.1, volatility=1, onset=lognormal(mu=0, sigma=1))", 1, 2, 6)]
    [InlineData($"gamma-process(shape_rate=1, scale=0.8, {Ages})", 0, 3, 4.5)]
    public void Simulate_Paths_FailAsTheLawSays(string expression, double volatility, double threshold, double time)
    {
        const int Steps = 100;
        WearProcess process = Fleets.Process(expression);
        var random = new RandomStream(9);
        bool Crosses(double before, double after) => after >= threshold
            || random.NextDouble() < Math.Exp(-2 * (threshold - before) * (threshold - after) / (volatility * volatility * time / Steps));
        int failed = process.Simulate(3000, Grid.Linear(time / Steps, time, Steps), seed: 4).Units.Select(unit => unit.Values.ToArray())
            .Count(path => path.Zip(path.Skip(1), Crosses).Any(crossed => crossed));
        Near.Frequency(process.TimeToReach(threshold).Cdf(time), failed, 3000);
    }

    [Theory]
    [InlineData(0.5, 0.8, 2, 4)]
    [InlineData(2, 0.6, 0.7, 5)]
    [InlineData(1, 0.02, 1.5, 5)]
    public void Curved_SmoothTrend_AgreesWithFineBrokenLines(double drift, double volatility, double exponent, double threshold)
    {
        Lifetime smooth = new CurvedWienerProcess(drift, volatility, exponent).TimeToReach(threshold);
        double time = smooth.Quantile(0.6);
        double Broken(int pieces)
        {
            double[] ages = Grid.Linear(0, time, pieces + 1);
            double[] slopes = [.. ages.Zip(ages.Skip(1), (a, b) => drift * (Math.Pow(b, exponent) - Math.Pow(a, exponent)) / (b - a))];
            return new BrokenLinePassage(threshold, volatility * volatility, ages[1..^1], slopes).RoughCdf(time);
        }

        Assert.Equal(0.6, ((4 * Broken(24)) - Broken(12)) / 3, 1e-4);
    }

    [Fact]
    public void Curved_RandomParameters_GiveAProperLawAtAnyAge()
    {
        var random = new RandomStream(5);
        double Draw(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        for (int i = 0; i < 40; i++)
        {
            string trend = (i % 3) switch
            {
                0 => $"exponent={Draw(0.3, 4)}",
                1 => $"growth_rate={Draw(0.01, 3)}",
                _ =>
                "growth_rate=0.1, paris_exponent=1"
            };
            Lifetime life = Fleets.Process($"curved-wiener-process(drift={Draw(0.1, 10)}, volatility={Draw(0.003, 5)}, {trend})")
                .RemainingLife(Draw(0.1, 30), i % 2 * Draw(0.01, 5), 0);
            Near.Relative(
                0.8, Quadrature.Integrate(life.Density, life.Quantile(0.1), life.Quantile(0.9), life.Integrals.Landmarks, 1e-7), 1e-5);
        }
    }

    [Fact]
    public void BrokenLine_EqualSlopes_IsTheInverseGaussianLawInBothTails()
    {
        Lifetime exact = new WienerProcess(1, 0.5).TimeToReach(3);
        var broken = new BrokenLinePassage(3, 0.25, [0.5, 2, 2.01, 4], [1, 1, 1, 1, 1]);
        foreach (double time in new[] { 0.6, 2.0001, 2.01, 3, 4.5, 30 })
        {
            Near.Relative(exact.Cdf(time), broken.Cdf(time), 1e-7);
            Near.Relative(exact.Survival(time), broken.Survival(time), 1e-7);
            Near.Relative(exact.Density(time), broken.Density(time), 1e-7);
            Assert.Equal(exact.Cdf(time), broken.RoughCdf(time), 1e-6);
        }
    }

    [Fact]
    public void FreeTrend_BeyondItsLastKnot_IsOutsideTheData()
    {
        WearProcess process = Fleets.Process($"gamma-process(shape_rate=1, scale=0.8, {Ages})");
        Lifetime life = process.TimeToReach(3);
        Lifetime extended = Fleets.Process($"gamma-process(shape_rate=1, scale=0.8, {Ages}, extrapolate=average)").TimeToReach(3);
        Near.Relative(IncompleteGamma.Q(11, 3 / 0.8), extended.Cdf(10), 1e-12);
        Near.Relative(Quadrature.Integrate(life.Survival, 0, 5, [1, 2.5, 4]), life.MeanUptime(5), 1e-9);
        Near.Relative(extended.After(4).Quantile(0.5), life.After(4).Quantile(0.5), 1e-12);
        Assert.Throws<OutsideDataException>(() => life.Cdf(5.01));
        Assert.Throws<OutsideDataException>(() => life.Quantile(0.99));
        Assert.Throws<OutsideDataException>(() => life.Mean);
        Assert.Throws<OutsideDataException>(() => life.After(4).Cdf(1.1));
        Assert.Throws<OutsideDataException>(() => Fit.Known(process).Predictive(one => one.TimeToReach(3)).Cdf(6));
        Assert.Throws<OutsideDataException>(() => process.Simulate(1, [6], seed: 1));
    }

    [Fact]
    public void Initiation_RemainingLife_ForgetsAnExponentialWaitAndEndsWithTheOnset()
    {
        var process = new InitiationProcess(new Exponential(4), 1, 0.5) { Start = 10, Direction = Direction.Down };
        Near.Relative(process.TimeToReach(5).Cdf(8), process.RemainingLife(5, age: 7, level: 10).Cdf(8), 1e-9);
        Near.Relative(new WienerProcess(1, 0.5).TimeToReach(5.2).Cdf(5), process.RemainingLife(5, age: 7, level: 10.2).Cdf(5), 1e-12);
        Near.Relative(9, process.TimeToReach(5).Integrals.Mean, 1e-8);
    }
}
