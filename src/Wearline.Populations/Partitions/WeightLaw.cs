namespace Wearline.Populations;

/// <summary>The law of one item's weight. Each item is requested in proportion to its weight.</summary>
public abstract record WeightLaw
{
    private protected WeightLaw()
    {
    }

    /// <summary>The mean weight or, where that is infinite, a typical one.</summary>
    internal virtual double Size => Transform(1, 0);

    internal virtual double ChanceOfZero => 0;

    /// <summary>How far in ln r the transform takes to die away, past 1/Size.</summary>
    internal virtual double Reach => 60;

    /// <summary>A weight that is not random.</summary>
    public static WeightLaw Constant(double value = 1) => new ConstantWeight(Require.Positive(value, "value"));

    /// <summary>Gamma weights; with one scale they give Dirichlet shares.</summary>
    public static WeightLaw Gamma(double shape, double scale = 1) =>
        new GammaWeight(Require.Positive(shape, "shape"), Require.Positive(scale, "scale"));

    /// <summary>Poisson weights. Results are given that some weight is not 0.</summary>
    public static WeightLaw Poisson(double mean) => new PoissonWeight(Require.Positive(mean, "mean"));

    /// <summary>Weights j = 0, 1, ... with the chance p (1 - p)^j.</summary>
    public static WeightLaw Geometric(double p) => new GeometricWeight(Require.OpenProbability(p, "p"));

    /// <summary>U^-alpha for a uniform U, with alpha below 1. Its limit law is also that of the fixed weights i^-alpha.</summary>
    public static WeightLaw Pareto(double alpha) => new ParetoWeight(Require.OpenProbability(alpha, "alpha"));

    /// <summary>U^exponent. Its limit law is also that of the fixed weights i^exponent.</summary>
    public static WeightLaw Power(double exponent) => new PowerWeight(Require.Positive(exponent, "exponent"));

    /// <summary>The increment of a stable subordinator, of an index below 1, over a cell of some mass.</summary>
    public static WeightLaw Stable(double index, double mass = 1) =>
        new StableWeight(Require.OpenProbability(index, "index"), Require.Positive(mass, "mass"));

    /// <summary>Random shares that sum to 1. They are drawn as logs, since small shapes underflow.</summary>
    public static double[] DrawShares(IReadOnlyList<WeightLaw> laws, Random random)
    {
        Require.That(ChanceOfAny(laws) > 1e-4, ChanceOfAny(laws), "The chance that some weight is not 0", "above 0.0001");
        while (true)
        {
            double[] logs = [.. laws.Select(law => law.DrawLog(random))];
            if (logs.Aggregate(Elementary.LogAdd) is var total and > double.NegativeInfinity)
            {
                return Array.ConvertAll(logs, log => Math.Exp(log - total));
            }
        }
    }

    internal static double ChanceOfAny(IEnumerable<WeightLaw> laws) =>
        1 - laws.Aggregate(1.0, (product, law) => product * law.ChanceOfZero);

    internal static WeightLaw Read(ModelSpec spec)
    {
        var reader = new SpecReader(spec);
        WeightLaw law = spec.Name switch
        {
            "constant" => Constant(reader.Number("value", 1)),
            "gamma" => Gamma(reader.Number("shape"), reader.Number("scale", 1)),
            "poisson" => Poisson(reader.Number("mean")),
            "geometric" => Geometric(reader.Number("p")),
            "pareto" => Pareto(reader.Number("alpha")),
            "power" => Power(reader.Number("exponent")),
            "stable" => Stable(reader.Number("index"), reader.Number("mass", 1)),
            _ => throw new InputException(
                $"There is no law of weights '{spec.Name}'. Choose constant, gamma, poisson, geometric, pareto, power or stable."),
        };
        reader.RefuseUnknown();
        return law;
    }

    /// <summary>E[X^j exp(-r X)] for j = 0, 1, 2: the Laplace transform, and its derivatives without their signs.</summary>
    internal abstract double Transform(int j, double r);

    internal abstract double DrawLog(Random random);
}

