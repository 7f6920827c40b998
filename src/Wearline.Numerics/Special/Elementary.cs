namespace Wearline.Numerics;

/// <summary>Logarithms and exponentials that keep small arguments, which <c>double.LogP1</c> and <c>double.ExpM1</c> lose.</summary>
internal static class Elementary
{
    /// <summary>Half the gap between 1 and the next double.</summary>
    public const double Epsilon = 1.1102230246251565e-16;

    public const double LogTwo = 0.6931471805599453;

    /// <summary>ln(1 + x), by Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1p(double x)
    {
        double u = 1 + x;
        return u == 1 || double.IsPositiveInfinity(u) ? x : Math.Log(u) * (x / (u - 1));
    }

    /// <summary>exp(x) - 1, by Kahan's correction for the rounding of exp(x).</summary>
    public static double Expm1(double x)
    {
        double u = Math.Exp(x);
        if (Math.Abs(x) > 0.7)
        {
            return u - 1;
        }

        return u == 1 ? x : (u - 1) * (x / Math.Log(u));
    }

    /// <summary>ln(1 - exp(x)) for x at most 0.</summary>
    public static double LogComplement(double x) => x > -LogTwo ? Math.Log(-Expm1(Math.Min(x, 0))) : Log1p(-Math.Exp(x));

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static double LogAdd(double a, double b)
    {
        double high = Math.Max(a, b);
        return double.IsInfinity(high) ? high : high + Log1p(Math.Exp(Math.Min(a, b) - high));
    }

    /// <summary>ln(exp(a) - exp(b)) for a at least b.</summary>
    public static double LogSubtract(double a, double b) => double.IsNegativeInfinity(b) ? a : a + LogComplement(b - a);

    /// <summary>x - a - a ln(x/a), without the cancellation near x = a (Loader, 2000).</summary>
    public static double Deviance(double a, double x)
    {
        double v = (a - x) / (a + x);
        if (!(Math.Abs(v) < 0.5))
        {
            return x - a - (a * LogRatio(x, a));
        }

        double sum = 0;
        double power = v;
        for (int k = 3; k <= 57; k += 2)
        {
            power *= v * v;
            double next = sum + (power / k);
            if (next == sum)
            {
                break;
            }

            sum = next;
        }

        return ((a - x) * v) + (2 * a * sum);
    }

    /// <summary>ln(x/a), accurate near x = a and where the ratio leaves the range of doubles.</summary>
    public static double LogRatio(double x, double a)
    {
        double ratio = x / a;
        if (ratio is > 0.5 and < 2)
        {
            return Log1p((x - a) / a);
        }

        return double.IsNormal(ratio) ? Math.Log(ratio) : Math.Log(x) - Math.Log(a);
    }
}
