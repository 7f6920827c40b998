namespace Wearline.Numerics;

/// <summary>The continued fraction B0 + A1/(B1 + A2/(B2 + ...)) by Lentz's method, with its derivative in one parameter.</summary>
internal struct LentzFraction(double first, double firstDerivative)
{
    private double c = first;
    private double cDerivative = firstDerivative;
    private double d;
    private double dDerivative;

    public double Value { get; private set; } = first;

    public double LogDerivative { get; private set; } = firstDerivative / first;

    /// <summary>Adds a term, and tells whether the value and the derivative have both settled.</summary>
    // Both tests matter: at an integer parameter the fraction ends, but its derivative goes on.
    public bool Add(double a, double aDerivative, double b, double bDerivative)
    {
        double e = b + (a * d);
        double eDerivative = bDerivative + (aDerivative * d) + (a * dDerivative);
        double inverse = 1 / c;
        cDerivative = bDerivative + ((aDerivative - (a * cDerivative * inverse)) * inverse);
        c = b + (a * inverse);
        d = 1 / e;
        dDerivative = -eDerivative * d * d;
        double cRate = cDerivative / c;
        double step = cRate - (eDerivative * d);
        Value *= c * d;
        LogDerivative += step;
        const double Tolerance = 4 * Elementary.Epsilon;
        return Math.Abs((c * d) - 1) <= Tolerance && Math.Abs(step) <= Tolerance * (Math.Abs(LogDerivative) + Math.Abs(cRate));
    }
}
