using MathNet.Numerics;
using Wearline.Numerics;

namespace Wearline.Tests.Numerics;

public class SpecialFunctionTests
{
    [Theory]
    [InlineData(1e-17)]
    [InlineData(-3e-9)]
    [InlineData(2e-6)]
    public void Log1pAndExpm1_SmallArguments_MatchTheirSeries(double x)
    {
        Near.Relative(x - (x * x / 2) + (x * x * x / 3), Elementary.Log1p(x), 1e-15);
        Near.Relative(x + (x * x / 2) + (x * x * x / 6), Elementary.Expm1(x), 1e-15);
    }

    [Fact]
    public void Trigamma_KnownValues_AreExact()
    {
        Near.Relative(Math.PI * Math.PI / 6, GammaFunctions.Trigamma(1), 1e-14);
        Near.Relative(Math.PI * Math.PI / 2, GammaFunctions.Trigamma(0.5), 1e-14);
    }

    // From mpmath at 60 digits: ln I, ln(1 - I) and ln dI/db.
    [Theory]
    [InlineData(2.5, 3.5, 0.3, -1.2148551720951895, -0.3520470823082528, -2.1950815413347717)]
    [InlineData(150, 0.001, 0.9, -25.471598099579907, -8.666135996910634e-12, -18.56051436036024)]
    [InlineData(30, 1e-07, 0.99, -16.207607617198764, -9.143773652042285e-08, -0.08951195050102635)]
    [InlineData(0.3, 400, 0.5, -3.166008681997354e-123, -282.06549473455186, -282.42949328823624)]
    [InlineData(2000, 1500, 0.5, -38.91397681157913, -1.2585619621699867e-17, -40.770050814091334)]
    [InlineData(5, 0.5, 1e-30, -346.7898066671949, -2.460937500000001e-151, -345.5159524973209)]
    [InlineData(180, 140, 0.6, -0.09142166538748987, -2.4376353996023825, -4.560327511251717)]
    public void IncompleteBeta_BothTailsAndSlope_MatchHighPrecision(double a, double b, double x, double lower, double upper, double slope)
    {
        (Tails tails, double logSlope) = IncompleteBeta.Evaluate(a, b, x, 1 - x);
        Near.Relative(lower, tails.LogLower, 1e-11);
        Near.Relative(upper, tails.LogUpper, 1e-11);
        Assert.Equal(slope, logSlope, 1e-10);
    }

    [Fact]
    public void IncompleteBeta_WholeArguments_IsABinomialTail()
    {
        for (int k = 1; k <= 40; k++)
        {
            double tail = Enumerable.Range(k, 41 - k).Sum(j => SpecialFunctions.Binomial(40, j) * Math.Pow(0.3, j) * Math.Pow(0.7, 40 - j));
            Near.Relative(tail, IncompleteBeta.Logs(k, 41 - k, 0.3, 0.7).Lower, 1e-12);
        }
    }

    [Theory]
    [InlineData(1, 12.706204736174698)]
    [InlineData(14, 2.1447866879178035)]
    [InlineData(double.PositiveInfinity, 1.959963984540054)]
    public void CriticalValue_Student_MatchesTheTables(double degrees, double expected) =>
        Near.Relative(expected, Significance.CriticalValue(0.95, degrees), 1e-10);
}
