namespace Wearline.Numerics;

/// <summary>Temme's uniform expansion of the incomplete gamma function for large a near x, and its derivative in a.</summary>
internal static class TemmeExpansion
{
    private const int Order = 20;
    private static readonly double[] Coefficients = BuildCoefficients();

    /// <summary>The log of Q (for x at least a) or of P, and the absolute value of its derivative in a.</summary>
    public static (double LogTail, double Rate) SmallerTail(double a, double x)
    {
        double mu = (x - a) / a;
        double y = Elementary.Deviance(a, x);
        double logRatio = Elementary.Log1p(mu);
        double z = Math.CopySign(Math.Sqrt(2 * y / a), mu);
        (double s, double sByZ, double sByA) = Sum(a, z);

        double root = Math.Sqrt(2 * Math.PI * a);
        double scaledNormalTail = Gaussian.MillsRatio(Math.Sqrt(2 * y)) / Math.Sqrt(2 * Math.PI);
        double body = scaledNormalTail + ((x >= a ? s : -s) / root);
        double logRatioOverZ = z == 0 ? 1 : logRatio / z;
        double muOverZ = z == 0 ? 1 : mu / z;
        double slope = logRatioOverZ + ((logRatio - (0.5 / a)) * s) + sByA - (sByZ * muOverZ / a);
        return (Math.Log(body) - y, slope / (root * body));
    }

    private static (double S, double ByZ, double ByA) Sum(double a, double z)
    {
        Span<double> b = stackalloc double[Order + 3];
        Span<double> bByA = stackalloc double[Order + 3];
        double inverse = 1 / a;
        double sum = 0;
        double byZ = 0;
        double byA = 0;
        for (int n = Order; n >= 0; n--)
        {
            b[n] = Coefficients[n + 1] + ((n + 2) * b[n + 2] * inverse);
            bByA[n] = (n + 2) * (bByA[n + 2] - (b[n + 2] * inverse)) * inverse;
            byZ = (byZ * z) + sum;
            sum = (sum * z) + b[n];
            byA = (byA * z) + bByA[n];
        }

        double k = a / (a + b[1]);
        return (k * sum, k * byZ, (k * byA) + (sum * (b[1] - (a * bByA[1])) / ((a + b[1]) * (a + b[1]))));
    }

    // m holds the series of mu in z, and d that of z/mu.
    private static double[] BuildCoefficients()
    {
        double[] m = new double[Order + 3];
        m[1] = 1;
        for (int n = 2; n < m.Length; n++)
        {
            double sum = 0;
            for (int j = 2; j < n; j++)
            {
                sum += j * m[j] * m[n + 1 - j];
            }

            m[n] = (m[n - 1] - sum) / (n + 1);
        }

        double[] d = new double[Order + 2];
        d[0] = 1;
        for (int n = 1; n < d.Length; n++)
        {
            for (int j = 1; j <= n; j++)
            {
                d[n] -= m[j + 1] * d[n - j];
            }
        }

        return d;
    }
}
