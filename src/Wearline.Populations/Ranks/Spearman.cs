namespace Wearline.Populations;

/// <summary>The correlation of the ranks of independent pairs.</summary>
/// <param name="Rho">From -1 to 1.</param>
/// <param name="PValue">Two-sided, from Student's law.</param>
/// <param name="ExactPValue">Over all permutations; given up to 8 pairs.</param>
public sealed record Spearman(double Rho, double PValue, double? ExactPValue)
{
    /// <summary>Works it out, with mid-ranks for ties.</summary>
    /// <exception cref="NotEstimableException">There are fewer than three pairs, or a variable is constant.</exception>
    public static Spearman Of(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        Require.That(x.Count == y.Count, y.Count, "The number of second values", $"{x.Count}, that of the first");
        (double[] a, double[] b) = (Ranking.Centred(x), Ranking.Centred(y));
        Spearman found = OfRanks(a, b);
        return a.Length > 8 ? found : found with { ExactPValue = Share(a, b, 0, 0, Math.Abs(Dot(a, b)) - 1e-9) };
    }

    internal static Spearman OfRanks(double[] a, double[] b)
    {
        if (a.Length < 3 || Dot(a, a) * Dot(b, b) == 0)
        {
            throw new NotEstimableException("A rank correlation needs three pairs or more, and both variables must vary.");
        }

        double rho = Math.Clamp(Dot(a, b) / Math.Sqrt(Dot(a, a) * Dot(b, b)), -1, 1);
        return new Spearman(rho, IncompleteBeta.Logs((a.Length - 2) / 2.0, 0.5, (1 - rho) * (1 + rho), rho * rho).Lower, null);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (one, other) => one * other).Sum();

    // The share of the orders of b, from a place on, whose product with a is as far from 0.
    private static double Share(double[] a, double[] b, int from, double sum, double least)
    {
        double total = from == a.Length && Math.Abs(sum) >= least ? 1 : 0;
        for (int i = from; i < b.Length; i++)
        {
            (b[from], b[i]) = (b[i], b[from]);
            total += Share(a, b, from + 1, sum + (a[from] * b[from]), least);
            (b[from], b[i]) = (b[i], b[from]);
        }

        return total / Math.Max(1, b.Length - from);
    }
}
