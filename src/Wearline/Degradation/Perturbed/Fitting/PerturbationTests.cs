namespace Wearline.Degradation;

/// <summary>A one-sided test of a simpler process.</summary>
/// <param name="Z">Its normal score; null where the test needs none, or is undefined.</param>
/// <param name="PValue">The chance of so large a departure under the simpler process; null where the test is undefined.</param>
public sealed record PurityTest(double? Z, double? PValue);

/// <summary>Whether steps need both parts of a perturbed gamma process. Both tests take units as alike and the trend as linear.</summary>
/// <param name="PureWiener">Against a Wiener process, by the skewness of the steps.</param>
/// <param name="PureGamma">Against a gamma process: any fall refutes it, and otherwise the estimated diffusion is tested.</param>
/// <param name="StepCount">The steps between readings.</param>
/// <param name="FallCount">Those against the direction of wear.</param>
public sealed record PerturbationTests(PurityTest PureWiener, PurityTest PureGamma, int StepCount, int FallCount)
{
    /// <summary>Tests the steps of all units. The direction is by default the way that the readings move.</summary>
    /// <exception cref="NotEstimableException">There are too few steps, or they do not scatter.</exception>
    public static PerturbationTests Of(Readings readings, Direction? direction = null)
    {
        Steps steps = FitPlan.OfExactReadings("the test", readings, new ProcessOptions { Direction = direction }).Steps(least: 10);
        return Of(steps.Clocks, steps.Wears);
    }

    internal static PerturbationTests Of(double[] spans, double[] wears)
    {
        static PurityTest Test(double? z) => new(z, z is double score ? Gaussian.Tails(score).Upper : null);
        var moments = new PerturbedMoments(spans, wears);
        int falls = wears.Count(wear => wear < 0);
        return new(Test(moments.WienerScore), falls > 0 ? new PurityTest(null, 0) : Test(moments.GammaScore), spans.Length, falls);
    }
}
