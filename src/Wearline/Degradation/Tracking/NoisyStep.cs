namespace Wearline.Degradation;

/// <summary>The convolution of a positive step with normal noise.</summary>
internal static class NoisyStep
{
    private const double Spacing = 0.3;
    private const int MaxNodes = 64;

    private static readonly (double Sinh, double Cosh)[] Map =
        [.. Enumerable.Range(0, MaxNodes).Select(k => (Math.Sinh(k * Spacing), Math.Cosh(k * Spacing)))];

    /// <summary>
    /// The trapezoid rule in ln(wear), stretched by sinh about the mode. The logarithm removes the pole that a gamma density of
    /// small shape has at 0, and the stretch reaches the long tail that this leaves.
    /// </summary>
    public static Blurred Integrate(StepLaw step, double seen, double noiseVariance)
    {
        if (seen > 0 && noiseVariance < 1e-11 * seen * seen)
        {
            return new Blurred(step.LogDensity(seen), seen, noiseVariance);
        }

        double precision = 0.5 / noiseVariance;
        double LogHeight(double u, out double wear)
        {
            wear = Math.Exp(u);
            return step.LogDensityOfLog(u, wear) - ((wear - seen) * (wear - seen) * precision);
        }

        (double mode, double width) = GammaMode(step, seen, noiseVariance);
        for (int round = 0; round < 2; round++)
        {
            double probe = 0.2 * width;
            (double down, double here, double up) =
                (LogHeight(mode - probe, out _), LogHeight(mode, out _), LogHeight(mode + probe, out _));
            if ((2 * here) - down - up is var bend and > 1e-4 and < double.PositiveInfinity)
            {
                (mode, width) = (mode + Math.Clamp(probe * (up - down) / (2 * bend), -1.5, 1.5), Math.Min(1, probe / Math.Sqrt(bend)));
            }
        }

        double peak = LogHeight(mode, out double centre);
        (double mass, double first, double second) = (1, 0, 0);
        for (int side = -1; side <= 1; side += 2)
        {
            double term = 1;
            for (int k = 1; k < MaxNodes && term > 1e-11 * mass; k++)
            {
                term = Math.Exp(LogHeight(mode + (side * width * Map[k].Sinh), out double wear) - peak) * Map[k].Cosh;
                if (term > 0)
                {
                    mass += term;
                    first += term * (wear - centre);
                    second += term * (wear - centre) * (wear - centre);
                }
            }
        }

        double shift = first / mass;
        double logDensity = peak + Math.Log(mass * width * Spacing) + Gaussian.LogDensity(0, noiseVariance);
        return double.IsFinite(logDensity)
            ? new Blurred(logDensity, centre + shift, Math.Max(0, (second / mass) - (shift * shift)))
            : new Blurred(double.NegativeInfinity, Math.Max(seen, 0), 0);
    }

    // Exact for a gamma step, and a first guess for the others.
    private static (double Mode, double Width) GammaMode(StepLaw step, double seen, double noiseVariance)
    {
        double rate = step.Mean / step.Variance;
        double shape = step.Mean * rate;
        double half = (seen - (noiseVariance * rate)) / 2;
        double root = Math.Sqrt((half * half) + (shape * noiseVariance));
        double wear = half > 0 ? half + root : shape * noiseVariance / (root - half);
        return (Math.Log(wear), Math.Min(1, 1 / Math.Sqrt(shape + (wear * wear / noiseVariance))));
    }
}
