using Wearline.Numerics;

namespace Wearline.Tests.Numerics;

public class SolverTests
{
    [Theory]
    [InlineData(1e-200)]
    [InlineData(3.7)]
    [InlineData(1e150)]
    public void OfIncreasing_RootOfAnyMagnitude_IsFoundFromOne(double root) =>
        Near.Relative(root, Roots.OfIncreasing(x => Math.Cbrt(x / root) - 1, 1), 1e-14);

    [Fact]
    public void OfIncreasing_NoRoot_GivesTheLimit() => Assert.Equal(double.PositiveInfinity, Roots.OfIncreasing(x => -1 / (1 + x), 1));

    [Fact]
    public void Integrate_PoleAndTinyPeak_KeepTheirDigits()
    {
        Near.Relative(2, Quadrature.Integrate(x => 1 / Math.Sqrt(x), 0, 1), 1e-9);
        double peak = Quadrature.Integrate(x => 1e-200 * Math.Exp(-(x - 7000) * (x - 7000)), 0, 1e4, [6990, 7010]);
        Near.Relative(1e-200 * Math.Sqrt(Math.PI), peak, 1e-11);
    }

    [Fact]
    public void Integrate_Divergent_IsReported() => Assert.Throws<ConvergenceException>(() => Quadrature.Integrate(x => 1 / x, 0, 1));

    [Fact]
    public void Minimize_RosenbrockWithAWall_FindsTheValley()
    {
        static double Valley(double[] p) => p[0] > 1.2 ? double.NaN : (100 * Math.Pow(p[1] - (p[0] * p[0]), 2)) + Math.Pow(1 - p[0], 2);
        Minimum found = QuasiNewton.Minimize(Valley, [-1.2, 1], tolerance: 1e-13);
        Assert.True(found.Converged);
        Assert.All(found.Point, value => Assert.Equal(1, value, 1e-4));
    }

    [Fact]
    public void Scan_TwoValleys_TakesTheDeeperAndKnowsAnEdge()
    {
        Assert.Equal(4, LineSearch.Scan(x => Math.Min(((x - 1) * (x - 1)) + 1, (x - 4) * (x - 4)), Grid.Linear(0, 6, 12)).Point, 1e-6);
        Assert.True(LineSearch.Scan(x => -x, Grid.Linear(0, 6, 12)).AtEdge);
    }

    [Fact]
    public void Cloud_AnyDimension_HasTheNormalMeanAndCovariance()
    {
        double[][] nodes = NormalNodes.Cloud(5, 48);
        for (int i = 0; i < 5; i++)
        {
            Assert.Equal(0, nodes.Average(node => node[i]), 1e-12);
            Assert.All(Enumerable.Range(0, 5), j => Assert.Equal(i == j ? 1 : 0, nodes.Average(node => node[i] * node[j]), 1e-12));
        }
    }

    [Fact]
    public void Map_SeveralFailures_ThrowsTheFirst()
    {
        static int Body(int index) => index % 100 == 37 ? throw new InvalidOperationException($"{index}") : index;
        Assert.Equal("37", Assert.Throws<InvalidOperationException>(() => Chunks.Map(1000, Body)).Message);
    }
}
