namespace Wearline.Monitoring;

/// <summary>How a sample is compared with the reference. For each, large values mean shorter lives.</summary>
public enum ChartKind
{
    /// <summary>The pairs in which the new life is the shorter.</summary>
    Wilcoxon,

    /// <summary>The new lives below the b-th shortest of the reference.</summary>
    Precedence,

    /// <summary>The same, each weighted by the reference lives above it.</summary>
    WeightedPrecedence,

    /// <summary>The reference lives above one of the longest new lives.</summary>
    Exceedance,

    /// <summary>The log-rank score.</summary>
    Savage,

    /// <summary>The number of precedence rules that fire.</summary>
    Combined,
}

/// <summary>A rule that fires when so many new lives are below one of the reference.</summary>
/// <param name="Rank">That reference life, counted from the shortest.</param>
/// <param name="Count">The number of new lives below it.</param>
public readonly record struct PrecedenceRule(int Rank, int Count);

/// <summary>
/// A chart's statistic as a sum over the sorted sample: its j-th shortest life scores Of(i, j), where i reference lives are below it.
/// No score rises with i.
/// </summary>
/// <param name="Kind">The statistic.</param>
/// <param name="M">The size of the reference.</param>
/// <param name="N">The size of a sample.</param>
/// <param name="Rank">For precedence, b; for exceedance, the longest new lives that are passed over.</param>
/// <param name="Of">The score.</param>
internal sealed record RankScore(ChartKind Kind, int M, int N, int? Rank, Func<int, int, double> Of)
{
    /// <summary>Sums closer than this are one value.</summary>
    public const double Tolerance = 1e-11;

    private const double MostOrderings = 5e5;
    private const double SavageGrid = 0.01;

    /// <summary>The step to which Savage scores were rounded, where their exact sums are too many to list.</summary>
    public double? Grid { get; private init; }

    public static RankScore For(ChartKind kind, int m, int n, int rank = 0, IReadOnlyList<PrecedenceRule>? rules = null)
    {
        Require.AtLeast(m, 1, "The size of the reference");
        Require.AtLeast(n, 1, "The size of a sample");
        Require.That((double)m * n <= 1e6, (double)m * n, "The size of the reference times that of a sample", "at most a million");
        int Within(int value, int least, int most, string name) =>
            (int)Require.That(value >= least && value <= most, value, name, $"from {least} to {most}");
        foreach (PrecedenceRule rule in rules ?? [])
        {
            Within(rule.Rank, 1, m, "The rank of a rule");
            Within(rule.Count, 1, n, "The count of a rule");
        }

        return kind switch
        {
            ChartKind.Precedence => new(kind, m, n, Within(rank, 1, m, "The rank"), (i, _) => i < rank ? 1 : 0),
            ChartKind.WeightedPrecedence => new(kind, m, n, Within(rank, 1, m, "The rank"), (i, _) => i < rank ? m - i : 0),
            ChartKind.Exceedance => new(kind, m, n, Within(rank, 0, n - 1, "The rank"), (i, j) => j == n - rank ? m - i : 0),
            ChartKind.Savage => Savage(m, n, exact: MathNet.Numerics.SpecialFunctions.BinomialLn(m + n, n) <= Math.Log(MostOrderings)),
            ChartKind.Combined when rules is { Count: > 0 } =>
                new(kind, m, n, null, (i, j) => rules.Count(rule => rule.Count == j && i < rule.Rank)),
            ChartKind.Combined => throw new InputException($"A combined chart needs its rules, such as {OptionId.Rules} 3:3,17:5."),
            _ => new(kind, m, n, null, (i, _) => m - i),
        };
    }

    /// <summary>The statistic of a sample. A new life is placed above an equal reference life, which can only lower it.</summary>
    public double Statistic(IEnumerable<double> reference, IEnumerable<double> sample) =>
        Tidy(sample.Order().Select((life, j) => Of(reference.Count(known => known <= life), j + 1)).Sum());

    /// <summary>A sum without the rounding error of its terms, where they lie on a grid.</summary>
    public double Tidy(double sum) => Grid is null ? sum : Math.Round(sum, 6);

    public static RankScore Savage(int m, int n, bool exact)
    {
        double[] scores = new double[m + n + 1];
        double hazard = 0;
        for (int place = 1; place <= m + n; place++)
        {
            hazard += 1.0 / (m + n - place + 1);
            scores[place] = exact ? 1 - hazard : Math.Round((1 - hazard) / SavageGrid) * SavageGrid;
        }

        return new(ChartKind.Savage, m, n, null, (i, j) => scores[i + j]) { Grid = exact ? null : SavageGrid };
    }
}
