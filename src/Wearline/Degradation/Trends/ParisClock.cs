namespace Wearline.Degradation;

/// <summary>(1 - m b t)^(-1/m) - 1, which is exp(b t) - 1 at m = 0. For m above 0 it is infinite from t = 1/(m b) on.</summary>
internal sealed class ParisClock(double growthRate, double parisExponent) : Clock
{
    private readonly double b = Require.Positive(growthRate, "growth_rate");
    private readonly double m = Require.Finite(parisExponent, "paris_exponent");

    public override IEnumerable<double> Kinks => m > 0 ? [1 / (m * b)] : [];

    public override bool BendsOneWay => true;

    // From any age on, the curve is the same one with a larger factor and another growth rate.
    public override double Increment(double age, double span)
    {
        if (span == 0 || m * b * (age + span) >= 1)
        {
            return span == 0 ? 0 : double.PositiveInfinity;
        }

        return Math.Exp(LogGrowth(b * age)) * Elementary.Expm1(LogGrowth(GrowthRateAt(age) * span));
    }

    public override double Span(double age, double increment)
    {
        if (m * b * age >= 1)
        {
            return 0;
        }

        double logGrowth = Elementary.Log1p(increment * Math.Exp(-LogGrowth(b * age)));
        return (m == 0 ? logGrowth : -Elementary.Expm1(-m * logGrowth) / m) / GrowthRateAt(age);
    }

    public override double Rate(double age) =>
        m * b * age >= 1 ? double.PositiveInfinity : GrowthRateAt(age) * Math.Exp(LogGrowth(b * age));

    public override ModelSpec Write(ModelSpec spec) => spec.With("growth_rate", b).With("paris_exponent", m == 0 ? null : m);

    private double GrowthRateAt(double age) => b / (1 - (m * b * age));

    private double LogGrowth(double bt) => m == 0 ? bt : -Elementary.Log1p(Math.Max(-m * bt, -1)) / m;
}
