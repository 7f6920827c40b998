using MathNet.Numerics.LinearAlgebra;
using Wearline.Degradation;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class FilterTests
{
    [Fact]
    public void LogLikelihood_WienerWithBothEffects_IsTheMultivariateNormalOne()
    {
        const string Model = "wiener-process(drift=1, volatility=0.4, drift_sd=0.3, gauge_sd=0.5)";
        Readings readings = Fleets.Simulate(Model, 1, 12);
        Matrix<double> covariance = Matrix<double>.Build.Dense(
            12, 12, (i, j) => (0.16 * (Math.Min(i, j) + 1)) + (0.09 * (i + 1) * (j + 1)) + (i == j ? 0.25 : 0));
        Vector<double> off = Vector<double>.Build.Dense(12, i => readings.Units[0].Values[i + 1] - (i + 1));
        double expected = -((12 * Math.Log(2 * Math.PI)) + covariance.Cholesky().DeterminantLn + (off * covariance.Solve(off))) / 2;
        Near.Relative(expected, ((ClockProcess)Fleets.Process(Model)).LogLikelihood(readings), 1e-12);
    }

    [Theory]
    [InlineData(4, 0, 0.5)]
    [InlineData(0.5, 0, 0.3)]
    [InlineData(4, 0.3, 0.5)]
    public void Filter_NoisyGamma_AgreesWithAParticleFilter(double shapeRate, double cv, double gauge)
    {
        var model =
            (ClockProcess)Fleets.Process($"gamma-process(shape_rate={shapeRate}, scale={1 / shapeRate}, rate_cv={cv}, gauge_sd={gauge})");
        Readings readings = model.Simulate(12, [1, 2, 3, 4, 5, 6], seed: 2);
        (double LogLikelihood, double Level)[] particles = [.. readings.Units.Select(unit => Particles(unit, shapeRate, cv, gauge))];
        Assert.InRange((model.LogLikelihood(readings) - particles.Sum(one => one.LogLikelihood)) / 72, -0.02, 0.02);
        Assert.InRange(
            readings.Units.Zip(particles, (unit, one) => Math.Abs(model.Outlook(unit).Level - one.Level)).Average(), 0, 0.1 * gauge);
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=0.05, scale=2)")]
    [InlineData("gamma-process(shape_rate=30, scale=0.05, rate_cv=0.3)")]
    [InlineData("inverse-gaussian-process(drift=1, shape=0.5)")]
    public void Through_AnyStep_MatchesAdaptiveQuadrature(string expression)
    {
        StepLaw step = ((ClockProcess)Fleets.Process(expression)).Law.Step(1);
        foreach (double seen in new[] { -0.4, 0.1, 0.8, 3 })
        {
            double Height(double u) => Math.Exp(step.LogDensityOfLog(u, Math.Exp(u)) + Gaussian.LogDensity(seen - Math.Exp(u), 0.04));
            Near.Relative(
                Quadrature.Integrate(Height, -600, 3, Grid.Linear(-8, 2, 60)), Math.Exp(step.Through(seen, 0.04).LogDensity), 5e-3);
        }
    }

    [Theory]
    [InlineData("gamma-process(shape_rate=0.4, scale=1)", 0.5)]
    [InlineData("gamma-process(shape_rate=3, scale=0.5, rate_cv=0.2)", 0.1)]
    [InlineData("inverse-gaussian-process(drift=1, shape=3)", 2)]
    [InlineData("inverse-gaussian-process(drift=1, shape=3, rate_cv=0.1)", 2)]
    [InlineData("wiener-process(drift=1, volatility=0.2)", 1)]
    public void RoundedChances_OverAllOutcomes_SumToOneAndKeepTheMean(string expression, double width)
    {
        StepLaw step = ((ClockProcess)Fleets.Process(expression)).Law.Step(1);
        double[] outcomes = [.. Enumerable.Range(step.Rises ? 0 : -5, 400).Select(k => k * width)];
        double[] chances = Array.ConvertAll(outcomes, seen => Math.Exp(RoundedStep.LogChance(step, seen, width)));
        Near.Relative(1, chances.Sum(), 1e-6);
        Near.Relative(step.Mean, outcomes.Zip(chances, (seen, chance) => seen * chance).Sum(), 0.02);
    }

    [Fact]
    public void LogBridgeBelow_InverseGaussian_MatchesSimulation()
    {
        UnitLaw law = new InverseGaussianProcess(1, 2).Law;
        var random = new RandomStream(6);
        (double First, double Total)[] near = [.. Enumerable.Range(0, 300_000)
            .Select(_ => law.Step(2).Sample(random)).Select(first => (first, Total: first + law.Step(1).Sample(random)))
            .Where(pair => Math.Abs(pair.Total - 3) < 0.02)];
        Near.Frequency(Math.Exp(law.LogBridgeBelow(2, 1, 1.8, 3)), near.Count(pair => pair.First < 1.8), near.Length);
    }

    private static (double LogLikelihood, double Level) Particles(UnitReadings unit, double shapeRate, double cv, double gauge)
    {
        const int Count = 20_000;
        var random = new RandomStream(9);
        (double Level, double Scale)[] cloud =
            [.. Enumerable.Range(0, Count).Select(_ => (0.0, 1 / shapeRate / (cv == 0 ? 1 : cv * cv * random.NextGamma(1 / (cv * cv)))))];
        double logLikelihood = 0;
        foreach (double seen in unit.Values[1..].ToArray())
        {
            (double Level, double Scale)[] moved =
                Array.ConvertAll(cloud, p => (p.Level + (p.Scale * random.NextGamma(shapeRate)), p.Scale));
            double total = 0;
            double[] running = Array.ConvertAll(moved, p => total += Math.Exp(Gaussian.LogDensity(seen - p.Level, gauge * gauge)));
            logLikelihood += Math.Log(total / Count);
            cloud = [.. Enumerable.Range(0, Count).Select(k => moved[~Array.BinarySearch(running, (k + 0.5) * total / Count)])];
        }

        return (logLikelihood, cloud.Average(p => p.Level));
    }
}
