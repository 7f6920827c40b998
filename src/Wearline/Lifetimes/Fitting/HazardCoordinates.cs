namespace Wearline.Lifetimes;

/// <summary>
/// Coordinates in which the scale of a law gives way to the log of its cumulative hazard at a typical age of failure. Where few units
/// have failed, the scale lies far beyond the data and is tied to the shape along a curve, so that a normal law in it would hold
/// many models that the records rule out.
/// </summary>
internal sealed class HazardCoordinates(ModelSpec template, IReadOnlyList<Parameter> parameters, double anchorAge)
    : Coordinates(template, parameters)
{
    /// <summary>The entry of a fit's context that holds that age.</summary>
    public const string ContextKey = "typical_failure_age";

    private readonly int scaleIndex = parameters.Select(parameter => parameter.Name).ToList().FindIndex(name => name is "scale" or "mu");

    public override double[] Origin =>
        [.. base.Origin.Select((x, i) => i == scaleIndex ? Math.Log(-AtReference(Template).LogSurvival(anchorAge)) : x)];

    public override ModelSpec SpecAt(double[] point)
    {
        ModelSpec spec = base.SpecAt(point);
        if (scaleIndex < 0)
        {
            return spec;
        }

        string name = Parameters[scaleIndex].Name;
        ModelSpec Scaled(double scale) => spec.With(name, name == "mu" ? Math.Log(scale) : scale);
        return Scaled(anchorAge / AtReference(Scaled(1)).Quantile(Tails.FromLogUpper(-Math.Exp(point[scaleIndex]))));
    }

    private static Lifetime AtReference(ModelSpec spec) =>
        LifetimeLaws.Create(spec) is var law && law is AcceleratedLifetime accelerated
            ? accelerated.AtReference
            : law;
}
