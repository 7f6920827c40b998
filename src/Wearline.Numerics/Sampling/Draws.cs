using MathNet.Numerics.Distributions;

namespace Wearline.Numerics;

/// <summary>Draws from standard laws.</summary>
internal static class Draws
{
    public static double NextNormal(this Random random) => Normal.Sample(random, 0, 1);

    public static double NextExponential(this Random random) => -Elementary.Log1p(-random.NextDouble());

    /// <summary>A gamma variable of scale 1.</summary>
    public static double NextGamma(this Random random, double shape) =>
        shape >= 1 ? Gamma.Sample(random, shape, 1) : Math.Exp(random.NextLogGamma(shape));

    /// <summary>The log of a gamma variable, which for a small shape is often below the range of doubles.</summary>
    public static double NextLogGamma(this Random random, double shape) => shape >= 1
        ? Math.Log(Gamma.Sample(random, shape, 1))
        : Math.Log(Gamma.Sample(random, shape + 1, 1)) - (random.NextExponential() / shape);

    public static double NextBeta(this Random random, double a, double b) =>
        1 / (1 + Math.Exp(random.NextLogGamma(b) - random.NextLogGamma(a)));

    /// <summary>Michael, Schucany and Haas (1976), with the smaller root in a form that does not cancel.</summary>
    public static double NextInverseGaussian(this Random random, double mean, double shape)
    {
        double z = random.NextNormal();
        double w = mean * z * z / (2 * shape);
        double ratio = 1 + w + Math.Sqrt(w * (w + 2));
        return random.NextDouble() * (1 + ratio) <= ratio ? mean / ratio : mean * ratio;
    }
}
