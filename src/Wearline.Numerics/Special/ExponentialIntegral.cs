namespace Wearline.Numerics;

/// <summary>The exponential integral E1, scaled so that it neither underflows nor overflows its factor.</summary>
internal static class ExponentialIntegral
{
    /// <summary>exp(x) E1(x) for x above 0: by its series up to 1, and beyond by its continued fraction, summed from the far end.</summary>
    public static double Scaled(double x)
    {
        if (x <= 1)
        {
            (double sum, double term) = (0, -1);
            for (int k = 1; k <= 20; k++)
            {
                term *= -x / k;
                sum += term / k;
            }

            return Math.Exp(x) * (sum - MathNet.Numerics.Constants.EulerMascheroni - Math.Log(x));
        }

        double rest = 0;
        for (int k = 8 + (int)(110 / x); k >= 1; k--)
        {
            rest = (double)k * k / (x + (2 * k) + 1 - rest);
        }

        return 1 / (x + 1 - rest);
    }
}
