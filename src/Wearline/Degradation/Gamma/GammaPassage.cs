namespace Wearline.Degradation;

/// <summary>The time for a stationary gamma process to reach x scales: its cdf is Q(shapeRate t, x) (Paroissin and Salami).</summary>
internal sealed class GammaPassage(double shapeRate, double x) : Lifetime
{
    // From here on the corrections to the two moments are below rounding.
    private const double Large = 30;

    public override double Mean => x >= Large ? (x + 0.5) / shapeRate : base.Mean;

    public override double Variance => x >= Large ? (x - (1.0 / 12)) / (shapeRate * shapeRate) : base.Variance;

    protected internal override double TypicalTime => (x + (1.0 / 3)) / shapeRate;

    public override void Cdf(ReadOnlySpan<double> times, Span<double> result)
    {
        double[] points = new double[times.Length];
        Array.Fill(points, x);
        for (int i = 0; i < times.Length; i++)
        {
            result[i] = shapeRate * Math.Max(times[i], 0);
        }

        IncompleteGamma.Q(result, points, result);
    }

    internal override (double A, double X)? AsGammaTail(double time) => (shapeRate * time, x);

    protected override Tails TailsAt(double time) => IncompleteGamma.Logs(shapeRate * time, x).Swapped;

    protected override double LogDensityAt(double time) => IncompleteGamma.Evaluate(shapeRate * time, x).LogSlope + Math.Log(shapeRate);

    protected override double HazardAt(double time) => shapeRate * IncompleteGamma.Evaluate(shapeRate * time, x).Hazard;

    protected override double QuantileAt(Tails tails) => IncompleteGamma.InverseInShape(x, tails.Swapped) / shapeRate;
}
