namespace Wearline.Degradation;

/// <summary>t^exponent.</summary>
internal sealed class PowerClock(double exponent) : Clock
{
    public double Exponent { get; } = Require.Positive(exponent, "exponent");

    public override double? SteadyRate => Exponent == 1 ? 1 : null;

    public override bool BendsOneWay => true;

    public override double Increment(double age, double span)
    {
        if (Exponent == 1)
        {
            return span;
        }

        return age <= 1e-100 * span
            ? Math.Pow(age + span, Exponent) - Math.Pow(age, Exponent)
            : Math.Pow(age, Exponent) * Elementary.Expm1(Exponent * Elementary.Log1p(span / age));
    }

    public override double Span(double age, double increment)
    {
        if (Exponent == 1)
        {
            return increment;
        }

        double reached = Math.Pow(age, Exponent);
        return reached <= 1e-100 * increment
            ? Math.Pow(increment, 1 / Exponent) - age
            : age * Elementary.Expm1(Elementary.Log1p(increment / reached) / Exponent);
    }

    public override double Rate(double age) => Exponent * Math.Pow(age, Exponent - 1);

    public override ModelSpec Write(ModelSpec spec) => Exponent == 1 ? spec : spec.With("exponent", Exponent);
}
