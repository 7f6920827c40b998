using Wearline.CrossChecks;
using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Numerics;

namespace Wearline.Tests.Degradation;

public class PerturbedLawTests
{
    private const string Gamma = "perturbed-gamma-process(shape_rate=2, scale=0.5, volatility=0.6)";
    private const string Shocks =
        "perturbed-poisson-process(jump_rate=1.5, jump_start=[0.3, 0.7], jump_phases=[[-0.8, 0], [0, -3]], volatility=0.8, drift=0.2)";

    // The mean comes from the scale function and the survival from contour integrals, which share no code.
    [Theory]
    [InlineData(Gamma, 3)]
    [InlineData(Gamma, 0.001)]
    [InlineData(Shocks, 4)]
    [InlineData("perturbed-gamma-process(shape_rate=0.011, scale=0.0015, volatility=5.1)", 0.18)]
    [InlineData("perturbed-gamma-process(shape_rate=0.02, scale=40, volatility=0.01, drift=0.1)", 5)]
    [InlineData("perturbed-gamma-process(shape_rate=3e-4, scale=2e-7, volatility=1e-9)", 1e-4)]
    [InlineData("perturbed-gamma-process(shape_rate=500, scale=0.002, volatility=3)", 2)]
    [InlineData("perturbed-poisson-process(jump_rate=1, jump_start=[0.5, 0.5], jump_phases=[[-2, 0], [0, -2]], volatility=0.05)", 3)]
    public void Time_EveryKind_HasTheMeanOfItsSurvival(string expression, double threshold)
    {
        var passages = new Passages(Fleets.Process(expression), threshold);
        foreach (PassageKind kind in new[] { PassageKind.First, PassageKind.Last, PassageKind.ReflectedLast })
        {
            Lifetime time = passages.Time(kind);
            Near.Relative(time.Mean, time.Integrals.Mean, 1e-7);
            Near.Relative(9e-5, Quadrature.Integrate(time.Density, time.Quantile(1e-5), time.Quantile(1e-4), tolerance: 1e-7), 1e-6);
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(3)]
    [InlineData(100)]
    [InlineData(1e4)]
    public void Time_NoJumps_IsTheInverseGaussianLawInBothTails(double volatility)
    {
        var process = new WienerProcess(1, volatility);
        (Lifetime exact, Lifetime general) = (process.TimeToReach(2), new Passages(process, 2).Time(PassageKind.First));
        foreach (double time in new[] { exact.Quantile(1e-100), exact.Quantile(0.3), exact.SurvivalQuantile(1e-100) })
        {
            Near.Relative(exact.Cdf(time), general.Cdf(time), 1e-7);
            Near.Relative(exact.Survival(time), general.Survival(time), 1e-7);
            Near.Relative(exact.Hazard(time), general.Hazard(time), 1e-6);
        }
    }

    [Theory]
    [InlineData(Gamma, 3)]
    [InlineData(Gamma, 300)]
    [InlineData(Shocks, 0.05)]
    [InlineData("perturbed-gamma-process(shape_rate=0.15, scale=0.73, volatility=0.0039, drift=0.18)", 1.1)]
    public void RoughCdf_ByInversion_AgreesWithTheConvolution(string expression, double threshold)
    {
        Lifetime life = Fleets.Process(expression).TimeToReach(threshold);
        foreach (double p in new[] { 1e-9, 1e-4, 0.05, 0.5, 0.95 })
        {
            Assert.Equal(p, life.RoughCdf(life.Quantile(p)), Math.Min(3e-7, 1e-4 * p));
        }
    }

    [Fact]
    public void Sample_ByBridges_FollowsTheLaw()
    {
        Lifetime life = Fleets.Process(Gamma).TimeToReach(3);
        var random = new RandomStream(1);
        double[] lives = [.. Enumerable.Range(0, 6000).Select(_ => life.Sample(random))];
        Assert.All([0.02, 0.3, 0.7, 0.98], p => Near.Frequency(p, lives.Count(time => life.Cdf(time) <= p), lives.Length));
    }

    [Theory]
    [InlineData(Gamma, 0.6)]
    [InlineData(Shocks, 0.8)]
    public void Passages_OfSimulatedPaths_FollowTheirLaws(string expression, double volatility)
    {
        // Broadie, Glasserman and Kou: a barrier watched on a grid acts as one that is this much further off.
        const double Step = 0.01;
        double shift = 0.5826 * volatility * Math.Sqrt(Step);
        WearProcess process = Fleets.Process(expression);
        double[][] paths = [.. process.Simulate(1500, Grid.Linear(Step, 14, 1400), seed: 3).Units.Select(unit => unit.Values.ToArray())];
        double[] Reflected(double[] path)
        {
            double lowest = 0;
            return Array.ConvertAll(path, level => level - (lowest = Math.Min(lowest, level - shift)));
        }

        var passages = new Passages(process, 3);
        void Check(PassageKind kind, Func<double[], bool> byThree) =>
            Near.Frequency(passages.Time(kind).Cdf(3), paths.Count(byThree), paths.Length);
        Check(PassageKind.First, path => path[..301].Max() >= 3 - shift);
        Check(PassageKind.Last, path => path[300..].Min() > 3 + shift);
        Check(PassageKind.ReflectedFirst, path => Reflected(path)[..301].Max() >= 3 - shift);
        Check(PassageKind.ReflectedLast, path => Reflected(path)[300..].Min() > 3 + shift);
        Near.Frequency(
            passages.OvershootAbove(0.5), paths.Count(path => Array.Find(path, level => level >= 3 - shift) > 3.5), paths.Length);
    }

    [Theory]
    [InlineData(Gamma)]
    [InlineData(Shocks)]
    public void Penalty_OfOneAndOfTheOvershoot_GivesTheTransformAndWaldsIdentity(string expression)
    {
        var passages = new Passages(Fleets.Process(expression), 3);
        Near.Relative(passages.PresentValue(PassageKind.First, 0.3), passages.Penalty((_, _) => 1, 0.3), 1e-7);
        Near.Relative(passages.Motion.MeanRate * passages.Time(PassageKind.First).Mean, passages.Penalty((_, after) => after), 1e-7);
    }

    [Fact]
    public void RenewalEquation_Extrapolated_GivesTheTransform()
    {
        var passages = new Passages(Fleets.Process(Shocks), 4);
        var equation = new RenewalEquation(passages.Motion, 0.2);
        Near.Relative(passages.PresentValue(PassageKind.First, 0.2), ((4 * equation.Solve(4, 100)) - equation.Solve(4, 50)) / 3, 1e-4);
    }

    [Fact]
    public void Passages_FallingLevel_MirrorRisingOnes()
    {
        var up = new Passages(Fleets.Process(Gamma), 3);
        var down = new Passages(Fleets.Process(Gamma.Replace(")", ", start=10, direction=down)", StringComparison.Ordinal)), 7);
        Near.Relative(up.UndershootAbove(0.5), down.UndershootAbove(0.5), 1e-12);
        Near.Relative(up.PolynomialPenalty([1, 2], 0), down.PolynomialPenalty([1, 2], 0), 1e-9);
        var policy = new LevelReplacement(1, 10, PassageKind.Last);
        Near.Relative(policy.At(up, 2).CostRate, policy.At(down, 8).CostRate, 1e-12);
    }

    [Fact]
    public void Optimize_WithoutJumpsOrWithoutGain_IsABoundOrRunsToFailure()
    {
        var passages = new Passages(new WienerProcess(1, 0.5), 5);
        LevelCycle best = new LevelReplacement(1, 10, PassageKind.First).Optimize(passages);
        Assert.True(best.IsOnBound);
        Near.Relative(0.2, best.CostRate, 1e-6);
        Assert.Null(new LevelReplacement(10, 10, PassageKind.Last).Optimize(passages));
    }

    [Theory]
    [InlineData("variance-gamma-process(shape_rate=2, scale=1, recovery_shape_rate=1, recovery_scale=0.5)", 4, 2.5)]
    [InlineData("variance-gamma-process(shape_rate=1, scale=0.5, recovery_shape_rate=2, recovery_scale=0.5)", 1, 2)]
    public void VarianceGamma_SimulatedPaths_FollowTheLaw(string expression, double threshold, double time)
    {
        WearProcess process = Fleets.Process(expression);
        Readings paths = process.Simulate(3000, Grid.Linear(time / 150, time, 150), seed: 2);
        Near.Frequency(
            process.TimeToReach(threshold).RoughCdf(time), paths.Units.Count(unit => unit.Values.ToArray().Max() >= threshold), 3000);
    }

    [Fact]
    public void VarianceGamma_FasterRecovery_MayNeverFailWithinLundbergsBound()
    {
        // psi(-2/3) = -ln(2/3) - 2 ln(4/3) is below 0, so exp(2 D/3) is a supermartingale.
        Lifetime life = new VarianceGammaProcess(1, 0.5, 2, 0.5).TimeToReach(1);
        Assert.InRange(life.FailureProbability, life.RoughCdf(3), Math.Exp(-2.0 / 3));
        Assert.Equal(life.FailureProbability, life.RoughCdf(150), 1e-5);
        Assert.Equal(double.PositiveInfinity, life.Quantile(0.5));
    }
}
