using System.Numerics;

namespace Wearline.Numerics;

/// <summary>Complex logarithms and exponentials that keep small arguments.</summary>
internal static class ComplexElementary
{
    public static Complex Log1p(Complex z)
    {
        (double x, double y) = (z.Real, z.Imaginary);
        double excess = (x * (2 + x)) + (y * y);
        double logSquare = excess < -0.5 ? Math.Log(((1 + x) * (1 + x)) + (y * y)) : Elementary.Log1p(excess);
        return new Complex(logSquare / 2, Math.Atan2(y, 1 + x));
    }

    public static Complex Exp(Complex z)
    {
        (double sin, double cos) = Math.SinCos(z.Imaginary);
        return Math.Exp(z.Real) * new Complex(cos, sin);
    }

    public static Complex Expm1(Complex z)
    {
        if (z.Imaginary == 0)
        {
            return Elementary.Expm1(z.Real);
        }

        (double sin, double cos) = Math.SinCos(z.Imaginary / 2);
        double growth = Elementary.Expm1(z.Real);
        return new Complex(growth - (2 * sin * sin * (1 + growth)), 2 * sin * cos * (1 + growth));
    }

    /// <summary>The sum of the sizes of the two parts: a cheap norm.</summary>
    public static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
}
