namespace Wearline.Degradation;

/// <summary>How one law lies beside another in the usual stochastic order.</summary>
public enum Ordering
{
    /// <summary>Their survival curves cross, so neither is the smaller.</summary>
    Crossing,

    /// <summary>They are the same.</summary>
    Equal,

    /// <summary>The first is nowhere more likely to be exceeded.</summary>
    Smaller,

    /// <summary>The first is nowhere less likely to be exceeded.</summary>
    Larger,
}

/// <summary>The usual stochastic order. A threshold that is nearer in this order gives a shorter life (Paroissin and Salami).</summary>
public static class StochasticOrder
{
    /// <summary>
    /// Compares two laws: exactly within the gamma, Weibull and lognormal families, and otherwise at 400 quantiles that reach
    /// 1e-280 in both tails.
    /// </summary>
    public static Ordering Compare(Lifetime first, Lifetime second) => (first, second) switch
    {
        (GammaLifetime a, GammaLifetime b) => Of([a.Shape.CompareTo(b.Shape), a.Scale.CompareTo(b.Scale)]),
        (Weibull a, Weibull b) => a.Shape == b.Shape ? Of([a.Scale.CompareTo(b.Scale)]) : Ordering.Crossing,
        (Lognormal a, Lognormal b) => a.Sigma == b.Sigma ? Of([a.Mu.CompareTo(b.Mu)]) : Ordering.Crossing,
        _ => Of([.. Probes(first).Concat(Probes(second)).Select(point => Side(first.Tails(point), second.Tails(point)))]),
    };

    /// <summary>The same where either may be a number. Every law here spreads to both sides of any number above 0.</summary>
    internal static Ordering Compare(Threshold first, Threshold second) => (first, second) switch
    {
        ({ Law: Lifetime a }, { Law: Lifetime b }) => Compare(a, b),
        ({ Level: double a }, { Level: double b }) => Of([a.CompareTo(b)]),
        ({ Level: <= 0 }, _) => Ordering.Smaller,
        (_, { Level: <= 0 }) => Ordering.Larger,
        _ => Ordering.Crossing,
    };

    /// <summary>The order of the lives of one process under two thresholds, as far as that of the thresholds settles it.</summary>
    internal static Ordering OfLives(WearProcess process, Ordering thresholds) => (process.Direction, thresholds) switch
    {
        (Direction.Down, Ordering.Smaller) => Ordering.Larger,
        (Direction.Down, Ordering.Larger) => Ordering.Smaller,
        _ => thresholds,
    };

    private static IEnumerable<double> Probes(Lifetime law) =>
        Grid.Linear(-7.15, 7.15, 200).Select(Math.Sinh).Select(Tails.FromLogOdds).Select(law.Quantile)
            .Where(point => point is > 1e-290 and < 1e290);

    private static int Side(Tails first, Tails second) =>
        Math.Abs(first.LogOdds - second.LogOdds) > 1e-9 * (1 + Math.Min(Math.Abs(first.LogOdds), Math.Abs(second.LogOdds)))
            ? second.LogOdds.CompareTo(first.LogOdds)
            : 0;

    private static Ordering Of(int[] sides) => (sides.Any(side => side < 0), sides.Any(side => side > 0)) switch
    {
        (true, true) => Ordering.Crossing,
        (true, false) => Ordering.Smaller,
        (false, true) => Ordering.Larger,
        _ => Ordering.Equal,
    };
}
