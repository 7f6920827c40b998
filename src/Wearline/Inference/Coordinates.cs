namespace Wearline.Inference;

/// <summary>An estimated argument of a model.</summary>
/// <param name="Name">The argument's name in the model's spec, and in every output.</param>
/// <param name="Domain">The values that it can take.</param>
/// <param name="Unit">A typical size, so that its coordinate is of order 1 whatever the units of measure.</param>
internal sealed record Parameter(string Name, Domain Domain = Domain.Positive, double Unit = 1)
{
    /// <summary>For a rate of a wear process, the power of the clock that makes it free of the unit of time.</summary>
    public double ClockPower { get; init; }

    public double ValueAt(double coordinate) => Domain switch
    {
        Domain.Positive => Unit * Math.Exp(coordinate),
        Domain.Probability => Gaussian.Cdf(coordinate),

        // A likelihood is even and smooth in such a coordinate, so 0 is an ordinary point and not a wall.
        Domain.Magnitude => Unit * Math.Max(Math.Abs(coordinate), 1e-7),
        _ => Unit * coordinate,
    };

    public double CoordinateOf(double value) => Domain switch
    {
        Domain.Positive => Math.Log(value / Unit),
        Domain.Probability => Gaussian.Quantile(value),
        _ => value / Unit,
    };
}

/// <summary>
/// Unconstrained, unit-free coordinates for the estimated arguments of a model.
/// Optimisers search in them, and the estimate is taken as normal in them.
/// </summary>
internal class Coordinates(ModelSpec template, IReadOnlyList<Parameter> parameters)
{
    /// <summary>The model with its fixed arguments, and present values for the estimated ones.</summary>
    public ModelSpec Template => template;

    public IReadOnlyList<Parameter> Parameters => parameters;

    /// <summary>The coordinates of the template.</summary>
    public virtual double[] Origin => [.. parameters.Select(parameter => parameter.CoordinateOf(template.Number(parameter.Name)))];

    public virtual ModelSpec SpecAt(double[] point)
    {
        ModelSpec spec = template;
        for (int i = 0; i < point.Length; i++)
        {
            spec = spec.With(parameters[i].Name, parameters[i].ValueAt(point[i]));
        }

        return spec;
    }

    public double[] ValuesAt(double[] point)
    {
        ModelSpec spec = SpecAt(point);
        return [.. parameters.Select(parameter => spec.Number(parameter.Name))];
    }
}
