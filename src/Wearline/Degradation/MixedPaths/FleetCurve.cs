namespace Wearline.Degradation;

/// <summary>The mean wear of a fleet against its clock. Its rate runs straight from knot to knot, and stays as at the last.</summary>
internal sealed class FleetCurve
{
    private readonly double[] knots;
    private readonly double[] rates;
    private readonly double[] values;

    /// <param name="offset">The wear at clock 0.</param>
    /// <param name="rate">The rate there.</param>
    /// <param name="laterKnots">Readings of the clock, rising from above 0.</param>
    /// <param name="laterRates">The rate at each.</param>
    public FleetCurve(double offset, double rate, double[] laterKnots, double[] laterRates)
    {
        Require.That(laterRates.Length == laterKnots.Length, laterRates.Length, "The number of rates", "that of the knots");
        knots = [0, .. laterKnots];
        rates = [rate, .. laterRates];
        values = new double[knots.Length];
        values[0] = Require.Finite(offset, "offset");
        Require.Finite(rate, "rate");
        for (int k = 1; k < knots.Length; k++)
        {
            Require.That(knots[k] > knots[k - 1] && double.IsFinite(knots[k]), knots[k], "Each knot", "above 0 and the knot before");
            values[k] = values[k - 1] + ((knots[k] - knots[k - 1]) * (rates[k - 1] + Require.Finite(rates[k], "Each rate")) / 2);
        }
    }

    public static FleetCurve Read(SpecReader spec) =>
        new(spec.Number("offset", 0), spec.Number("rate"), spec.List<double>("knots"), spec.List<double>("rates"));

    public ModelSpec Write(ModelSpec spec)
    {
        spec = spec.With("rate", rates[0]).With("offset", values[0] == 0 ? null : values[0]);
        return knots.Length == 1 ? spec : spec.WithList("knots", knots[1..]).WithList("rates", rates[1..]);
    }

    /// <summary>
    /// The same curve as a change of a clock's pace: one that reads the clock itself, and goes at other rates after some knots.
    /// </summary>
    public static FleetCurve ReadPace(SpecReader spec) => new(0, 1, spec.List<double>("later_knots"), spec.List<double>("later_paces"));

    public ModelSpec WritePace(ModelSpec spec) =>
        knots.Length == 1 ? spec : spec.WithList("later_knots", knots[1..]).WithList("later_paces", rates[1..]);

    public (double Value, double Rate) At(double clock)
    {
        int k = knots.Length - 1;
        while (k > 0 && knots[k] > clock)
        {
            k--;
        }

        double past = clock - knots[k];
        double rate = k + 1 == knots.Length ? rates[k] : double.Lerp(rates[k], rates[k + 1], past / (knots[k + 1] - knots[k]));
        return (values[k] + (past * (rates[k] + rate) / 2), rate);
    }
}