internal sealed record ConstantWeight(double Value) : WeightLaw
{
    internal override double Reach => 5;

    internal override double Transform(int j, double r) => Math.Pow(Value, j) * Math.Exp(-r * Value);

    internal override double DrawLog(Random random) => Math.Log(Value);
}

internal sealed record GammaWeight(double Shape, double Scale) : WeightLaw
{
    internal override double Reach => Math.Clamp(20 / Shape, 30, 300);

    internal override double Transform(int j, double r) =>
        (j == 0 ? 1 : j == 1 ? Shape * Scale : Shape * (Shape + 1) * Scale * Scale) * Math.Exp(-(Shape + j) * Elementary.Log1p(r * Scale));

    internal override double DrawLog(Random random) => Math.Log(Scale) + random.NextLogGamma(Shape);
}

internal sealed record PoissonWeight(double Mean) : WeightLaw
{
    internal override double ChanceOfZero => Math.Exp(-Mean);

    internal override double Transform(int j, double r)
    {
        double tilted = Mean * Math.Exp(-r);
        return (j == 0 ? 1 : j == 1 ? tilted : tilted * (1 + tilted)) * Math.Exp(Mean * Elementary.Expm1(-r));
    }

    internal override double DrawLog(Random random) => Math.Log(MathNet.Numerics.Distributions.Poisson.Sample(random, Mean));
}

internal sealed record GeometricWeight(double P) : WeightLaw
{
    internal override double ChanceOfZero => P;

    internal override double Transform(int j, double r)
    {
        double tilted = (1 - P) * Math.Exp(-r);
        return P * (j == 0 ? 1 : j == 1 ? tilted : tilted * (1 + tilted)) / Math.Pow(P - ((1 - P) * Elementary.Expm1(-r)), j + 1);
    }

    internal override double DrawLog(Random random) => Math.Log(Math.Floor(random.NextExponential() / -Elementary.Log1p(-P)));
}

internal sealed record ParetoWeight(double Alpha) : WeightLaw
{
    internal override double Reach => 8;

    // An exponential integral, in ln x.
    internal override double Transform(int j, double r) => r == 0 ? 1 / Math.Max(0, 1 - (j * Alpha)) : Quadrature.Integrate(
        u => Math.Exp(((j - (1 / Alpha)) * u) - (r * Math.Exp(u))), 0, Elementary.Log1p(45 / r),
        [Alpha, 10 * Alpha, -Math.Log(r)], 1e-10) / Alpha;

    internal override double DrawLog(Random random) => Alpha * random.NextExponential();
}

internal sealed record PowerWeight(double Exponent) : WeightLaw
{
    internal override double Reach => Math.Clamp(20 * Exponent, 30, 300);

    internal override double Transform(int j, double r)
    {
        double a = (1 / Exponent) + j;
        return (r == 0 ? 1 / a : Math.Exp(IncompleteGamma.Logs(a, r).LogLower + GammaFunctions.LogGamma(a) - (a * Math.Log(r)))) / Exponent;
    }

    internal override double DrawLog(Random random) => -Exponent * random.NextExponential();
}

internal sealed record StableWeight(double Index, double Mass) : WeightLaw
{
    internal override double Size => Math.Pow(Mass, 1 / Index);

    internal override double Reach => Math.Min(20 / Index, 300);

    internal override double Transform(int j, double r)
    {
        double rate = Mass * Index * Math.Pow(r, Index - 1);
        return (j == 0 ? 1 : j == 1 ? rate : rate * (rate + ((1 - Index) / r))) * Math.Exp(-Mass * Math.Pow(r, Index));
    }

    // Kanter's representation.
    internal override double DrawLog(Random random)
    {
        (double g, double u) = (Index, Math.PI * random.NextDouble());
        return Math.Log(Math.Sin(g * u))
            + ((Math.Log(Mass / Math.Sin(u)) + ((1 - g) * Math.Log(Math.Sin((1 - g) * u) / random.NextExponential()))) / g);
    }
}
