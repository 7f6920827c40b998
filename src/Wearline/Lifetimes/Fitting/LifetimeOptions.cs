using Wearline.Degradation;

namespace Wearline.Lifetimes;

/// <summary>How the confidence intervals of a life distribution are found.</summary>
public enum IntervalMethod
{
    /// <summary>By likelihood ratio: all values that the records do not rule out.</summary>
    Likelihood,

    /// <summary>From the curvature of the likelihood (the Fisher matrix), with Student's t.</summary>
    Wald,
}

/// <summary>Which way a line is fitted to the points of a probability plot.</summary>
public enum RankRegression
{
    /// <summary>The squares of the distances in time are least (RRX).</summary>
    OnX,

    /// <summary>The squares of the distances in probability are least (RRY).</summary>
    OnY,
}

/// <summary>How a failure's rank becomes its height on a probability plot.</summary>
public enum PlottingRanks
{
    /// <summary>The exact median rank.</summary>
    Median,

    /// <summary>Benard's approximation, (j - 0.3)/(n + 0.4).</summary>
    Benard,
}

/// <summary>The form of a lifetime law to fit.</summary>
public sealed record LifetimeOptions
{
    /// <summary>Parameters whose values are known, by name.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    /// <summary>The columns that change the pace of ageing. A positive effect shortens the life.</summary>
    public IReadOnlyList<StressFactor> Covariates { get; init; } = [];

    /// <summary>The covariates of the unit whose life is wanted; by default their mean in the data.</summary>
    public IReadOnlyList<Condition> Use { get; init; } = [];

    /// <summary>By default, likelihood ratio with fewer than 20 failures, and Wald with more.</summary>
    public IntervalMethod? Intervals { get; init; }

    /// <summary>Fits by rank regression; null for maximum likelihood.</summary>
    public RankRegression? Regression { get; init; }

    /// <summary>For rank regression, the plotting positions; by default exact median ranks.</summary>
    public PlottingRanks? Ranks { get; init; }
}
