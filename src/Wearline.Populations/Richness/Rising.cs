namespace Wearline.Populations;

/// <summary>
/// Sums over the factors of a rising factorial, in constant time, and without the cancellation of differences of ln Gamma.
/// </summary>
internal static class Rising
{
    /// <summary>The sum of ln(first + j step) for j below <paramref name="count"/>.</summary>
    public static double LogProduct(double first, double step, double count)
    {
        if (count == 0 || step == 0 || first == 0)
        {
            return count == 0 ? 0 : count * Math.Log(first);
        }

        double a = first / step;
        double pairs = count * (count - 1) / 2;
        return (count * Math.Log(first)) + (count < 1e-5 * a
            ? pairs / a * (1 - (((2 * count) - 1) / (6 * a)) + (pairs / (3 * a * a)))
            : Elementary.Deviance(a + count, a) - (Elementary.Log1p(count / a) / 2)
                + GammaFunctions.StirlingCorrection(a + count) - GammaFunctions.StirlingCorrection(a));
    }

    /// <summary>The sum of j / (first + j step) for j below <paramref name="count"/>: the derivative of that in the step.</summary>
    public static double Slope(double first, double step, double count)
    {
        double a = first / step;
        double pairs = count * (count - 1) / 2;
        if (count <= 1 || first == 0)
        {
            return count <= 1 ? 0 : (count - 1) / step;
        }

        return count < 1e-5 * a
            ? pairs / first * (1 - (((2 * count) - 1) / (3 * a)) + (pairs / (a * a)))
            : (Elementary.Deviance(a, a + count)
                - (a * (GammaFunctions.LogMinusDigamma(a) - GammaFunctions.LogMinusDigamma(a + count)))) / step;
    }
}
