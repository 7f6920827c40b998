namespace Wearline.Degradation;

/// <summary>Approximations to the life of a gamma process. They are for checking hand calculations: the exact law costs no more.</summary>
public sealed class GammaApproximations
{
    private readonly Clock clock;
    private readonly double shapeRate;
    private readonly double x;

    internal GammaApproximations(GammaProcess process, double threshold)
    {
        (clock, UnitLaw law) = process.Pace(null);
        GammaLaw plain = law as GammaLaw
            ?? throw new InputException("The approximations hold only for a gamma process whose units are alike.");
        shapeRate = plain.ShapeRate;
        x = Require.Positive(process.Levels.WearAt(threshold), "The distance to the threshold") / plain.Scale;
    }

    /// <summary>
    /// The age at which the shape reaches threshold/scale + 1/2. Close for a linear trend; several per cent off for a curved one.
    /// </summary>
    public double FirstOrderMean => clock.Span(0, (x + 0.5) / shapeRate);

    /// <summary>The same, corrected for the curvature of the trend.</summary>
    public double SecondOrderMean
    {
        get
        {
            // The second derivative of the inverse shape, as an extrapolated difference of its first, 1/rate.
            double Slope(double shape) => 1 / (shapeRate * clock.Rate(clock.Span(0, shape / shapeRate)));
            double Bend(double step) => (Slope(x + 0.5 + step) - Slope(x + 0.5 - step)) / (2 * step);
            double h = 1e-3 * (x + 0.5);
            return FirstOrderMean + ((x - (1.0 / 12)) / 2 * ((4 * Bend(h / 2)) - Bend(h)) / 3);
        }
    }

    /// <summary>The Birnbaum-Saunders approximation to the cdf. It understates early failures, which is the unsafe side.</summary>
    public double BirnbaumSaundersCdf(double time)
    {
        double shape = shapeRate * clock.At(Require.NonNegative(time, "The time"));
        return double.IsInfinity(shape) ? 1 : Gaussian.Cdf((shape - x) / Math.Sqrt(shape));
    }
}
