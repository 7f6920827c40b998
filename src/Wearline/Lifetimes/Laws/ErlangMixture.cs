namespace Wearline.Lifetimes;

/// <summary>
/// A mixture of Erlang laws that share one rate. Such mixtures come as close as wanted to any law of a positive quantity.
/// </summary>
public sealed class ErlangMixture : Lifetime, IDescribed
{
    private const int MostOrders = 100_000;

    private readonly Lifetime mixture;

    /// <summary>The law that, with each of the <paramref name="weights"/>, is the sum of that many exponential stages.</summary>
    public ErlangMixture(IReadOnlyList<double> weights, IReadOnlyList<int> orders, double rate)
    {
        Require.That(orders.Count == weights.Count, orders.Count, "The number of orders", $"{weights.Count}, the number of weights");
        Parts = [.. Chances.Whole(weights, "weights").Zip(orders, (weight, order) => (weight, Require.AtLeast(order, 1, "Each order")))];
        Rate = Require.Positive(rate, "rate");
        mixture = MixtureLifetime.Of(Parts.Select(part => (part.Weight, (Lifetime)new GammaLifetime(part.Order, 1 / rate))));
    }

    /// <inheritdoc/>
    public override double Mean => Parts.Sum(part => part.Weight * part.Order) / Rate;

    /// <inheritdoc/>
    public override double Variance =>
        Parts.Sum(part => part.Weight * (part.Order + Math.Pow(part.Order - (Mean * Rate), 2))) / Rate / Rate;

    ModelSpec IDescribed.Spec => new ModelSpec("erlang-mixture")
        .WithList("weights", Parts.Select(part => part.Weight))
        .WithList("orders", Parts.Select(part => (double)part.Order))
        .With("rate", Rate);

    internal (double Weight, int Order)[] Parts { get; }

    internal double Rate { get; }

    /// <inheritdoc/>
    protected internal override double TypicalTime => Mean;

    /// <summary>
    /// The mixture in which order k takes the mass of <paramref name="law"/> nearest to k/rate. Its error falls only as 1/rate.
    /// </summary>
    public static ErlangMixture Approximating(Lifetime law, double rate)
    {
        double last = Math.Max(1, Math.Ceiling((law.SurvivalQuantile(1e-16) * Require.Positive(rate, "rate")) - 0.5));
        Require.That(last <= MostOrders, last, "The number of orders that this law needs", $"at most {MostOrders} (lower the rate)");
        Tails Edge(int order) =>
            order == 0 ? Numerics.Tails.AllAbove : order == last ? Numerics.Tails.AllBelow : law.Tails((order + 0.5) / rate);
        double Weight(int order)
        {
            (Tails below, Tails above) = (Edge(order - 1), Edge(order));
            return Math.Max(0, above.Lower < 0.5 ? above.Lower - below.Lower : below.Upper - above.Upper);
        }

        int[] orders = [.. Enumerable.Range(1, (int)last)];
        return new ErlangMixture(Array.ConvertAll(orders, Weight), orders, rate);
    }

    /// <inheritdoc/>
    public override double PartialMean(double time) =>
        Parts.Sum(part => part.Weight * part.Order * IncompleteGamma.P(part.Order + 1.0, Math.Max(time, 0) * Rate)) / Rate;

    /// <inheritdoc/>
    public override double Sample(Random random) => mixture.Sample(random);

    internal static ErlangMixture Read(SpecReader spec) => spec.Has("law")
        ? Approximating(LifetimeLaws.Create(spec.Nested("law")), spec.Number("rate"))
        : new(
            spec.List<double>("weights"),
            [.. spec.List<double>("orders").Select(order => (int)Require.That(order == (int)order, order, "Each order", "a whole number"))],
            spec.Number("rate"));

    /// <inheritdoc/>
    protected override Tails TailsAt(double time) => mixture.Tails(time);

    /// <inheritdoc/>
    protected override double LogDensityAt(double time) => mixture.LogDensity(time);
}
