namespace Wearline.Degradation;

/// <summary>
/// What a random effect adds to the log-likelihood of a plain gamma process, to second order in the u, b and s of
/// <see cref="GammaStepSums"/> and in v, the square of the rate's coefficient of variation. A unit whose steps have the total shape D
/// and the total wear z, in scales, adds h = ln Gamma(k + D) - ln Gamma(k) - D ln k - (k + D) ln(1 + z/k) + z, with k = 1/v.
/// </summary>
internal readonly record struct UnitVariationSums(GammaStepSums Rest, double V, double VV, double UV, double BV, double SV)
{
    public static UnitVariationSums operator +(UnitVariationSums x, UnitVariationSums y) =>
        new(x.Rest + y.Rest, x.V + y.V, x.VV + y.VV, x.UV + y.UV, x.BV + y.BV, x.SV + y.SV);

    /// <summary>About a model whose shape is <paramref name="shape"/> at the reference age.</summary>
    public static UnitVariationSums Of(Readings readings, GammaProcess centre, double shape, double exponent, double referenceAge)
    {
        double k = 1 / (centre.RateCv * centre.RateCv);
        var own = new OfRate(k, GammaFunctions.StirlingCorrection(k), GammaFunctions.LogMinusDigamma(k), GammaFunctions.Trigamma(k));
        (double Shape, double Log) At(double age) =>
            age > 0 && Math.Log(age / referenceAge) is var log ? (shape * Math.Exp(exponent * log), log) : (0, 0);
        return readings.MapChunks(units =>
        {
            UnitVariationSums sum = default;
            foreach (UnitReadings unit in units)
            {
                ((double a0, double l0), (double a1, double l1)) = (At(unit.Times[0]), At(unit.Times[^1]));
                double wear = Math.Abs(unit.Values[^1] - unit.Values[0]) / centre.Scale;
                sum += OfUnit(own, a1 - a0, (a1 * l1) - (a0 * l0), (a1 * l1 * l1) - (a0 * l0 * l0), wear);
            }

            return sum;
        }).Aggregate((total, part) => total + part);
    }

    public double At(double u, double b, double s, double v) =>
        Rest.At(u, b, s) + (v * (V + (v * VV / 2) + (u * UV) + (b * BV) + (s * SV)));

    // d1 and d2 are the derivatives of D in b. The logs of the gamma functions are kept apart from their large parts, which cancel.
    private static UnitVariationSums OfUnit(OfRate rate, double d, double d1, double d2, double z)
    {
        double k = rate.K;
        (double byShape, double byWear, double over) = (Elementary.Log1p(d / k), Elementary.Log1p(z / k), 1 / (k + z));
        double h = ((k + d) * (byShape - byWear)) - (byShape / 2) + z - d + GammaFunctions.StirlingCorrection(k + d) - rate.Stirling;
        (double hD, double hDD) = (byShape - byWear - GammaFunctions.LogMinusDigamma(k + d), GammaFunctions.Trigamma(k + d));
        double hZ = (z - d) * over;
        double hK = hD + rate.LogMinusDigamma + hZ;
        double hKK = hDD - rate.Trigamma + (1 / k) - over - (hZ * over);
        double hVD = -k * k * (hDD - over);
        var rest = new GammaStepSums(
            h, hD * d, hD * d1, -hZ * z, (hDD * d * d) + (hD * d), (hDD * d * d1) + (hD * d1), (hDD * d1 * d1) + (hD * d2),
            over * z * d, over * z * d1, ((k + d) * over * over * z * z) + (hZ * z));
        return new UnitVariationSums(rest, -k * k * hK, k * k * k * ((k * hKK) + (2 * hK)), hVD * d, hVD * d1, -k * k * hZ * over * z);
    }

    private sealed record OfRate(double K, double Stirling, double LogMinusDigamma, double Trigamma);
}
