namespace Wearline.Populations;

/// <summary>The move-to-front cost as a share of the list, as the list grows, for weights of one law with a finite mean.</summary>
public sealed class SearchLimit(WeightLaw law)
{
    private readonly double size = law is StableWeight
        ? throw new InputException("Stable weights have no finite mean, and their cost needs no scaling. Use the stable limit.")
        : law.Size;

    /// <summary>The mean share.</summary>
    public double Mean => Integral(r => Math.Pow(law.Transform(1, r), 2)) / size;

    /// <summary>The mean of its square.</summary>
    public double SecondMoment => 2 * Integral(r => (1 - law.Transform(0, r)) * Math.Pow(law.Transform(1, r), 2)) / size;

    /// <summary>The chance that a request is found within this share of the list.</summary>
    public double Cdf(double share) => share <= 0 ? 0 : share >= 1 - law.ChanceOfZero ? 1 : 1 - (law.Transform(1, TimeOf(share)) / size);

    /// <summary>Its density.</summary>
    public double Density(double share) => share > 0 && share < 1 - law.ChanceOfZero && TimeOf(share) is var r
        ? law.Transform(2, r) / (size * law.Transform(1, r))
        : 0;

    /// <summary>An approximation to E exp(-u cost) in a long list, with an error of order 1/<paramref name="items"/>.</summary>
    public double LaplaceTransform(int items, double u)
    {
        double z = Math.Exp(-u);
        return Integral(r =>
            law.Transform(2, r) * Math.Pow(z + ((1 - z) * law.Transform(0, r)), items) / ((z * size) + ((1 - z) * law.Transform(1, r))));
    }

    private double TimeOf(double share) => Roots.OfIncreasing(r => 1 - share - law.Transform(0, r), 1 / size);

    private double Integral(Func<double, double> function) =>
        Quadrature.Integrate(u => Math.Exp(u) * function(Math.Exp(u) / size), -50, law.Reach, Grid.Linear(-24, 12, 13), 1e-10) / size;
}
