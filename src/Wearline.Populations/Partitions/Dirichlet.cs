using MathNet.Numerics;

namespace Wearline.Populations;

/// <summary>Estimates of theta from each stick of a size-biased order, and their plain average.</summary>
/// <param name="Sticks">From the first share, from the second among the rest, and so on.</param>
/// <param name="Average">Its standard error holds only for independent partitions, not for reshuffles of one.</param>
public sealed record StickEstimates(IReadOnlyList<Estimate> Sticks, Estimate Average);

/// <summary>The Dirichlet law of shares, and estimates of the evenness theta of the symmetric one.</summary>
public static class Dirichlet
{
    /// <summary>The log density of shares that sum to 1.</summary>
    public static double LogDensity(IReadOnlyList<double> shares, IReadOnlyList<double> parameters)
    {
        Require.That(shares.Count == parameters.Count, shares.Count, "The number of shares", $"{parameters.Count}, that of the parameters");
        return GammaFunctions.LogGamma(parameters.Sum()) + shares.Zip(parameters, (x, a) =>
            ((Require.Positive(a, "Each parameter") - 1) * Math.Log(Require.Positive(x, "Each share"))) - GammaFunctions.LogGamma(a)).Sum();
    }

    /// <summary>
    /// The maximum likelihood theta from one or more partitions, in any order. Each is scaled to sum to 1. Equal shares give infinity.
    /// </summary>
    public static Estimate EstimateTheta(IReadOnlyList<IReadOnlyList<double>> partitions, double confidence = 0.95)
    {
        int n = Width(partitions);
        static double Spread(IReadOnlyList<double> row, double mean) => row.Average(share => Elementary.Deviance(1, share / mean));
        double spread = partitions.Average(row => Spread(row, row.Average()));
        double theta = spread < 1e-28
            ? double.PositiveInfinity
            : Roots.OfIncreasing(t => spread - GammaFunctions.LogMinusDigamma(t) + GammaFunctions.LogMinusDigamma(n * t), 0.5 / spread);
        return WithVariance(theta, Variance(n, theta) / partitions.Count, confidence);
    }

    /// <summary>The estimators of Paroissin (2015) for partitions in size-biased order, by likelihood or by moments.</summary>
    public static StickEstimates EstimateFromSticks(
        IReadOnlyList<IReadOnlyList<double>> partitions, bool byMoments = false, double confidence = 0.95)
    {
        (int n, int m) = (Width(partitions), partitions.Count);
        double[] thetas = [.. Enumerable.Range(1, n - 1).Select(k => FromStick(partitions, k, byMoments))];
        double average = thetas.Average();
        return new StickEstimates(
            [.. thetas.Select((theta, i) => WithVariance(theta, StickVariance(n - i - 1, theta, byMoments) / m, confidence))],
            WithVariance(average, AverageVariance(n, average, byMoments) / m, confidence));
    }

    /// <summary>For one partition, the asymptotic variance of the direct estimate.</summary>
    internal static double Variance(int n, double theta) => 1 / ((n * TrigammaExcess(theta)) - ((double)n * n * TrigammaExcess(n * theta)));

    /// <summary>The same from a stick that leaves <paramref name="r"/> shares.</summary>
    internal static double StickVariance(double r, double theta, bool byMoments)
    {
        double whole = ((r + 1) * theta) + 1;
        return byMoments
            ? theta * (theta + 1) * whole * whole / (r * (whole + 1))
            : 1 / (GammaFunctions.Trigamma(theta + 1) + (r * r * GammaFunctions.Trigamma(r * theta))
                - ((r + 1) * (r + 1) * GammaFunctions.Trigamma(whole)));
    }

    internal static double AverageVariance(int n, double theta, bool byMoments) =>
        Enumerable.Range(1, n - 1).Average(r => StickVariance(r, theta, byMoments)) / (n - 1);

    // trigamma(x) - 1/x.
    private static double TrigammaExcess(double x) => x > 1e4 ? (0.5 + (1 / (6 * x))) / (x * x) : GammaFunctions.Trigamma(x) - (1 / x);

    private static Estimate WithVariance(double theta, double variance, double confidence)
    {
        double critical = Significance.CriticalValue(Require.Confidence(confidence));
        return double.IsFinite(theta)
            ? DeltaMethod.Interval(theta, Math.Sqrt(variance) / theta, critical, Domain.Positive)
            : new Estimate(theta, theta);
    }

    private static double FromStick(IReadOnlyList<IReadOnlyList<double>> partitions, int k, bool byMoments)
    {
        double r = partitions[0].Count - k;
        (double Own, double After)[] sticks = [.. partitions.Select(row => (row[k - 1], row.Skip(k).Sum()))];
        double mean = sticks.Average(stick => stick.Own / (stick.Own + stick.After));
        if (byMoments)
        {
            return (r + 1) * mean > 1 ? (1 - mean) / (((r + 1) * mean) - 1) : double.PositiveInfinity;
        }

        double logs = sticks.Average(stick => -Elementary.Log1p(stick.After / stick.Own) - (r * Elementary.Log1p(stick.Own / stick.After)));
        static double Psi(double x) => SpecialFunctions.DiGamma(x);
        double Score(double t) => Psi(t + 1) + (r * Psi(r * t)) - ((r + 1) * Psi(((r + 1) * t) + 1)) - logs;
        return Score(1e10) <= 0 ? double.PositiveInfinity : Roots.OfIncreasing(Score, 1);
    }

    private static int Width(IReadOnlyList<IReadOnlyList<double>> partitions)
    {
        int n = Require.AtLeast(partitions.Count == 0 ? 0 : partitions[0].Count, 2, "The number of shares");
        foreach ((int row, IReadOnlyList<double> shares) in partitions.Index())
        {
            Require.That(shares.Count == n, shares.Count, $"The number of shares in partition {row + 1}", $"{n}, as in the first");
            Require.Positive(shares.Min(), $"Each share of partition {row + 1}");
        }

        return n;
    }
}
