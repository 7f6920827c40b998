namespace Wearline.Degradation;

/// <summary>A trend that runs on exposure, which stress makes pass faster than age (Bagdonavicius and Nikulin).</summary>
internal sealed class ExposedClock(Clock trend, Clock exposure) : Clock
{
    public override double? SteadyRate => trend.SteadyRate * exposure.SteadyRate;

    public override IEnumerable<double> Kinks => exposure.Kinks.Concat(trend.Kinks.Select(kink => exposure.Span(0, kink)));

    public override double Remaining(double age) => trend.Remaining(exposure.At(age));

    public override double Increment(double age, double span) => trend.Increment(exposure.At(age), exposure.Increment(age, span));

    public override double Span(double age, double increment) => exposure.Span(age, trend.Span(exposure.At(age), increment));

    public override double Rate(double age) => trend.Rate(exposure.At(age)) * exposure.Rate(age);
}
