namespace Wearline.Degradation;

/// <summary>
/// Coordinates in which each rate is taken per clock-to-the-reference-age, not per unit of the clock.
/// A rate on the clock t^exponent otherwise depends on the unit of time in a way that the exponent bends.
/// </summary>
internal sealed class AnchoredCoordinates(ModelSpec template, IReadOnlyList<Parameter> parameters, double referenceAge)
    : Coordinates(template, parameters)
{
    /// <summary>The entry of a fit's context that holds the reference age.</summary>
    public const string ContextKey = "last_time";

    public override double[] Origin
    {
        get
        {
            double anchor = Anchor(Template);
            return [.. Parameters.Select(
                parameter => parameter.CoordinateOf(Template.Number(parameter.Name) * Math.Pow(anchor, parameter.ClockPower)))];
        }
    }

    public override ModelSpec SpecAt(double[] point)
    {
        ModelSpec spec = base.SpecAt(point);
        double anchor = Anchor(spec);
        foreach (Parameter parameter in Parameters.Where(parameter => parameter.ClockPower != 0))
        {
            spec = spec.With(parameter.Name, spec.Number(parameter.Name) / Math.Pow(anchor, parameter.ClockPower));
        }

        return spec;
    }

    private double Anchor(ModelSpec spec) =>
        Require.Positive(TrendShape.ReadClock(new SpecReader(spec)).At(referenceAge), "The trend at the last reading");
}
